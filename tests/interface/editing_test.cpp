// A cursor's state() and scanned_to(), and a cursor that goes on from them.
#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_set>

#include "ctlex/dynamic.hpp"
#include "support/catch.hpp"

namespace ctlex::test::editing {

enum class mode { code, text };

constexpr auto rules =
    group(skip(" +"), rule(0, "[a-z]+"), rule(1, R"(\d+(\.\d+)?)"), rule(2, "[.;]"), rule(3, "^#"),
          literal(4, "`").push(mode::text), literal(5, "}").pop(), rule(6, "[^`{]+").in(mode::text),
          literal(7, "{").in(mode::text).push(mode::code), literal(8, "`").in(mode::text).pop(), utf8);
using lang = lexer<rules>;

constexpr lang::cursor after(std::string_view text, int tokens) {
  lang::cursor in{text};
  for (; tokens > 0; --tokens) in.next();
  return in;
}

static_assert(after("`a{", 3).state().depth() == 2 && after("`a", 2).state().mode() == mode::text);
static_assert(lang::cursor{"`a`b", 1, after("`", 1).state()}.next().kind == 6);
static_assert(after("1.x", 1).scanned_to() == 3);

TEST_CASE("states are equal if the mode and the open pushes are") {
  CHECK(after("a `b` c", 5).state() == lang::state{});
  CHECK(after("`{", 2).state() == after("x `y{z", 5).state());
  CHECK(after("`{", 2).state() != lang::state{});
  std::unordered_set<lang::state> distinct;
  for (int tokens = 0; tokens <= 8; ++tokens) distinct.insert(after("`{`{}`}`", tokens).state());
  CHECK(distinct.size() == 5);
  CHECK(std::hash<lang::state>{}(after("`", 1).state()) != std::hash<lang::state>{}(lang::state{}));
}

TEST_CASE("a peek changes neither the state nor scanned_to") {
  lang::cursor in = after("a `1", 1);
  CHECK(in.peek(1).text == "1");
  CHECK(in.state() == lang::state{});
  CHECK(in.scanned_to() == 2);
  in = after("a 1.x", 1);
  CHECK(in.peek().text == "1");
  in.set_mode(mode::text);
  CHECK(in.scanned_to() == 2);
}

TEST_CASE("scanned_to covers a rollback, a whole character and the end of the text") {
  CHECK(after("ab c", 0).scanned_to() == 0);
  CHECK(after("ab c", 1).scanned_to() == 3);
  CHECK(after("12.x y", 1).scanned_to() == 4);
  CHECK(after("ab€ c", 1).scanned_to() == 5);
  CHECK(after("ab", 1).scanned_to() == 3);
  CHECK(after("12.", 1).scanned_to() == 4);
  CHECK(after("", 1).scanned_to() == 1);
  lang::cursor in = after("ab cd e", 2);
  in.seek(0);
  CHECK(in.scanned_to() == 6);
}

TEST_CASE("a resumed cursor sees the text before it, and counts from the text's start") {
  CHECK(lang::cursor{"a\n#", 2, {}}.next() == token<int>{3, "#", 2});
  CHECK(lang::cursor{"a #", 2, {}}.next().is_error());
  CHECK(lang::cursor{"a b", 2, {}}.scanned_to() == 2);
  CHECK(lang::cursor{"a", 99, {}}.offset() == 1);
  CHECK(lang::basic_cursor<char16_t>{u"`é`", 1, after("`", 1).state()}.next().text == u"é");
}

TEST_CASE("a resumed cursor reports an open push once") {
  CHECK(lang::cursor{"`", 1, after("`", 1).state()}.next().is_error());
  CHECK(lang::cursor{"`", 1, after("`", 2).state()}.next().is_end());
  CHECK(lang::cursor{"`a", 1, after("`", 2).state()}.peek(1).is_error());
}

TEST_CASE("a dynamic lexer has states too") {
  const dynamic_lexer twin{rules};
  dynamic_lexer::cursor in{twin, "`a{b}c`"};
  for (int tokens = 0; tokens < 4; ++tokens) in.next();
  const dynamic_lexer::state here = in.state();
  CHECK((here.depth() == 2 && here.mode() == 0 && in.scanned_to() == 5));
  dynamic_lexer::cursor again{twin, "`a{b}cd`", 4, here};
  CHECK(again.state() == here);
  CHECK(again.peek(1).text == "cd");
  while (!again.at_end()) again.next();
  CHECK(std::unordered_set{again.state(), dynamic_lexer::state{}, here}.size() == 2);
}

TEST_CASE("without modes, a state counts the pushes") {
  using plain = lexer<"a">;
  plain::cursor in{"aa"};
  in.push_mode(3);
  plain::cursor again{"aa", 1, in.state()};
  CHECK((again.state().depth() == 1 && again.pop_mode() && !again.pop_mode()));
}

}  // namespace ctlex::test::editing
