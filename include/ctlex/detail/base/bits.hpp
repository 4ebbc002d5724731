// Bit tricks. The builtins cost one step in constant evaluation, where <bit> costs a dozen.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "ctlex/detail/base/config.hpp"

namespace ctlex::detail {

using uint64 = std::uint64_t;
inline constexpr uint64 all_bits = ~uint64{0};

#if CTLEX_GNU
CTLEX_INLINE constexpr int lowest_bit(uint64 bits) { return __builtin_ctzll(bits); }
CTLEX_INLINE constexpr int highest_bit(uint64 bits) { return 63 ^ __builtin_clzll(bits); }
CTLEX_INLINE constexpr int count_bits(uint64 bits) { return __builtin_popcountll(bits); }
CTLEX_INLINE constexpr bool at_compile_time() { return __builtin_is_constant_evaluated(); }
#else
constexpr int lowest_bit(uint64 bits) { return std::countr_zero(bits); }
constexpr int highest_bit(uint64 bits) { return 63 - std::countl_zero(bits); }
constexpr int count_bits(uint64 bits) { return std::popcount(bits); }
constexpr bool at_compile_time() { return std::is_constant_evaluated(); }
#endif

// With -fsanitize=undefined, GCC cannot tell in a constant expression that an address is not null.
CTLEX_INLINE constexpr bool is_null(const void* pointer) {
#if CTLEX_GNU && !defined(__clang__)
  if (at_compile_time() && !__builtin_constant_p(pointer == nullptr)) return false;
#endif
  return pointer == nullptr;
}

// lowest_bit(), to add to a pointer. With the builtin, GCC spends an instruction on widening the result.
CTLEX_INLINE inline std::size_t lowest_offset(uint64 bits) {
#if CTLEX_GNU && defined(__x86_64__) && !defined(__clang__)
  uint64 offset = 0;
  __asm__("rep bsf {%1, %0|%0, %1}" : "=r"(offset) : "r"(bits) : "cc");
  return static_cast<std::size_t>(offset);
#else
  return static_cast<std::size_t>(lowest_bit(bits));
#endif
}

CTLEX_INLINE constexpr unsigned char as_byte(char character) { return static_cast<unsigned char>(character); }

template <class T>
CTLEX_INLINE constexpr T smaller(T left, T right) {
  return left < right ? left : right;
}

template <class T>
CTLEX_INLINE constexpr T larger(T left, T right) {
  return left < right ? right : left;
}

// `tested == 0 ? if_zero : otherwise` without a branch, for a test that the processor cannot predict.
CTLEX_INLINE constexpr unsigned pick(uint64 tested, unsigned if_zero, unsigned otherwise) {
#if CTLEX_GNU && defined(__x86_64__)
  if (!at_compile_time()) {
    __asm__("test %1, %1\n\tcmovz {%2, %0|%0, %2}" : "+r"(otherwise) : "r"(tested), "r"(if_zero) : "cc");
    return otherwise;
  }
#endif
  return otherwise ^ ((otherwise ^ if_zero) & (tested == 0 ? ~0U : 0U));
}

// Hides from the optimiser how a value was computed.
CTLEX_INLINE inline void keep_in_register([[maybe_unused]] auto& value) {
#if CTLEX_GNU
  __asm__("" : "+r"(value));
#endif
}

// The least n with 2^n >= count.
constexpr int ceiling_log2(int count) {
  return count <= 1 ? 0 : highest_bit(static_cast<uint64>(count - 1)) + 1;
}

// Odd constants with well-mixed bits, for multiplicative hashing.
inline constexpr uint64 hash_factor_a = 0x9E3779B97F4A7C15;
inline constexpr uint64 hash_factor_b = 0xC2B2AE3D27D4EB4F;

}  // namespace ctlex::detail
