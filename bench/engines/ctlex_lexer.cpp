// The routes through a ctlex::lexer. A build instantiates only BENCH_ROUTE, as a user's file would.
#include <cstddef>
#include <cstdint>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "ctlex/stream.hpp"
#include "grammar.hpp"
#include "parser.hpp"
#include "scanner.hpp"

namespace {

using bench::array_writer;
using bench::record;

template <class Lexer>
record* for_each(std::string_view text, record* out) {
  array_writer write{out};
  Lexer::for_each(text, [&](auto token) { write(token); });
  return write.next;
}

template <class Lexer>
record* tokenize(std::string_view text, record* out) {
  array_writer write{out};
  for (auto token : Lexer::tokenize(text)) write(token);
  return write.next;
}

template <class Lexer>
record* stream(std::string_view text, record* out) {
  constexpr std::size_t chunk_size = 65536;
  array_writer write{out};
  const auto on_token = [&](auto token) { write(token); };
  ctlex::stream<Lexer> tokens;
  for (std::size_t at = 0; at < text.size(); at += chunk_size)
    tokens.feed(text.substr(at, chunk_size), on_token);
  tokens.finish(on_token);
  return write.next;
}

template <class Lexer>
record* parse(std::string_view text, record* out) {
  std::uint32_t stack[bench::parser::stack_size]{};
  bench::parser consume{text, stack};
  Lexer::for_each(
      text, [&](auto token) { consume(static_cast<int>(token.kind), token.offset, token.text.size()); });
  return consume.summarize(out);
}

template <class Lexer>
record* parse_by_cursor(std::string_view text, record* out) {
  std::uint32_t stack[bench::parser::stack_size]{};
  bench::parser consume{text, stack};
  typename Lexer::cursor tokens{text};
  for (auto token = tokens.next(); !token.is_end(); token = tokens.next())
    consume(static_cast<int>(token.kind), token.offset, token.text.size());
  return consume.summarize(out);
}

// The same after a look at each token, as a recursive-descent parser takes.
template <class Lexer>
record* parse_by_accept(std::string_view text, record* out) {
  std::uint32_t stack[bench::parser::stack_size]{};
  bench::parser consume{text, stack};
  for (typename Lexer::cursor tokens{text}; !tokens.at(Lexer::end_kind);) {
    const auto accepted = tokens.accept(typename Lexer::kind_type{});
    const auto token = accepted ? *accepted : tokens.next();
    consume(static_cast<int>(token.kind), token.offset, token.text.size());
  }
  return consume.summarize(out);
}

// The same with a look at the token after each.
template <class Lexer>
record* parse_by_peek(std::string_view text, record* out) {
  std::uint32_t stack[bench::parser::stack_size]{};
  bench::parser consume{text, stack};
  for (typename Lexer::cursor tokens{text}; !tokens.peek(1).is_end() || !tokens.at_end();) {
    const auto token = tokens.next();
    consume(static_cast<int>(token.kind), token.offset, token.text.size());
  }
  return consume.summarize(out);
}

// About the limit for any scanner: a consumer alone, on the tokens that the first call for this text has
// stored.
template <class Lexer>
const std::vector<record>& stored_tokens(std::string_view text) {
  static std::map<std::pair<const char*, std::size_t>, std::vector<record>> by_text;
  std::vector<record>& tokens = by_text[{text.data(), text.size()}];
  if (tokens.empty()) {
    tokens.resize(text.size());
    tokens.resize(static_cast<std::size_t>(for_each<Lexer>(text, tokens.data()) - tokens.data()));
  }
  return tokens;
}

template <class Lexer>
record* write_stored(std::string_view text, record* out) {
  array_writer write{out};
  for (const record& token : stored_tokens<Lexer>(text)) write(token.kind, token.offset, token.length);
  return write.next;
}

template <class Lexer>
record* parse_stored(std::string_view text, record* out) {
  std::uint32_t stack[bench::parser::stack_size]{};
  bench::parser consume{text, stack};
  for (const record& token : stored_tokens<Lexer>(text)) consume(token.kind, token.offset, token.length);
  return consume.summarize(out);
}

}  // namespace

BENCH_EXPORT bench::scanner* scan(const char* /*setting*/) {
  return bench::make_scanner([](const char* text, std::size_t size, record* out) {
    return BENCH_ROUTE<grammars::BENCH_LEXER>({text, size}, out);
  });
}
