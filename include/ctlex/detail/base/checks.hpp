// Assertions and counters for the library's own tests, which define CTLEX_CHECKS. Other programs get neither.
//
// The macros are expressions, so that a function can use one without a statement of its own. Clang charges a
// constant evaluation for each statement, even an empty one.
#pragma once

#ifdef CTLEX_CHECKS

#include <cstddef>
#include <cstdio>
#include <cstdlib>

#include "ctlex/detail/base/bits.hpp"

namespace ctlex::detail {

// It is not constexpr, so in a constant evaluation the call is a compile error that shows the assertion.
[[noreturn]] CTLEX_TAGGED inline void assertion_failed(const char* condition, const char* file, int line) {
  static_cast<void>(std::fprintf(stderr, "%s:%d: ctlex: assertion failed: %s\n", file, line, condition));
  std::abort();
}

// What this thread has done at run time. Steps show linear time without a clock. The others are the tokens
// that each back end (scan/scanner.hpp) gave, and show that the path under test ran.
struct work_counts {
  std::size_t steps;
  std::size_t by_windows;
  std::size_t by_direct_code;
  std::size_t by_table_walk;
  std::size_t by_batches;  // matches of find_all (search/run_batch.hpp)
};
inline thread_local constinit work_counts work_done{};

}  // namespace ctlex::detail

#define CTLEX_ASSERT(...) \
  ((__VA_ARGS__) ? void() : ::ctlex::detail::assertion_failed(#__VA_ARGS__, __FILE__, __LINE__))
#define CTLEX_COUNT(what) \
  (::ctlex::detail::at_compile_time() ? void() : void(++::ctlex::detail::work_done.what))

#else

#define CTLEX_ASSERT(...) void()
#define CTLEX_COUNT(what) void()

#endif
