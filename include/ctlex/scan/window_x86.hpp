// Windows for AVX2 and AVX-512. Their functions carry target attributes, so they need no compiler flag.
//
// A byte_set is 32 bytes. The top five bits of a byte choose one of them by a shuffle, and the low three a
// bit.
#pragma once

#include "ctlex/scan/window.hpp"

#if CTLEX_X86

#define CTLEX_FOR_AVX2 [[gnu::target("avx2,bmi,bmi2,lzcnt,popcnt,pclmul")]] CTLEX_TAGGED
#define CTLEX_FOR_AVX512 \
  [[gnu::target(         \
      "avx2,bmi,bmi2,lzcnt,popcnt,pclmul,avx512f,avx512bw,avx512vl,avx512vbmi,avx512vbmi2")]] CTLEX_TAGGED

namespace ctlex::detail {

inline constexpr uint64 one_bit_each = 0x8040201008040201;

CTLEX_FOR_AVX2 inline uint64 multiply_by_ones(uint64 bits) {
  using pair [[gnu::vector_size(16)]] = long long;
  return static_cast<uint64>(
      __builtin_ia32_pclmulqdq128(pair{static_cast<long long>(bits), 0}, pair{-1, -1}, 0)[0]);
}

class avx2_window : public scalar_listing {
 public:
  CTLEX_INLINE static bool is_supported() {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
           __builtin_cpu_supports("pclmul");
  }

  CTLEX_FOR_AVX2 void load(const char* text, std::size_t available) {
    const char* const source = pad(text, available);
    low_.load(source);
    high_.load(source + 32);
  }

  CTLEX_FOR_AVX2 uint64 mask(const byte_set& set) const {
    const auto ascii = reinterpret_cast<bytes>(words{set.words[0], set.words[1], set.words[0], set.words[1]});
    const auto others =
        reinterpret_cast<bytes>(words{set.words[2], set.words[3], set.words[2], set.words[3]});
    return low_.mask(ascii, others) | high_.mask(ascii, others) << 32;
  }

  CTLEX_FOR_AVX2 static uint64 prefix_xor(uint64 bits) { return multiply_by_ones(bits); }

 private:
  using bytes [[gnu::vector_size(32)]] = char;
  using words [[gnu::vector_size(32)]] = uint64;

  struct alignas(32) half {
    bytes ascii_row;  // a shuffle gives 0 where the top bit is set
    bytes other_row;
    bytes bit;

    CTLEX_FOR_AVX2 void load(const char* text) {
      constexpr uint64 each = 0x0101010101010101;
      words loaded;
      __builtin_memcpy(&loaded, text, sizeof loaded);
      const words row = (loaded >> 3 & 0x0F * each) | (loaded & 0x80 * each);
      ascii_row = reinterpret_cast<bytes>(row);
      other_row = reinterpret_cast<bytes>(row ^ 0x80 * each);
      bit = __builtin_ia32_pshufb256(reinterpret_cast<bytes>(words{} + one_bit_each),
                                     reinterpret_cast<bytes>(loaded & 7 * each));
    }

    CTLEX_FOR_AVX2 uint64 mask(const bytes& ascii, const bytes& others) const {
      const bytes rows =
          __builtin_ia32_pshufb256(ascii, ascii_row) | __builtin_ia32_pshufb256(others, other_row);
      return static_cast<uint32>(__builtin_ia32_pmovmskb256(reinterpret_cast<bytes>((rows & bit) == bit)));
    }
  };

  half low_;
  half high_;
};

#if CTLEX_AVX512

class alignas(64) avx512_window {
 public:
  CTLEX_INLINE static bool is_supported() {
    return __builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512vbmi") &&
           __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
  }

  CTLEX_FOR_AVX512 void load(const char* text, std::size_t available) {
    constexpr uint64 each = 0x0101010101010101;
    if (available >= window_size) [[likely]] {
      __builtin_memcpy(&text_, text, window_size);
    } else {
      text_ = load_masked(text, (uint64{1} << available) - 1);
    }
    row_ = reinterpret_cast<bytes>(reinterpret_cast<words>(text_) >> 3 & 0x1F * each);
    bit_ = permute(reinterpret_cast<bytes>(words{} + one_bit_each), text_);
  }

  CTLEX_FOR_AVX512 uint64 mask(const byte_set& set) const {
    bytes rows;
    // Written out, because the compilers turn a plain widening load into a trip through the stack.
    __asm__("{vmovdqu64 %1, %t0|vmovdqu64 %t0, %1}" : "=v"(rows) : "m"(set));
#ifdef __clang__
    return __builtin_ia32_cmpb512_mask(permute(rows, row_) & bit_, bytes{}, 4, all_bits);
#else
    return __builtin_ia32_ptestmb512(permute(rows, row_), bit_, all_bits);
#endif
  }

  CTLEX_FOR_AVX512 static uint64 prefix_xor(uint64 bits) { return multiply_by_ones(bits); }

  CTLEX_FOR_AVX512 static void list(uint64 bits, unsigned base, uint16* out) {
    store_widened(__builtin_ia32_compressqi512_mask(indices(), bytes{}, bits), bits, base, out);
  }

  CTLEX_FOR_AVX512 void list_rules(uint64 bits, const uint8* rules, uint16* out) const {
    const bytes firsts = __builtin_ia32_compressqi512_mask(text_, bytes{}, bits);
    const auto is_high = reinterpret_cast<signed_bytes>(firsts) < 0;
    store_widened(is_high ? look_up(rules + 128, firsts) : look_up(rules, firsts), bits, 0, out);
  }

 private:
  using bytes [[gnu::vector_size(64)]] = char;
  using signed_bytes [[gnu::vector_size(64)]] = signed char;
  using halves [[gnu::vector_size(64)]] = uint16;
  using words [[gnu::vector_size(64)]] = uint64;

  CTLEX_FOR_AVX512 static bytes indices() {
    return reinterpret_cast<bytes>(words{0, 1, 2, 3, 4, 5, 6, 7} * 0x0808080808080808 + 0x0706050403020100);
  }

  CTLEX_FOR_AVX512 static bytes load_masked(const char* text, uint64 wanted) {
#ifdef __clang__
    return __builtin_ia32_loaddquqi512_mask(reinterpret_cast<const bytes*>(text), bytes{}, wanted);
#else
    return __builtin_ia32_loaddquqi512_mask(text, bytes{}, wanted);
#endif
  }

  CTLEX_FOR_AVX512 static bytes permute(bytes table, bytes index) {
#ifdef __clang__
    return __builtin_ia32_permvarqi512(table, index);
#else
    return __builtin_shuffle(table, index);
#endif
  }

  // In a table of 128 entries.
  CTLEX_FOR_AVX512 static bytes look_up(const uint8* table, bytes index) {
    bytes low;
    bytes high;
    __builtin_memcpy(&low, table, sizeof low);
    __builtin_memcpy(&high, table + sizeof low, sizeof high);
#ifdef __clang__
    return __builtin_ia32_vpermi2varqi512(low, index, high);
#else
    return __builtin_shuffle(low, high, index);
#endif
  }

  CTLEX_FOR_AVX512 static void store_widened(bytes values, uint64 bits, unsigned base, uint16* out) {
    halves spread = reinterpret_cast<halves>(indices()) >> 1 & 0x1F;  // 0, 1, 2...
    for (int left = count_bits(bits);; left -= 32, out += 32, spread += 32) {
      const halves wide =
          (reinterpret_cast<halves>(permute(values, reinterpret_cast<bytes>(spread))) & 0xFF) +
          static_cast<uint16>(base);
      __builtin_memcpy(out, &wide, sizeof wide);
      if (left <= 32) [[likely]] {
        return;
      }
    }
  }

  bytes text_;
  bytes row_;
  bytes bit_;
};

#endif

}  // namespace ctlex::detail

#endif
