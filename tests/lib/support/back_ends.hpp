// Choosing the scanner's vectors, and seeing what its back ends have done.
#pragma once

#include <cstddef>
#include <iterator>
#include <string_view>

#include "ctlex/ctlex.hpp"

namespace ctlex::test {

inline constexpr bool has_windows = CTLEX_VECTORS;

/// The steps that `work` takes, and the tokens that each back end gives for it.
detail::work_counts counts_of(const auto& work) {
  const detail::work_counts before = detail::work_done;
  work();
  const detail::work_counts after = detail::work_done;
  return {after.steps - before.steps, after.by_windows - before.by_windows,
          after.by_direct_code - before.by_direct_code, after.by_table_walk - before.by_table_walk,
          after.by_batches - before.by_batches};
}

inline const char* instruction_set_in_use() {
#if CTLEX_AVX2
  if (detail::has_avx2()) return "AVX2";
#endif
  return CTLEX_SSE2 ? "SSE2" : CTLEX_NEON ? "NEON" : "no vectors";
}

/// Runs `work`. If that used AVX2, runs it again with SSE2.
void for_each_instruction_set(const auto& work) {
  work();
#if CTLEX_AVX2
  if (!detail::has_avx2()) return;
  struct without_avx2 {
    without_avx2() { detail::known_avx2 = 0; }
    ~without_avx2() { detail::known_avx2 = 1; }
  } const for_now;
  work();
#endif
}

/// The same for a lexer, which uses AVX2 only if the text is long enough for a window.
void for_each_instruction_set(std::string_view text, const auto& work) {
  std::ssize(text) < detail::least_window_text ? void(work()) : for_each_instruction_set(work);
}

}  // namespace ctlex::test
