// A short text as two 64-bit words, so that a keyword (automata/keywords.hpp) is hashed and compared without
// a loop.
#pragma once

#include <bit>
#include <cstddef>

#include "ctlex/detail/base/bits.hpp"

namespace ctlex::detail {

inline constexpr int max_keyword_length = 255;
inline constexpr uint64 case_bits = 0x2020202020202020;

// A keyword that ignores case is kept in lower case, and compared without bit 5 in each of its bytes that has
// bits 5 and 6 set, as a to z have. So it may have no other such byte: its `{` would also match `[`.
constexpr bool folds_like_a_letter(int byte) { return (byte & 0x60) == 0x60; }

// The first `count` bytes, up to 8, as a little-endian number. Only those are read.
CTLEX_INLINE constexpr uint64 load_bytes(const char* text, std::size_t count) {
  uint64 bytes = 0;
#if CTLEX_GNU
  if (std::endian::native == std::endian::little && !at_compile_time() && count == 8) {
    __builtin_memcpy(&bytes, text, 8);
    return bytes;
  }
#endif
  while (count > 0) bytes = bytes << 8 | static_cast<unsigned char>(text[--count]);
  return bytes;
}

// The 16 bytes at `leading_ones + 16 - n` are a mask that keeps the first n bytes of a text.
inline constexpr char leading_ones[32] = "\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF";

// A text of up to 16 bytes, padded with zeros; or the first and last eight bytes of a longer one.
struct keyword_key {
  static constexpr std::size_t bytes_read = 16;  // of a short text too, if they are there

  uint64 head;
  uint64 tail;
  std::size_t length;

  // `readable` is how many bytes at `text` are safe to read, which may be more than `size`.
  CTLEX_INLINE static constexpr keyword_key of(const char* text, std::size_t size, std::size_t readable) {
    if (size <= 16 && readable >= bytes_read && !at_compile_time()) [[likely]] {
      // No further branch on the size, which varies from name to name.
      const char* const mask = leading_ones + 16 - size;
      return {load_bytes(text, 8) & load_bytes(mask, 8), load_bytes(text + 8, 8) & load_bytes(mask + 8, 8),
              size};
    }
    if (size <= 8) return {load_bytes(text, size), 0, size};
    const std::size_t rest = size < 16 ? size - 8 : 8;
    return {load_bytes(text, 8), load_bytes(text + (size - rest), rest), size};
  }

  CTLEX_INLINE constexpr uint64 hash(bool ignoring_case) const {
    const uint64 blur = ignoring_case ? case_bits : 0;
    return ((head | blur) + length) * hash_factor_a + (tail | blur) * hash_factor_b;
  }
};

// The bits in which a text may differ from eight bytes of a keyword: under ignores_case, bit 5 of each
// letter.
CTLEX_INLINE constexpr uint64 ignored_bits(uint64 keyword, bool ignores_case) {
  return ignores_case ? keyword & keyword >> 1 & case_bits : 0;
}

}  // namespace ctlex::detail
