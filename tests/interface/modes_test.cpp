// Modes: .in, .in_all, .to, .push, .pop and max_depth.
#include <string>
#include <type_traits>

#include "ctlex/ctlex.hpp"
#include "support/catch.hpp"
#include "support/run_time.hpp"
#include "support/text.hpp"

namespace ctlex::test::modes {

// The starting mode is the one whose value is 0, which need not be the first.
enum class mode { comment = 7, code = 0, text = 200 };
using lang =
    lexer<rule(1, "[a-z]+"), literal(2, "'").to(mode::text), rule(3, "[^'#]+").in(mode::text),
          literal(4, "'").in(mode::text).to(mode::code), literal(5, "#").in_all(),
          skip(R"(\()").in(mode::code, mode::comment).push(mode::comment),
          skip(R"(\))").in(mode::code, mode::comment).pop(), skip("[^()#]+").in(mode::comment), max_depth(2)>;
static_assert(std::is_same_v<lang::mode_type, mode>);
static_assert(std::is_same_v<lexer<"[a-z]+", "[0-9]+", " +">::mode_type, int>);
static_assert(has_kinds<lang>("a'b'(c(d))e(", {1, 2, 3, 4, 1, -1}));

TEST_CASE("modes are exclusive, and a rule without .in is active in mode 0 only") {
  CHECK(listing(lang::tokenize("a'b (c'd ")) == "1<a> 2<'> 3<b (c> 4<'> 1<d> !< >");
}

TEST_CASE(".in_all() is active in every mode") {
  CHECK(listing(lang::tokenize("#'#'(#)")) == "5<#> 2<'> 5<#> 4<'> 5<#>");
}

TEST_CASE("pushes nest") { CHECK(listing(lang::tokenize("a(b(c)d)e")) == "1<a> 1<e>"); }

TEST_CASE("a push past max_depth is an error token and leaves the mode") {
  CHECK(listing(lang::tokenize("(((x))a")) == "!<(> 1<a>");
}

TEST_CASE("max_depth is 64 by default") {
  const entries grammar{skip("<").in_all().push(1), skip(">").in(1).pop()};
  CHECK(tokens_of(grammar, repeated("<", 64) + repeated(">", 64)).empty());
  CHECK(tokens_of(grammar, repeated("<", 65) + repeated(">", 64)) == "!<<>");
}

TEST_CASE("max_depth may be far above the default") {
  const entries grammar{skip("<").in_all().push(1), skip(">").in(1).pop(), max_depth(1000)};
  CHECK(tokens_of(grammar, repeated("<", 1001) + repeated(">", 1000)) == "!<<>");
}

TEST_CASE("a pop with nothing pushed is an error token and leaves the mode") {
  CHECK(listing(lang::tokenize("a)b")) == "1<a> !<)> 1<b>");
  CHECK(tokens_of({rule(1, "a").to(1), rule(2, "bb").in(1).pop(), rule(3, "a").in(1)}, "abba") ==
        "1<a> !<bb> 3<a>");
}

TEST_CASE("a push left open gives one last, empty error token") {
  CHECK(listing(lang::tokenize("a((b")) == "1<a> !<>");
  CHECK((*lang::tokenize("((b").begin()).offset == 3);
  CHECK(listing(lang::tokenize("'b")) == "2<'> 3<b>");
}

TEST_CASE(".to() replaces the current mode and keeps the pushes") {
  CHECK(tokens_of({rule(1, "a").push(1), rule(2, "a").in(1).to(2), rule(3, "a").in(2).pop()}, "aaaaaa") ==
        "1<a> 2<a> 3<a> 1<a> 2<a> 3<a>");
}

TEST_CASE("a malformed lexeme may change mode") {
  CHECK(tokens_of({invalid("!").to(1), rule(1, "a"), rule(2, "a").in(1)}, "a!a") == "1<a> !<!> 2<a>");
}

TEST_CASE("a keyword is one only in its own modes, and may change mode") {
  const entries grammar{skip(" ").in_all(), literal(1, "asm").to(1), literal(2, "end").in(1).to(0),
                        rule(3, "[a-z]+").in_all()};
  CHECK(tokens_of(grammar, "end asm asm end end") == "3<end> 1<asm> 3<asm> 2<end> 3<end>");
}

TEST_CASE("winning in one mode makes a rule reachable") {
  CHECK(tokens_of({rule(1, "[a-z]+"), rule(2, "if").in(0, 1), skip(" ").to(1)}, "if if") == "1<if> 2<if>");
  CHECK_THAT(lexer_refusal({rule(1, "[a-z]+").in_all(), rule(2, "if").in(0, 1), skip(" ").to(1)}),
             contains("unreachable"));
}

TEST_CASE("in a mode with no rules, every byte is an error") {
  CHECK(tokens_of({rule(1, "a").to(5)}, "aaa") == "1<a> !<a> !<a>");
}

enum start_condition : unsigned { initial, quoted = 0x80000000U };
using flex_like = lexer<rule(1, "'").to(quoted), rule(2, "'").in(quoted).to(0)>;
static_assert(std::is_same_v<flex_like::mode_type, start_condition>);
static_assert([] {
  flex_like::cursor tokens{"''"};
  return tokens.next().kind == 1 && tokens.mode() == quoted && tokens.next().kind == 2 &&
         tokens.mode() == initial;
}());

}  // namespace ctlex::test::modes
