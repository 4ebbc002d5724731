// Runs an algorithm with the widest vectors that the processor has.
//
// Each instruction set has a file of primitives. SSE2 and NEON need no check at run time, so direct code uses
// their `bytes_16` inline. All have a window class, which holds 64 units of text, each as the byte that
// as_byte() gives:
//
//   window.mask(set)        a *mask*: a word whose bit i says whether byte i is in the window_set
//   window.ascii_mask(set)  the same, for a set with no byte above 127
//   window.mask(byte)       the same for one byte
//
// and two static functions, which give a mask of the 64 places from a pointer on that pass a prefilter's
// probes:
//
//   compare_probes          by the comparisons of its one needle
//   look_up_probes          by its tables
//
// An algorithm is written once, as `Job::run<Window>()`, and inlined here into a function for each.
#pragma once

#include "ctlex/detail/scan/simd/avx2.hpp"
#include "ctlex/detail/scan/simd/neon.hpp"
#include "ctlex/detail/scan/simd/processor.hpp"
#include "ctlex/detail/scan/simd/sse2.hpp"

namespace ctlex::detail {

inline constexpr std::size_t window_size = 64;

// Whether windows are made with SSE2, which takes three times as long as with the others.
CTLEX_INLINE inline bool has_slow_windows() {
#if CTLEX_AVX2
  return !has_avx2();
#else
  return CTLEX_SSE2;
#endif
}

// Each bit becomes the XOR of itself and those below it.
template <class Window>
CTLEX_INLINE inline uint64 prefix_xor(uint64 bits) {
  if constexpr (requires { Window::prefix_xor(bits); }) {
    return Window::prefix_xor(bits);
  } else {
    bits ^= bits << 1, bits ^= bits << 2, bits ^= bits << 4, bits ^= bits << 8, bits ^= bits << 16;
    return bits ^ bits << 32;
  }
}

#if CTLEX_AVX2
template <class Job>
[[gnu::noinline, gnu::flatten]] CTLEX_FOR_AVX2 auto run_with_avx2(Job job) {
  return job.template run<avx2_window>();
}
#endif

#if CTLEX_VECTORS

#if CTLEX_SSE2
using plain_window = sse2_window;
#else
using plain_window = neon_window;
#endif

template <class Job>
CTLEX_OUTLINE auto run_with_plain_vectors(Job job) {
  return job.template run<plain_window>();
}

template <class Job>
CTLEX_INLINE inline auto run_vectorized(Job job) {
#if CTLEX_AVX2
  if (has_avx2()) [[likely]] {
    return run_with_avx2(job);
  }
#endif
  return run_with_plain_vectors(job);
}

#endif

}  // namespace ctlex::detail
