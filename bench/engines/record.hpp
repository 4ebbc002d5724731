// What every engine writes, so that their results can be compared.
#pragma once

#include <cstddef>
#include <cstdint>

namespace bench {

inline constexpr int error_kind = -1;
inline constexpr int end_kind = -2;

struct record {
  std::int32_t kind;
  std::uint32_t offset;
  std::uint32_t length;

  friend bool operator==(const record&, const record&) = default;
};

/// The consumer that stores every token. The array must have room for them.
struct array_writer {
  record* next;

  template <class Kind, class Offset, class Length>
  [[gnu::always_inline]] void operator()(Kind kind, Offset offset, Length length) {
    *next++ = {static_cast<std::int32_t>(kind), static_cast<std::uint32_t>(offset),
               static_cast<std::uint32_t>(length)};
  }

  /// Takes a token of ctlex.
  [[gnu::always_inline]] void operator()(const auto& token) {
    (*this)(token.kind, token.offset, token.text.size());
  }
};

}  // namespace bench
