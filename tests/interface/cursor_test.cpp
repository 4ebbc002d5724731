// lexer<...>::cursor.
#include <string>
#include <type_traits>

#include "ctlex/ctlex.hpp"
#include "support/catch.hpp"
#include "support/text.hpp"

namespace ctlex::test::cursors {

enum class mode { code, raw, by_hand };
using lang =
    lexer<skip(" +"), rule(1, "[a-z]+"), literal(2, "<").push(mode::raw), rule(3, "[^>]+").in(mode::raw),
          literal(4, ">").in(mode::raw).pop(), rule(5, "^#"), rule(6, ".").in(mode::by_hand), max_depth(2)>;

static_assert(std::is_constructible_v<lang::cursor, std::string&>);
static_assert(!std::is_constructible_v<lang::cursor, std::string>);

static_assert([] {
  lang::cursor cursor{"a <b>"};
  return cursor.next().text == "a" && cursor.peek().kind == 2 && cursor.next().offset == 2 &&
         cursor.mode() == mode::raw && cursor.pop_mode() && cursor.next().kind == 1 && !cursor.at_end();
}());

TEST_CASE("past the last token, a cursor gives the end token again and again") {
  lang::cursor cursor{"a  "};
  CHECK_FALSE(cursor.at_end());
  CHECK(shown(cursor.next()) == "1<a>");
  for (const auto end : {cursor.peek(), cursor.next(), cursor.next(), cursor.peek()}) {
    CHECK(shown(end) == "-2<>");
    CHECK(end.is_end());
    CHECK(end.offset == 3);
  }
  CHECK(cursor.at_end());
  CHECK(lang::cursor{"  "}.at_end());
}

TEST_CASE("peek changes nothing that can be seen") {
  lang::cursor cursor{"a  <b"};
  cursor.next();
  CHECK(shown(cursor.peek()) == "2<<>");
  CHECK(cursor.offset() == 1);
  CHECK(cursor.rest() == "  <b");
  CHECK(cursor.mode() == mode::code);
  CHECK_FALSE(cursor.pop_mode());
  CHECK(shown(cursor.next()) == "2<<>");
  CHECK(cursor.offset() == 4);
  CHECK(cursor.mode() == mode::raw);
}

TEST_CASE("a copy of a cursor backtracks, modes and all") {
  lang::cursor cursor{"<a b>c"};
  cursor.next();
  const lang::cursor saved = cursor;
  while (!cursor.at_end()) cursor.next();
  cursor = saved;
  CHECK(shown(cursor.next()) == "3<a b>");
  CHECK(shown(cursor.next()) == "4<>>");
  CHECK(shown(cursor.next()) == "1<c>");
}

TEST_CASE("seek hands the text back after scanning by hand") {
  lang::cursor cursor{"r (?\n#) x"};
  cursor.next();
  cursor.seek(cursor.offset() + cursor.rest().find(')') + 1);
  CHECK(cursor.offset() == 7);
  CHECK(shown(cursor.next()) == "1<x>");
  cursor.seek(5);
  CHECK(shown(cursor.next()) == "5<#>");
  cursor.seek(9);
  CHECK(cursor.at_end());
  cursor.seek(0);
  CHECK(shown(cursor.next()) == "1<r>");
}

TEST_CASE("a mode call takes effect from offset(), even after a peek") {
  lang::cursor cursor{"a  b"};
  cursor.next();
  CHECK(shown(cursor.peek()) == "1<b>");
  cursor.set_mode(mode::by_hand);
  CHECK(shown(cursor.next()) == "6< >");
  CHECK(cursor.push_mode(mode::raw));
  CHECK(shown(cursor.peek()) == "3< b>");
  CHECK(cursor.pop_mode());
  CHECK(cursor.mode() == mode::by_hand);
  CHECK(shown(cursor.next()) == "6< >");
}

TEST_CASE("push_mode and pop_mode refuse at their limits and change nothing") {
  lang::cursor cursor{""};
  CHECK(cursor.push_mode(mode::raw));
  CHECK(cursor.push_mode(mode::by_hand));
  CHECK_FALSE(cursor.push_mode(mode::code));
  CHECK(cursor.mode() == mode::by_hand);
  CHECK(cursor.pop_mode());
  CHECK(cursor.pop_mode());
  CHECK_FALSE(cursor.pop_mode());
  CHECK(cursor.mode() == mode::code);
}

TEST_CASE("an open push gives its error token once, before the end token") {
  lang::cursor cursor{"<"};
  cursor.next();
  CHECK_FALSE(cursor.at_end());
  CHECK(shown(cursor.next()) == "!<>");
  CHECK(cursor.at_end());
  // Otherwise a loop that hands back after each token would never end.
  cursor.seek(cursor.offset());
  CHECK(cursor.at_end());
  CHECK(cursor.next().is_end());
}

}  // namespace ctlex::test::cursors
