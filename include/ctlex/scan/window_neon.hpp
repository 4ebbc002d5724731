// The window for NEON, which every AArch64 processor has.
#pragma once

#include "ctlex/scan/window.hpp"

#if CTLEX_NEON

#include <arm_neon.h>

namespace ctlex::detail {

class neon_window : public scalar_listing {
 public:
  CTLEX_INLINE void load(const char* text, std::size_t available) {
    // The load deals the bytes out in turn to the four registers, which is the order that mask() needs.
    const uint8x16x4_t loaded = vld4q_u8(reinterpret_cast<const uint8*>(pad(text, available)));
#pragma GCC unroll 4
    for (int i = 0; i < 4; ++i) {
      rows_[i] = vshrq_n_u8(loaded.val[i], 3);
      bits_[i] = vshlq_u8(vdupq_n_u8(1), vreinterpretq_s8_u8(vandq_u8(loaded.val[i], vdupq_n_u8(7))));
    }
  }

  // NEON cannot gather the top bits of its lanes, so they are shifted together: four, then eight to a byte.
  CTLEX_INLINE uint64 mask(const byte_set& set) const {
    const auto* const bitmap = reinterpret_cast<const uint8*>(set.words);
    const uint8x16x2_t table{{vld1q_u8(bitmap), vld1q_u8(bitmap + 16)}};
    const uint8x16_t low = vsriq_n_u8(test(table, 1), test(table, 0), 1);
    const uint8x16_t high = vsriq_n_u8(test(table, 3), test(table, 2), 1);
    const uint8x16_t nibbles = vsriq_n_u8(high, low, 2);
    const uint8x8_t packed = vshrn_n_u16(vreinterpretq_u16_u8(vsriq_n_u8(nibbles, nibbles, 4)), 4);
    return vget_lane_u64(vreinterpret_u64_u8(packed), 0);
  }

  CTLEX_INLINE static uint64 prefix_xor(uint64 bits) {
#pragma GCC unroll 6
    for (int shift = 1; shift < 64; shift *= 2) bits ^= bits << shift;
    return bits;
  }

 private:
  CTLEX_INLINE uint8x16_t test(const uint8x16x2_t& table, int index) const {
    return vtstq_u8(vqtbl2q_u8(table, rows_[index]), bits_[index]);
  }

  uint8x16_t rows_[4];
  uint8x16_t bits_[4];
};

}  // namespace ctlex::detail

#endif
