// Modifiers on a group, fixed_string and pairwise_disjoint.
#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "ctlex/dynamic.hpp"
#include "support/catch.hpp"

namespace ctlex::test::composition {

enum class mode { code, hole, text };

constexpr auto words = group(literal(0, "if"), rule(1, "[a-z]+").except("no"), define("d", "[0-9]"));
constexpr auto grammar = group(group(words.ignore_case(), rule(2, "{d}").in(mode::text),
                                     rule(3, "-").in_all(), group(rule(4, "}")).in(mode::hole), rule(5, "x!"))
                                   .in(mode::code, mode::hole),
                               group(rule(6, ";"), rule(7, ",").in(mode::hole)).in_all(), rule(8, "="));

/// For each mode, the kinds of the tokens of one text. A dot is an error.
std::string kinds_by_mode(const auto& start) {
  using cursor_mode = decltype(start.mode());
  std::string kinds;
  for (const mode each : {mode::code, mode::hole, mode::text}) {
    auto in = start;
    for (in.set_mode(static_cast<cursor_mode>(each)); !in.at_end();) {
      const auto next = in.next();
      kinds += next.is_error() ? '.' : static_cast<char>('0' + next.kind);
    }
    kinds += ' ';
  }
  return kinds;
}

TEST_CASE("a group's modifiers reach the rules that have none of their own") {
  const std::string_view text = "IF1-}x!;,=X!";
  const std::string expected = "0.3.56.81. 0.34567.1. ..23...6.... ";
  CHECK(kinds_by_mode(lexer<grammar>::cursor{text}) == expected);
  CHECK(kinds_by_mode(dynamic_lexer::cursor{dynamic_lexer{grammar}, text}) == expected);
  STATIC_REQUIRE(std::is_same_v<lexer<words.in(mode::code)>::mode_type, mode>);
  CHECK(lexer<words.ignore_case()>::cursor{"NO"}.next().text == "N");
}

TEST_CASE("a group takes a range of modes, and more than one .in") {
  const dynamic_lexer lang{group("a").in(std::vector{1, 2}).in(4)};
  std::string active;
  for (int each = 0; each < 6; ++each) {
    dynamic_lexer::cursor in{lang, "a"};
    in.set_mode(each);
    active += in.next().is_error() ? '.' : 'a';
  }
  CHECK(active == ".aa.a.");
  CHECK_THROWS_WITH(dynamic_lexer{group("a").in(std::vector<int>{})}, contains("no modes"));
  CHECK_THROWS_WITH((dynamic_regex_set{{"a"}, {group("b").in(1)}}), contains("only a lexer has modes"));
}

constexpr fixed_string digits = "[0-9]+";
constexpr std::string_view view = "a+b";

template <fixed_string Item>
struct list_of {
  using type = regex<Item + "(?:," + Item + ")*">;
};

static_assert(regex<digits + "," + digits>::matches("1,23") && regex<"-" + digits>::matches("-1"));
static_assert(list_of<digits>::type::matches("1,2") && list_of<"a">::type::matches("a,a"));
static_assert(regex<fixed_string<view.size()>{view}>::matches("aab"));
static_assert(regex<fixed_string{std::array{'a', '+'}}>::matches("aa"));
static_assert(fixed_string{std::to_array("ab")} + "c" == "abc" &&
              fixed_string{std::array<char, 4>{}}.size() == 0);
static_assert(digits == fixed_string<9>{std::string_view{digits}} && digits != view &&
              fixed_string{u8"é"} == "é");
static_assert(fixed_string<9>{"abc"}.size() == 3 && fixed_string<9>{digits} == digits);
static_assert((fixed_string{"a\0"} + "b").size() == 3 &&
              subset<digits, digits + "?|" + digits, leftmost_first>);

TEST_CASE("a fixed_string stands wherever a pattern or a text does") {
  constexpr fixed_string name = "n";
  using lang =
      lexer<define(name, digits), literal(0, name + "+"), rule(1, "{" + name + "}").except(digits + "0"),
            group(skip(name)), invalid(digits).label(name)>;
  CHECK(lang::cursor{"nn+"}.next().kind == 0);
  CHECK(lang::error_reason(lang::cursor{"10"}.next()) == "n");
  CHECK(regex<"(?<" + name + ">.)">::capture("x")->get<name>() == "x");
  CHECK(regex_set<digits, name>::matches(name).contains(1));
  CHECK(dynamic_regex{digits + "x"}.matches("1x"));
  CHECK(dynamic_lexer{name, skip(digits)}.tokenize("1n").begin()->offset == 1);
}

static_assert(pairwise_disjoint<"a+", "b+", "ab", "{d}", define("d", "[0-9]")>);
static_assert(!pairwise_disjoint<"a", "b", "c", "[cd]"> && !pairwise_disjoint<"x?", "a", "y*">);
static_assert(expect_pairwise_disjoint<"a", "b", "A"> && !pairwise_disjoint<"a", "b", "A", ignore_case>);
static_assert(pairwise_disjoint<"a|a"> && pairwise_disjoint<> && !pairwise_disjoint<group("a", "b"), "b">);
static_assert(pairwise_disjoint<"x", "(?!ab)..", "ab"> && !pairwise_disjoint<"x", "(?!ab)..", "a.">);

}  // namespace ctlex::test::composition
