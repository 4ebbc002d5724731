// A window is 64 bytes of text in vector registers. Each instruction set has a class with these members:
//
//   load(text, available)    the bytes past `available` read as 0
//   mask(set)                a bit for each byte that is in the set
//   prefix_xor(bits)         each bit becomes the parity of itself and those below
//   list(bits, base, out)    writes base + the index of each bit; may write up to 64 entries
//   list_rules(bits, rules, out)   likewise rules[byte] for each of those bytes
//
// This header has what they share. They use builtins rather than <immintrin.h>, which would double the time
// to compile a small lexer.
#pragma once

#include <cstddef>

#include "ctlex/tables/format.hpp"

#if CTLEX_X86 || CTLEX_NEON

namespace ctlex::detail {

inline constexpr std::size_t window_size = 64;

// For instruction sets that can neither load under a mask nor compress.
class scalar_listing {
 public:
  // Eight at a time, needed or not, so that the number of turns is easy to predict.
  CTLEX_INLINE static void list(uint64 bits, unsigned base, uint16* out) {
    do {
#pragma GCC unroll 8
      for (int i = 0; i < 8; ++i, bits &= bits - 1) *out++ = static_cast<uint16>(base + index_or_last(bits));
    } while (bits != 0);
  }

  CTLEX_INLINE void list_rules(uint64 bits, const uint8* rules, uint16* out) const {
    do {
#pragma GCC unroll 8
      for (int i = 0; i < 8; ++i, bits &= bits - 1) *out++ = rules[as_byte(bytes_[index_or_last(bits)])];
    } while (bits != 0);
  }

 protected:
  // Returns 64 readable bytes.
  CTLEX_INLINE const char* pad(const char* text, std::size_t available) {
    if (available >= window_size) [[likely]] {
      return bytes_ = text;
    }
    __builtin_memset(padded_, 0, window_size);
    if (available > 0) __builtin_memcpy(padded_, text, available);
    return bytes_ = padded_;
  }

 private:
  CTLEX_INLINE static unsigned index_or_last(uint64 bits) {
    return static_cast<unsigned>(lowest_bit(bits | uint64{1} << 63));
  }

  const char* bytes_;
  char padded_[window_size];
};

}  // namespace ctlex::detail

#endif
