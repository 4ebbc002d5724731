// The routes through the scanner that re2c wrote. The consumer is inlined into each rule's action.
#include <cstddef>
#include <cstdint>

#include BENCH_GENERATED
#include "parser.hpp"
#include "scanner.hpp"

namespace {

// A build uses only BENCH_ROUTE: these are templates so that the other costs nothing to compile.
template <class Consumer = bench::array_writer>
bench::record* for_each(const char* text, std::size_t /*size*/, bench::record* out) {
  return scan_with_re2c(text, Consumer{out}).next;
}

template <class Consumer = bench::parser>
bench::record* parse(const char* text, std::size_t size, bench::record* out) {
  std::uint32_t stack[Consumer::stack_size]{};
  return scan_with_re2c(text, Consumer{{text, size}, stack}).summarize(out);
}

}  // namespace

BENCH_EXPORT bench::scanner* scan(const char* /*setting*/) {
  return bench::make_scanner(
      [](const char* text, std::size_t size, bench::record* out) { return BENCH_ROUTE(text, size, out); });
}
