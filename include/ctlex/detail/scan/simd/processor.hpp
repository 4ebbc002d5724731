// Whether an x86-64 processor has AVX2. It is asked directly, since __builtin_cpu_supports needs the symbol
// __cpu_model from the compiler's own library, which some links lack.
#pragma once

#include "ctlex/detail/tables/format.hpp"

#if CTLEX_AVX2

namespace ctlex::detail {

struct cpuid_answer {
  uint32 eax, ebx, ecx, edx;
};

CTLEX_INLINE inline cpuid_answer cpuid(uint32 leaf) {
  cpuid_answer answer{};
  __asm__ volatile("cpuid"
                   : "=a"(answer.eax), "=b"(answer.ebx), "=c"(answer.ecx), "=d"(answer.edx)
                   : "a"(leaf), "c"(0));
  return answer;
}

// The registers that the operating system saves when it switches threads, as bits.
CTLEX_INLINE inline uint32 saved_registers() {
  uint32 low = 0;
  __asm__ volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
  return low;
}

// Checks each feature that CTLEX_FOR_AVX2 names: a virtual machine may offer any mix.
CTLEX_INLINE inline bool ask_processor() {
  constexpr uint32 pclmul = 1U << 1, popcnt = 1U << 23, xgetbv = 1U << 27, avx = 1U << 28;  // leaf 1, ecx
  constexpr uint32 bmi = 1U << 3, avx2 = 1U << 5, bmi2 = 1U << 8;                           // leaf 7, ebx
  constexpr uint32 avx_registers = 0x06;
  return cpuid(0).eax >= 7 && (~cpuid(1).ecx & (pclmul | popcnt | xgetbv | avx)) == 0 &&
         (~cpuid(7).ebx & (bmi | avx2 | bmi2)) == 0 && (~saved_registers() & avx_registers) == 0;
}

// The answer as 0 or 1, or -1 before the first question, which takes microseconds in a virtual machine.
// Threads that ask at the same time store the same value. Tests set it to 0 to get SSE2.
inline int known_avx2 = -1;

CTLEX_OUTLINE inline bool learn_avx2() {
  const bool answer = ask_processor();
  __atomic_store_n(&known_avx2, answer ? 1 : 0, __ATOMIC_RELAXED);
  return answer;
}

CTLEX_INLINE inline bool has_avx2() {
  const int known = __atomic_load_n(&known_avx2, __ATOMIC_RELAXED);
  if (known > 0) [[likely]] {
    return true;
  }
  return known < 0 && learn_avx2();
}

}  // namespace ctlex::detail

#endif
