// Compiler extensions, each with a standard fallback.
#pragma once

// nvcc's own front end would take many gigabytes for the smallest lexer.
#if defined(__NVCC__) && defined(__CUDACC__)
#error \
    "nvcc cannot compile ctlex: keep the lexer in a .cpp file, and call a function of that file from the .cu file"
#endif

// The LLVM release of this Clang, or 0. Apple's has numbers of its own.
#if !defined(__clang__)
#define CTLEX_CLANG 0
#elif !defined(__apple_build_version__)
#define CTLEX_CLANG __clang_major__
#elif __clang_major__ >= 17
#define CTLEX_CLANG 19
#elif __clang_major__ >= 15 || (__clang_major__ == 14 && __clang_patchlevel__ >= 3)
#define CTLEX_CLANG (__clang_major__ + 1)
#else
#define CTLEX_CLANG __clang_major__
#endif

#if defined(__GNUC__) || defined(__clang__)
#define CTLEX_GNU 1
#else
#define CTLEX_GNU 0
#endif

// A module that includes these headers defines CTLEX_IN_MODULE, as ctlex.cppm does. There GCC allows neither
// a target attribute nor a static function.
#if defined(CTLEX_IN_MODULE) && CTLEX_GNU && !CTLEX_CLANG
#define CTLEX_IN_GCC_MODULE 1
#else
#define CTLEX_IN_GCC_MODULE 0
#endif

// Tests define this as 0 to get the form of direct code (scan/direct) that other compilers get.
#ifndef CTLEX_COMPUTED_GOTO
#define CTLEX_COMPUTED_GOTO CTLEX_GNU
#endif

// Vectors of 16 bytes, which need no check at run time: all x86-64 has SSE2, and all AArch64 NEON.
#if !defined(CTLEX_NO_SIMD) && (defined(__SSE2__) || (defined(_M_X64) && !defined(_M_ARM64EC)))
#define CTLEX_SSE2 1
#else
#define CTLEX_SSE2 0
#endif

#if CTLEX_GNU && !defined(CTLEX_NO_SIMD) && defined(__aarch64__) && defined(__ARM_NEON) && \
    !defined(__AARCH64EB__)
#define CTLEX_NEON 1
#else
#define CTLEX_NEON 0
#endif

#define CTLEX_VECTORS (CTLEX_SSE2 || CTLEX_NEON)

// Vectors of 32 bytes, used if the processor turns out to have them. On Windows GCC cannot align the stack
// for them, so there they need the optimiser, which keeps them in registers.
#if CTLEX_GNU && CTLEX_SSE2 && defined(__x86_64__) &&                     \
    (!CTLEX_IN_GCC_MODULE || (defined(__AVX2__) && defined(__BMI2__))) && \
    (defined(__clang__) || !defined(__NO_INLINE__) || !(defined(_WIN32) || defined(__CYGWIN__)))
#define CTLEX_AVX2 1
#else
#define CTLEX_AVX2 0
#endif

// The linker keeps one copy of an inline function, perhaps the one from a file built with -march=native. So
// a function that scans is either always inlined or has the file's instruction set in its symbol.
#if defined(__AVX512VBMI2__)
#define CTLEX_VECTOR_TAG "vbmi2"
#elif defined(__AVX512BW__)
#define CTLEX_VECTOR_TAG "avx512bw"
#elif defined(__AVX512F__)
#define CTLEX_VECTOR_TAG "avx512"
#elif defined(__AVX2__)
#define CTLEX_VECTOR_TAG "avx2"
#elif defined(__AVX__)
#define CTLEX_VECTOR_TAG "avx"
#elif defined(__SSE4_1__)
#define CTLEX_VECTOR_TAG "sse4"
#elif defined(__SSSE3__)
#define CTLEX_VECTOR_TAG "ssse3"
#elif defined(__SSE3__)
#define CTLEX_VECTOR_TAG "sse3"
#elif defined(__SSE2__)
#define CTLEX_VECTOR_TAG "sse2"
#elif defined(__ARM_FEATURE_SVE)
#define CTLEX_VECTOR_TAG "sve"
#else
#define CTLEX_VECTOR_TAG "base"
#endif

#if defined(__APX_F__)
#define CTLEX_SCALAR_TAG "apx"
#elif defined(__BMI2__)
#define CTLEX_SCALAR_TAG "bmi2"
#elif defined(__BMI__) || defined(__LZCNT__) || defined(__MOVBE__)
#define CTLEX_SCALAR_TAG "bmi"
#elif defined(__POPCNT__)
#define CTLEX_SCALAR_TAG "popcnt"
#else
#define CTLEX_SCALAR_TAG ""
#endif

// A debugger steps over the scanner as over one line, and the compiler has less to write. GCC cannot do that.
#if defined(__clang__) && !defined(CTLEX_CHECKS)
#define CTLEX_NO_DEBUG [[gnu::nodebug]]
#else
#define CTLEX_NO_DEBUG
#endif

// Microsoft's symbols have no tags, so there each file keeps its own copy. A module has only one.
#if !CTLEX_GNU || (defined(_MSC_VER) && defined(CTLEX_IN_MODULE))
#define CTLEX_OWN_SYMBOL
#elif defined(_MSC_VER)
#define CTLEX_OWN_SYMBOL [[clang::internal_linkage]]
#else
#define CTLEX_OWN_SYMBOL [[gnu::abi_tag(CTLEX_VECTOR_TAG CTLEX_SCALAR_TAG)]]
#endif

// An optimiser may inline the user's function into one of these, and it would lose its breakpoints too.
#ifdef __OPTIMIZE__
#define CTLEX_TAGGED CTLEX_OWN_SYMBOL
#else
#define CTLEX_TAGGED CTLEX_OWN_SYMBOL CTLEX_NO_DEBUG
#endif

#if CTLEX_GNU
#define CTLEX_OUTLINE [[gnu::noinline]] CTLEX_TAGGED
#else
#define CTLEX_OUTLINE
#endif

// With assertions (checks.hpp), forced inlining would double the time to compile the tests.
#if CTLEX_GNU && !defined(CTLEX_CHECKS)
#define CTLEX_INLINE [[gnu::always_inline]] CTLEX_NO_DEBUG
#else
#define CTLEX_INLINE
#endif

// For the functions that a user's code calls. GCC makes it an error to force inlining into a caller that
// has another target, such as [[gnu::target("arch=haswell")]].
#ifdef __clang__
#define CTLEX_PUBLIC CTLEX_INLINE
#else
#define CTLEX_PUBLIC CTLEX_TAGGED
#endif

// For a member that may be empty. Microsoft's ABI does not know the attribute.
#ifdef _MSC_VER
#define CTLEX_MAY_BE_EMPTY
#else
#define CTLEX_MAY_BE_EMPTY [[no_unique_address]]
#endif

#if defined(__cpp_exceptions) || defined(_CPPUNWIND)
#define CTLEX_EXCEPTIONS 1
#else
#define CTLEX_EXCEPTIONS 0
#endif
