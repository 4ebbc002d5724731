// The routes through the scanner that re2c wrote. But for parse_by_call, the consumer is inlined into each
// rule's action.
#include <cstddef>
#include <cstdint>

#include BENCH_GENERATED
#include "parser.hpp"
#include "scanner.hpp"

namespace {

// A build uses only BENCH_ROUTE: these are templates so that the others cost nothing to compile.
template <class Consumer = bench::array_writer>
bench::record* for_each(const char* text, std::size_t /*size*/, bench::record* out) {
  return scan_with_re2c(text, Consumer{out}).next;
}

template <class Consumer = bench::parser>
bench::record* parse(const char* text, std::size_t size, bench::record* out) {
  std::uint32_t stack[Consumer::stack_size]{};
  return scan_with_re2c(text, Consumer{{text, size}, stack}).summarize(out);
}

// Two words, so that it is returned in registers. The place and the mode are passed in registers too.
struct pulled_token {
  const unsigned char* end;
  std::uint64_t length_mode_kind;

  pulled_token(const unsigned char* start, const unsigned char* token_end, int kind, unsigned mode)
      : end(token_end),
        length_mode_kind(static_cast<std::uint64_t>(end - start) << 32 | mode << 16 |
                         static_cast<std::uint16_t>(kind)) {}

  int kind() const { return static_cast<std::int16_t>(length_mode_kind); }
  int mode() const { return static_cast<std::uint16_t>(length_mode_kind >> 16); }
  std::ptrdiff_t length() const { return static_cast<std::ptrdiff_t>(length_mode_kind >> 32); }
};

template <class Token = pulled_token>
bench::record* parse_by_call(const char* text, std::size_t size, bench::record* out) {
  std::uint32_t stack[bench::parser::stack_size]{};
  bench::parser consume{{text, size}, stack};
  const auto* const begin = reinterpret_cast<const unsigned char*>(text);
  for (auto token = next_by_re2c<Token>(begin, 0); token.kind() != bench::end_kind;
       token = next_by_re2c<Token>(token.end, token.mode()))
    consume(token.kind(), token.end - token.length() - begin, token.length());
  return consume.summarize(out);
}

}  // namespace

BENCH_EXPORT bench::scanner* scan(const char* /*setting*/) {
  return bench::make_scanner(
      [](const char* text, std::size_t size, bench::record* out) { return BENCH_ROUTE(text, size, out); });
}
