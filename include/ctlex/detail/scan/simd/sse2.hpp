// The vector primitives for SSE2, which every x86-64 processor has. dispatch.hpp describes them.
#pragma once

#include "ctlex/detail/base/text.hpp"
#include "ctlex/detail/tables/format.hpp"

#if CTLEX_SSE2

#include <emmintrin.h>

namespace ctlex::detail {

struct bytes_16 {
  static constexpr int mask_bits = 1;  // for each byte
  static constexpr uint64 all = 0xFFFF;

  __m128i value;

  CTLEX_INLINE static bytes_16 load(const char* text) { return {load_unaligned(text)}; }
  // 16 wide units, each as as_byte() gives it.
  template <wide_character Char>
  CTLEX_INLINE static bytes_16 load(const Char* text) {
    return pack(load_8(text, sizeof(Char)), load_8(text + 8, sizeof(Char)));
  }
  CTLEX_INLINE void store(char* to) const { store_unaligned(to, value); }
  CTLEX_INLINE static bytes_16 repeat(int byte) { return {_mm_set1_epi8(static_cast<char>(byte))}; }
  CTLEX_INLINE bytes_16 operator|(bytes_16 other) const { return {_mm_or_si128(value, other.value)}; }
  CTLEX_INLINE bytes_16 operator&(bytes_16 other) const { return {_mm_and_si128(value, other.value)}; }
  CTLEX_INLINE bytes_16 equals(int byte) const { return {_mm_cmpeq_epi8(value, repeat(byte).value)}; }

  // SSE2 compares only signed bytes, so the range is moved to end at the greatest of those.
  CTLEX_INLINE bytes_16 within(int first, int span) const {
    return above(repeat(127 - first - span).value, repeat(126 - span).value);
  }
  CTLEX_INLINE bytes_16 above(__m128i bias, __m128i limit) const {
    return {_mm_cmpgt_epi8(_mm_add_epi8(value, bias), limit)};
  }

  CTLEX_INLINE uint64 mask() const { return static_cast<unsigned>(_mm_movemask_epi8(value)); }

 private:
#if CTLEX_IN_GCC_MODULE  // whose importers forget that the intrinsics' own vector type is not aligned
  CTLEX_INLINE static __m128i load_unaligned(const void* from) {
    __m128i loaded;
    __builtin_memcpy(&loaded, from, sizeof loaded);
    return loaded;
  }
  CTLEX_INLINE static void store_unaligned(void* to, __m128i bytes) {
    __builtin_memcpy(to, &bytes, sizeof bytes);
  }
#else
  CTLEX_INLINE static __m128i load_unaligned(const void* from) {
    return _mm_loadu_si128(static_cast<const __m128i*>(from));
  }
  CTLEX_INLINE static void store_unaligned(void* to, __m128i bytes) {
    _mm_storeu_si128(static_cast<__m128i*>(to), bytes);
  }
#endif

  // These are no templates, since in a module a template cannot find the intrinsics.
  CTLEX_INLINE static bytes_16 pack(__m128i low, __m128i high) { return {_mm_packus_epi16(low, high)}; }

  // In lanes of 16 bits, and at most 255. SSE2 packs only signed numbers, which would turn U+8000 into 0.
  CTLEX_INLINE static __m128i load_8(const void* text, std::size_t unit_size) {
    const auto* const from = static_cast<const __m128i*>(text);
    __m128i units = load_unaligned(from);
    if (unit_size == 4) units = _mm_packs_epi32(units, load_unaligned(from + 1));
    return _mm_sub_epi16(units, _mm_subs_epu16(units, _mm_set1_epi16(255)));
  }
};

// Its quarters are named and not an array, which GCC would keep in memory.
class sse2_window {
 public:
  template <class Char>
  CTLEX_INLINE explicit sse2_window(const Char* text)
      : a_(bytes_16::load(text)),
        b_(bytes_16::load(text + 16)),
        c_(bytes_16::load(text + 32)),
        d_(bytes_16::load(text + 48)) {}

  CTLEX_INLINE uint64 mask(char byte) const {
    return gather(a_.equals(byte), b_.equals(byte), c_.equals(byte), d_.equals(byte));
  }
  CTLEX_INLINE uint64 ascii_mask(const window_set& set) const { return mask(set); }
  CTLEX_INLINE uint64 mask(const window_set& set) const {
    bytes_16 a{}, b{}, c{}, d{};
    for (int index = 0; index < set.range_count; ++index) {
      const __m128i bias = _mm_set1_epi32(static_cast<int>(set.ranges[index].bias));
      const __m128i limit = _mm_set1_epi32(static_cast<int>(set.ranges[index].limit));
      a = a | a_.above(bias, limit);
      b = b | b_.above(bias, limit);
      c = c | c_.above(bias, limit);
      d = d | d_.above(bias, limit);
    }
    return gather(a, b, c, d);
  }

  CTLEX_INLINE static uint64 compare_probes(const prefilter& plan, const char* text, int needle = 0) {
    return gather(compared(plan, text, needle), compared(plan, text + 16, needle),
                  compared(plan, text + 32, needle), compared(plan, text + 48, needle));
  }
  // SSE2 cannot look bytes up, so this passes more places than the others do.
  CTLEX_INLINE static uint64 look_up_probes(const prefilter& plan, const char* text) {
    uint64 passing = 0;
    for (int needle = 0; needle < plan.needle_count; ++needle) passing |= compare_probes(plan, text, needle);
    return passing;
  }

 private:
  CTLEX_INLINE static bytes_16 compared(const prefilter& plan, const char* text, int needle) {
    return compared(text + plan.probes[0], plan.comparisons[needle][0]) &
           compared(text + plan.probes[1], plan.comparisons[needle][1]) &
           compared(text + plan.probes[2], plan.comparisons[needle][2]);
  }
  CTLEX_INLINE static bytes_16 compared(const char* text, prefilter::comparison test) {
    return (bytes_16::load(text) | bytes_16::repeat(test.ignored)).equals(test.value);
  }

  CTLEX_INLINE static uint64 gather(bytes_16 a, bytes_16 b, bytes_16 c, bytes_16 d) {
    return a.mask() | b.mask() << 16 | c.mask() << 32 | d.mask() << 48;
  }

  bytes_16 a_, b_, c_, d_;
};

}  // namespace ctlex::detail

#endif
