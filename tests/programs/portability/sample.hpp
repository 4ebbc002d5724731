// A small language, a text in it, and a digest of its tokens that the compiler works out by the table walk.
// Every other route, on every platform, must arrive at the same digest.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include <ctlex/ctlex.hpp>

namespace sample {

enum class tok { kw_let, kw_while, name, number, string, plus, plus_equal, semicolon };

// It has a word run, a space run, a quote and keywords, so that it takes every part of a window.
inline constexpr auto rules = ctlex::group(
    ctlex::define("digit", "[0-9]"), ctlex::skip(R"(\s+)"), ctlex::skip(R"((?s)/\*.*\*/)").shortest(),
    ctlex::literal(tok::kw_let, "let"), ctlex::literal(tok::kw_while, "while"),
    ctlex::rule(tok::name, R"([a-z_\x80-\xff][a-z0-9_\x80-\xff]*)"),
    ctlex::rule(tok::number, R"({digit}+(\.{digit}+)?)").label("an unused label"),
    ctlex::rule(tok::string, R"("([^"\\\n]|\\.)*")"), ctlex::literal(tok::plus, "+"),
    ctlex::literal(tok::plus_equal, "+="), ctlex::literal(tok::semicolon, ";"));

using lexer = ctlex::lexer<rules>;
using compact_lexer = ctlex::lexer<rules, ctlex::compact>;

inline constexpr std::string_view text =
    "let caf\xC3\xA9 += 3.25 + letter; /* a comment that is long enough to cross the edge of a window */\n"
    "while whiles + \"a string with \\\"escapes\\\" and \xFF in it\" + \"plain\"; 1. ? \"unclosed\n"
    "let a_name_of_more_than_sixteen_bytes+=while;let x+y+z;\t\r\n        let total += 1000000 + x1;\n"
    "while done + \"\" + 0.5; /**/ let last /* unclosed";

// Windows leave a short text to direct code.
inline constexpr auto three_copies = [] {
  std::array<char, 3 * text.size()> copies{};
  for (std::size_t at = 0; at < copies.size(); ++at) copies[at] = text[at % text.size()];
  return copies;
}();
inline constexpr std::string_view long_text{three_copies.data(), three_copies.size()};

/// Folds tokens into one number that depends on their order, kinds and places.
struct digest {
  std::uint32_t value = 0;

  template <class Token>
  constexpr void operator()(const Token& token) {
    value = value * 31 + static_cast<std::uint32_t>(token.kind);
    value = value * 31 + static_cast<std::uint32_t>(token.offset);
    value = value * 31 + static_cast<std::uint32_t>(token.text.size());
  }
};

template <class Lexer>
constexpr std::uint32_t by_range(std::string_view input) {
  digest sum;
  for (auto token : Lexer::tokenize(input)) sum(token);
  return sum.value;
}

template <class Lexer>
constexpr std::uint32_t by_callback(std::string_view input) {
  digest sum;
  Lexer::for_each(input, [&](auto token) { sum(token); });
  return sum.value;
}

template <class Lexer>
constexpr std::uint32_t by_cursor(std::string_view input) {
  digest sum;
  for (typename Lexer::cursor cursor{input}; !cursor.at_end();) sum(cursor.next());
  return sum.value;
}

inline constexpr std::uint32_t expected = by_range<lexer>(long_text);

template <class Lexer>
constexpr bool every_route_agrees() {
  return by_range<Lexer>(long_text) == expected && by_callback<Lexer>(long_text) == expected &&
         by_cursor<Lexer>(long_text) == expected;
}

// One lexer for every width. Long names and strings, and the number of copies, bring in the vector code.
using unicode_lexer =
    ctlex::lexer<ctlex::unicode_classes, ctlex::literal(0, "let"), ctlex::literal(1, "пусть"),
                 ctlex::rule(2, R"(\w+)"), ctlex::rule(3, R"("[^"]*")"), ctlex::rule(4, "(?<!é)[=;]"),
                 ctlex::skip(" +")>;

/// The kinds of the tokens of some copies of a line, by every route. It is 0 if the routes differ.
template <class Char, std::size_t Size>
static std::uint32_t unicode_kinds(const Char (&line)[Size]) {
  std::array<Char, 8 * (Size - 1)> copies{};
  for (std::size_t at = 0; at < copies.size(); ++at) copies[at] = line[at % (Size - 1)];
  const std::basic_string_view<Char> input{&copies.front(), copies.size()};
  std::uint32_t sums[3]{};
  const auto add = [&sums](int route, int kind) {
    sums[route] = sums[route] * 31 + static_cast<std::uint32_t>(kind);
  };
  for (auto token : unicode_lexer::tokenize(input)) add(0, token.kind);
  unicode_lexer::for_each(input, [&](auto token) { add(1, token.kind); });
  for (unicode_lexer::basic_cursor<Char> cursor{input}; !cursor.at_end();) add(2, cursor.next().kind);
  return sums[0] == sums[1] && sums[0] == sums[2] ? sums[0] : 0;
}

#define SAMPLE_LINE(prefix) \
  prefix##"let a = b; let name_of_some_length = \"in quotes: \u8022 \uFF22\"; пусть é= \U00020061 "

static inline bool every_width_agrees() {
  const std::uint32_t kinds = unicode_kinds(SAMPLE_LINE());
  return kinds != 0 && unicode_kinds(SAMPLE_LINE(u)) == kinds && unicode_kinds(SAMPLE_LINE(L)) == kinds;
}

}  // namespace sample
