// The interface between the driver and an engine.
//
// Each engine is a shared library that exports only its routes. So builds by different compilers, or with
// different CTLEX_ macros, can take turns in one process without sharing an inline function.
#pragma once

#include <cstddef>

#include "record.hpp"

namespace bench {

class scanner {
 public:
  virtual ~scanner() = default;

  /// Writes records from `out` on, and returns their end. The text is writable and two NULs follow it,
  /// because flex and re2c need that.
  virtual record* scan(char* text, std::size_t size, record* out) = 0;

  /// Is called before each repetition, and not timed. A scanner whose first pass is to be measured forgets
  /// what it has learnt, and returns true.
  virtual bool start_afresh() { return false; }
};

/// A scanner, owned by the caller, that calls `function`.
template <class Function>
scanner* make_scanner(const Function& function) {
  struct adapter final : scanner {
    Function call;
    explicit adapter(const Function& to_call) : call(to_call) {}
    record* scan(char* text, std::size_t size, record* out) override { return call(text, size, out); }
  };
  return new adapter(function);
}

/// One way to use an engine. The setting is a pattern or a grammar's path, for engines built at run time.
using route = scanner*(const char* setting);

}  // namespace bench

#define BENCH_EXPORT extern "C" [[gnu::visibility("default")]]
