// A file that scans with one grammar, for its compile time and its size.
#include <string_view>

#include "grammar.hpp"
#include "record.hpp"

bench::record* scan(std::string_view text, bench::record* out) {
  bench::array_writer write{out};
  grammars::BENCH_LEXER::for_each(text, [&](auto token) { write(token); });
  return write.next;
}
