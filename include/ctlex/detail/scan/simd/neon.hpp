// The vector primitives for NEON, which every AArch64 processor has. dispatch.hpp describes them.
#pragma once

#include "ctlex/detail/base/text.hpp"
#include "ctlex/detail/tables/format.hpp"

#if CTLEX_NEON

#include <arm_neon.h>

namespace ctlex::detail {

struct bytes_16 {
  static constexpr int mask_bits = 4;  // for each byte
  static constexpr uint64 all = all_bits;

  uint8x16_t value;

  CTLEX_INLINE static bytes_16 load(const char* text) {
    return {vld1q_u8(reinterpret_cast<const uint8*>(text))};
  }
  // 16 wide units, each as as_byte() gives it.
  template <wide_character Char>
  CTLEX_INLINE static bytes_16 load(const Char* text) {
    return pack(load_8(text, sizeof(Char)), load_8(text + 8, sizeof(Char)));
  }
  CTLEX_INLINE void store(char* to) const { vst1q_u8(reinterpret_cast<uint8*>(to), value); }
  CTLEX_INLINE static bytes_16 repeat(int byte) { return {vdupq_n_u8(static_cast<uint8>(byte))}; }
  CTLEX_INLINE bytes_16 operator|(bytes_16 other) const { return {vorrq_u8(value, other.value)}; }
  CTLEX_INLINE bytes_16 operator&(bytes_16 other) const { return {vandq_u8(value, other.value)}; }
  CTLEX_INLINE bytes_16 equals(int byte) const { return {vceqq_u8(value, repeat(byte).value)}; }
  CTLEX_INLINE bytes_16 within(int first, int span) const {
    return {vcleq_u8(vsubq_u8(value, repeat(first).value), repeat(span).value)};
  }

  CTLEX_INLINE uint64 mask() const {
    return vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(value), 4)), 0);
  }

 private:
  // These are no templates, as in sse2.hpp.
  CTLEX_INLINE static bytes_16 pack(uint16x8_t low, uint16x8_t high) {
    return {vcombine_u8(vqmovn_u16(low), vqmovn_u16(high))};
  }

  CTLEX_INLINE static uint16x8_t load_8(const void* text, std::size_t unit_size) {
    const auto* const from = static_cast<const uint8*>(text);
    if (unit_size == 2) return vreinterpretq_u16_u8(vld1q_u8(from));
    return vcombine_u16(vqmovn_u32(vreinterpretq_u32_u8(vld1q_u8(from))),
                        vqmovn_u32(vreinterpretq_u32_u8(vld1q_u8(from + 16))));
  }
};

// A byte_set is 32 bytes. The top five bits of a byte choose one of them, and the low three a bit.
class neon_window {
 public:
  // The load puts byte i of the window into register i % 4, which makes a mask cheap to gather.
  CTLEX_INLINE explicit neon_window(const char* text)
      : text_(vld4q_u8(reinterpret_cast<const uint8*>(text))) {}

  template <wide_character Char>
  CTLEX_INLINE explicit neon_window(const Char* text) {
    char bytes[64];
    for (int at = 0; at < 64; at += 16) bytes_16::load(text + at).store(bytes + at);
    *this = neon_window(bytes);
  }

  CTLEX_INLINE uint64 mask(char byte) const {
    const uint8x16_t wanted = vdupq_n_u8(as_byte(byte));
    return gather(vceqq_u8(text_.val[0], wanted), vceqq_u8(text_.val[1], wanted),
                  vceqq_u8(text_.val[2], wanted), vceqq_u8(text_.val[3], wanted));
  }
  CTLEX_INLINE uint64 ascii_mask(const window_set& set) const { return mask(set.members); }
  CTLEX_INLINE uint64 mask(const window_set& set) const { return mask(set.members); }
  CTLEX_INLINE uint64 mask(const byte_set& set) const {
    const uint8x16x2_t rows = vld1q_u8_x2(reinterpret_cast<const uint8*>(set.words));
    return gather(among(rows, text_.val[0]), among(rows, text_.val[1]), among(rows, text_.val[2]),
                  among(rows, text_.val[3]));
  }

  CTLEX_INLINE static uint64 compare_probes(const prefilter& plan, const char* text) {
    return probed<true>(plan, text);
  }
  CTLEX_INLINE static uint64 look_up_probes(const prefilter& plan, const char* text) {
    return probed<false>(plan, text);
  }

 private:
  template <bool Compares>
  CTLEX_INLINE static uint64 probed(const prefilter& plan, const char* text) {
    const neon_window first(text + plan.probes[0]);
    const neon_window second(text + plan.probes[1]);
    const neon_window third(text + plan.probes[2]);
    uint8x16_t passing[4];
#pragma GCC unroll 4
    for (int part = 0; part < 4; ++part) {
      const uint8x16_t two = vandq_u8(allowing(plan, 0, first.text_.val[part], Compares),
                                      allowing(plan, 1, second.text_.val[part], Compares));
      passing[part] = vtstq_u8(two, allowing(plan, 2, third.text_.val[part], Compares));
    }
    return gather(passing[0], passing[1], passing[2], passing[3]);
  }

  CTLEX_INLINE static uint8x16_t allowing(const prefilter& plan, int probe, uint8x16_t text, bool compares) {
    const prefilter::comparison test = plan.comparisons[0][probe];
    if (compares) return vceqq_u8(vorrq_u8(text, vdupq_n_u8(test.ignored)), vdupq_n_u8(test.value));
    const uint8* const nibbles = plan.nibbles[plan.probes[probe]];
    return vandq_u8(vqtbl1q_u8(vld1q_u8(nibbles), vandq_u8(text, vdupq_n_u8(15))),
                    vqtbl1q_u8(vld1q_u8(nibbles + 16), vshrq_n_u8(text, 4)));
  }

  CTLEX_INLINE static uint8x16_t among(uint8x16x2_t rows, uint8x16_t text) {
    const uint8x16_t bit = vshlq_u8(vdupq_n_u8(1), vreinterpretq_s8_u8(vandq_u8(text, vdupq_n_u8(7))));
    return vtstq_u8(vqtbl2q_u8(rows, vshrq_n_u8(text, 3)), bit);
  }

  // NEON has no instruction that gathers a mask, so the results are shifted together: four to a byte, then
  // eight.
  CTLEX_INLINE static uint64 gather(uint8x16_t a, uint8x16_t b, uint8x16_t c, uint8x16_t d) {
    const uint8x16_t nibbles = vsriq_n_u8(vsriq_n_u8(d, c, 1), vsriq_n_u8(b, a, 1), 2);
    return bytes_16{vsriq_n_u8(nibbles, nibbles, 4)}.mask();
  }

  uint8x16x4_t text_;
};

}  // namespace ctlex::detail

#endif
