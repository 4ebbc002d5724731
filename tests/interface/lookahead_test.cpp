// A cursor's at, accept and peek(n), the dynamic cursor, and expect.
#include <cstddef>
#include <string>
#include <string_view>

#include "ctlex/dynamic.hpp"
#include "ctlex/parsing.hpp"
#include "ctlex/stream.hpp"
#include "support/catch.hpp"
#include "support/text.hpp"

namespace ctlex::test::lookahead {

constexpr auto rules = group(
    skip(" +"), rule('k', "[a-z]+").label("a key"), rule('1', "[0-9]+").label("a number"),
    rule('.', R"([0-9]+\.)").label("a number"), literal(',', ","), literal('\n', "\n").label("a line break"),
    rule('s', "\"[^\"]*\""), invalid("\"").label("unclosed string"));
using lang = lexer<rules>;

void check_lookahead(auto in) {
  CHECK((in.at('k') && in.at(',', 'k') && !in.at(',', '1')));
  CHECK((in.peek(0).text == "a" && in.peek(2).text == "12" && in.peek(1).text == ","));
  CHECK(in.peek(static_cast<std::size_t>(-1)).is_end());
  CHECK((!in.accept(',') && in.offset() == 0));
  CHECK((in.accept(',', 'k').value().text == "a" && in.offset() == 1));
  const auto fixed = in;
  CHECK((fixed.at(',') && fixed.peek(1).text == "12" && fixed.peek(2).is_end()));
  CHECK((in.next().text == "," && in.next().text == "12" && in.at(lang::end_kind)));
}

TEST_CASE("a cursor looks ahead, and takes a token only if it is wanted") {
  check_lookahead(lang::cursor{"a, 12"});
  check_lookahead(dynamic_lexer::cursor{dynamic_lexer{rules}, "a, 12"});
  static_assert(lang::cursor{"a, 12"}.peek(2).text == "12" && lang::cursor{"a"}.accept('k'));
  static_assert(sizeof(lexer<rules, compact>::cursor) <= 224);
}

TEST_CASE("the error for an open push comes again after a peek past it is dropped") {
  lexer<rule(0, "a").push(1), rule(1, "b").in(1, 2)>::cursor in{"a"};
  in.next();
  CHECK(in.peek(1).is_end());
  in.set_mode(2);
  CHECK((in.next().is_error() && in.next().is_end()));
}

void check_has_no_modes(auto in) {
  in.set_mode(3);
  CHECK(in.mode() == 0);
  CHECK((in.push_mode(3) && in.mode() == 0 && in.pop_mode() && !in.pop_mode()));
}

TEST_CASE("a lexer without modes stays in mode 0, however it is read") {
  check_has_no_modes(lang::cursor{"a"});
  check_has_no_modes(dynamic_lexer::cursor{dynamic_lexer{rules}, "a"});
  check_has_no_modes(stream<lang>{});
}

std::string complaint(std::string_view text, auto... wanted) {
  const auto what_of = [&](auto in) -> std::string {
    try {
      return "took " + std::string(expect(in, wanted...).text);
    } catch (const syntax_error& error) {
      CHECK((error.offset() == in.peek().offset && error.length() == in.peek().text.size()));
      return error.what();
    }
  };
  std::string words = what_of(lang::cursor{text});
  CHECK(what_of(dynamic_lexer::cursor{dynamic_lexer{rules}, text}) == words);
  return words;
}

TEST_CASE("expect says what it wanted and what it found") {
  CHECK(complaint(" a", ',', 'k') == "took a");
  CHECK(complaint(" 12", 'k', ',') == "expected a key or ',', found '12'");
  CHECK(complaint("", 'k', '1', '.', ',') == "expected a key, a number or ',', found the end of the input");
  CHECK(complaint("\n", lang::end_kind) == "expected the end of the input, found a line break");
  CHECK(complaint("\"a", 'k') == "unclosed string");
  CHECK(complaint("?", lang::error_kind) == "took ?");
  CHECK(complaint(std::string_view("\"\x1B\0\u00A0\"", 6), 'k') ==
        R"(expected a key, found '"\x1B\x00<U+00A0>"')");
  CHECK(complaint(repeated("a", 1000), ',') == "expected ',', found '" + repeated("a", 40) + "...'");
  static_assert([] {
    lang::cursor in{"a"};
    return expect(in, 'k').text == "a";
  }());
}

}  // namespace ctlex::test::lookahead

namespace derived_cursor {

enum class kind { word };

// A private name of the cursor must not hide the user's own.
struct parser : ctlex::lexer<ctlex::rule(kind::word, "[a-z]+")>::cursor {
  using cursor::cursor;
  kind next_kind() { return next().kind; }
};

TEST_CASE("a class derived from a cursor may name its own enum `kind`") {
  CHECK(parser{"a"}.next_kind() == kind::word);
}

}  // namespace derived_cursor
