// Where a search has found a match.
#pragma once

#include <cstddef>

#include "ctlex/detail/base/config.hpp"

namespace ctlex::detail {

// Two words, so that it is returned in registers.
struct span_found {
  static constexpr std::size_t nowhere = ~std::size_t{0};

  std::size_t begin = nowhere;
  std::size_t end = 0;

  CTLEX_INLINE constexpr bool found() const { return begin != nowhere; }
};

}  // namespace ctlex::detail
