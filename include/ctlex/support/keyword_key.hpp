// A short text as two words, for hashing and comparing without a loop.
#pragma once

#include <bit>
#include <cstddef>

#include "ctlex/support/bits.hpp"

namespace ctlex::detail {

inline constexpr int max_keyword_length = 255;
inline constexpr uint64 case_bits = 0x2020202020202020;

// A keyword that ignores case is kept in lower case, and ignores bit 5 wherever it has bits 5 and 6 set. So
// it may have no other byte that does.
constexpr bool folds_like_a_letter(int byte) { return (byte & 0x60) == 0x60; }

// The first `count` bytes, from 1 to 8, as a little-endian number. `readable` bytes may be read.
CTLEX_INLINE constexpr uint64 load_bytes(const char* text, std::size_t count,
                                         [[maybe_unused]] std::size_t readable) {
  uint64 bytes = 0;
#if CTLEX_GNU
  if (std::endian::native == std::endian::little && !at_compile_time() && readable >= 8) [[likely]] {
    __builtin_memcpy(&bytes, text, 8);
    return bytes & all_bits >> (64 - 8 * count);
  }
#endif
  while (count > 0) bytes = bytes << 8 | static_cast<unsigned char>(text[--count]);
  return bytes;
}

// Up to 16 bytes, the first eight, the last eight and the length are the whole text.
struct keyword_key {
  uint64 head;
  uint64 tail;
  std::size_t length;

  CTLEX_INLINE static constexpr keyword_key of(const char* text, std::size_t size, std::size_t readable) {
    const std::size_t count = size < 8 ? size : 8;
    return {load_bytes(text, count, readable), load_bytes(text + (size - count), count, readable), size};
  }

  CTLEX_INLINE constexpr uint64 hash(bool ignoring_case) const {
    const uint64 blur = ignoring_case ? case_bits : 0;
    const uint64 mixed = (head | blur) * hash_factor_a;
    return ((mixed ^ mixed >> 32) + (tail | blur) + length) * hash_factor_b;
  }
};

// The bits in which `text` is not `keyword`. `ignored` is case_bits or 0.
CTLEX_INLINE constexpr uint64 mismatch(uint64 text, uint64 keyword, uint64 ignored) {
  return (text ^ keyword) & ~(keyword & keyword >> 1 & ignored);
}

}  // namespace ctlex::detail
