// The vector primitives for AVX2. dispatch.hpp describes them.
//
// They carry a target attribute, so they need no compiler flag. They use builtins rather than <immintrin.h>,
// which would double the time to compile a small lexer.
#pragma once

#include "ctlex/detail/tables/format.hpp"

#if CTLEX_AVX2

// ask_processor(), in processor.hpp, must check each of these.
#if CTLEX_IN_GCC_MODULE
#define CTLEX_FOR_AVX2 CTLEX_TAGGED
#else
#define CTLEX_FOR_AVX2 [[gnu::target("avx2,bmi,bmi2,popcnt,pclmul")]] CTLEX_TAGGED
#endif

namespace ctlex::detail {

// A byte_set is 32 bytes. The top five bits of a byte choose one of them, its row, by a shuffle, and the low
// three a bit. A shuffle reaches only 16 rows, which is enough for ASCII.
class avx2_window {
 public:
  template <class Char>
  CTLEX_FOR_AVX2 explicit avx2_window(const Char* text) : low_(read(text)), high_(read(text + 32)) {}

  CTLEX_FOR_AVX2 uint64 mask(char byte) const {
    return top_bits(reinterpret_cast<bytes>(low_ == byte), reinterpret_cast<bytes>(high_ == byte));
  }
  CTLEX_FOR_AVX2 uint64 ascii_mask(const window_set& set) const {
    return among(set.members.words, low_, high_);
  }
  CTLEX_FOR_AVX2 uint64 mask(const window_set& set) const {
    return ascii_mask(set) | (top_bits(low_, high_) & set.members.words[3]);
  }

  CTLEX_FOR_AVX2 static uint64 compare_probes(const prefilter& plan, const char* text) {
    return top_bits(compared(plan, text), compared(plan, text + 32));
  }
  CTLEX_FOR_AVX2 static uint64 look_up_probes(const prefilter& plan, const char* text) {
    return ~top_bits(reinterpret_cast<bytes>(looked_up(plan, text) == 0),
                     reinterpret_cast<bytes>(looked_up(plan, text + 32) == 0));
  }

#if !CTLEX_IN_GCC_MODULE || defined(__PCLMUL__)
  // A carry-less multiplication by all ones does it in one instruction.
  CTLEX_FOR_AVX2 static uint64 prefix_xor(uint64 bits) {
    using pair [[gnu::vector_size(16)]] = long long;
    return static_cast<uint64>(
        __builtin_ia32_pclmulqdq128(pair{static_cast<long long>(bits), 0}, pair{-1, -1}, 0)[0]);
  }
#endif

 private:
  // Not aligned, since on Windows GCC cannot align the stack for them.
  using bytes [[gnu::vector_size(32), gnu::aligned(1)]] = char;
  using words [[gnu::vector_size(32), gnu::aligned(1)]] = uint64;

  using shorts [[gnu::vector_size(32), gnu::aligned(1)]] = short;
  using ints [[gnu::vector_size(32), gnu::aligned(1)]] = int;
  using longs [[gnu::vector_size(32), gnu::aligned(1)]] = long long;

  template <uint64 Eight>
  static constexpr uint64 sixteen[2] = {Eight, Eight};

  CTLEX_FOR_AVX2 static bytes read(const char* text) {
    bytes loaded;
    __builtin_memcpy(&loaded, text, sizeof loaded);
    return loaded;
  }

  // These three are forced inline, or at -Os MinGW's GCC warns that they return a vector without AVX.
  template <wide_character Char>
  [[gnu::always_inline]] CTLEX_FOR_AVX2 static bytes read(const Char* text) {
    return in_order(__builtin_ia32_packuswb256(read_16(text), read_16(text + 16)));
  }

  // 16 wide units in lanes of 16 bits, and at most 255, as in sse2.hpp.
  template <class Char>
  [[gnu::always_inline]] CTLEX_FOR_AVX2 static shorts read_16(const Char* text) {
    using units [[gnu::vector_size(32), gnu::aligned(1)]] = uint16;
    const auto* const from = reinterpret_cast<const char*>(text);
    bytes loaded = read(from);
    if constexpr (sizeof(Char) == 4)
      loaded = in_order(__builtin_ia32_packssdw256(reinterpret_cast<ints>(loaded),
                                                   reinterpret_cast<ints>(read(from + 32))));
    const auto wide = reinterpret_cast<units>(loaded);
    const auto most = reinterpret_cast<units>(twice(sixteen<0x00FF00FF00FF00FF>));
    return reinterpret_cast<shorts>(wide < most ? wide : most);
  }

  // Packing works on each half apart, which leaves the middle quarters swapped.
  [[gnu::always_inline]] CTLEX_FOR_AVX2 static bytes in_order(auto packed) {
    return reinterpret_cast<bytes>(__builtin_ia32_permdi256(reinterpret_cast<longs>(packed), 0b11'01'10'00));
  }

  // 16 bytes, twice. GCC has no builtin for that, and would make each constant anew in three instructions.
  CTLEX_FOR_AVX2 static bytes twice(const void* table) {
    bytes loaded;
    __asm__("{vbroadcasti128 %1, %0|vbroadcasti128 %0, %1}"
            : "=x"(loaded)
            : "m"(*static_cast<const char(*)[16]>(table)));
    return loaded;
  }

  // The bytes below 128 that are in a set of 16 rows. A shuffle gives 0 for an index with its top bit set.
  CTLEX_FOR_AVX2 static uint64 among(const uint64* rows, bytes low, bytes high) {
    return ~top_bits(lacking(rows, low), lacking(rows, high));
  }
  CTLEX_FOR_AVX2 static bytes lacking(const uint64* rows, bytes text) {
    const auto shifted = reinterpret_cast<bytes>(reinterpret_cast<words>(text) >> 3);
    const bytes row = __builtin_ia32_pshufb256(twice(rows), shifted & twice(sixteen<0x0F0F0F0F0F0F0F0F>));
    const bytes bit = __builtin_ia32_pshufb256(twice(sixteen<0x8040201008040201>), text);
    return reinterpret_cast<bytes>((row & bit) == 0);
  }

  [[gnu::always_inline]] CTLEX_FOR_AVX2 static bytes compared(const prefilter& plan, const char* text) {
    return compared(plan, text, 0) & compared(plan, text, 1) & compared(plan, text, 2);
  }
  [[gnu::always_inline]] CTLEX_FOR_AVX2 static bytes compared(const prefilter& plan, const char* text,
                                                              int probe) {
    const prefilter::comparison test = plan.comparisons[0][probe];
    return reinterpret_cast<bytes>((read(text + plan.probes[probe]) | static_cast<char>(test.ignored)) ==
                                   static_cast<char>(test.value));
  }

  [[gnu::always_inline]] CTLEX_FOR_AVX2 static bytes looked_up(const prefilter& plan, const char* text) {
    return allowing(plan, text, plan.probes[0]) & allowing(plan, text, plan.probes[1]) &
           allowing(plan, text, plan.probes[2]);
  }
  [[gnu::always_inline]] CTLEX_FOR_AVX2 static bytes allowing(const prefilter& plan, const char* text,
                                                              int offset) {
    const bytes units = read(text + offset);
    const bytes half = twice(sixteen<0x0F0F0F0F0F0F0F0F>);
    const auto high = reinterpret_cast<bytes>(reinterpret_cast<words>(units) >> 4);
    return __builtin_ia32_pshufb256(twice(plan.nibbles[offset]), units & half) &
           __builtin_ia32_pshufb256(twice(plan.nibbles[offset] + 16), high & half);
  }

  CTLEX_FOR_AVX2 static uint64 top_bits(bytes low, bytes high) {
    return static_cast<uint32>(__builtin_ia32_pmovmskb256(low)) |
           uint64{static_cast<uint32>(__builtin_ia32_pmovmskb256(high))} << 32;
  }

  bytes low_;
  bytes high_;
};

}  // namespace ctlex::detail

#endif
