// The assertions on languages.
#include <optional>
#include <string>
#include <string_view>

#include "ctlex/ctlex.hpp"
#include "generate/patterns.hpp"
#include "oracle/regex.hpp"
#include "support/catch.hpp"

namespace ctlex::test::assertions {

using namespace std::string_view_literals;

// The algebraic laws, with r, s and t standing for languages that overlap.
constexpr auto rst = group(define("r", "ab?"), define("s", "b*"), define("t", "a|ba"));
static_assert(equivalent<"{r}|{s}", "{s}|{r}", rst>);
static_assert(equivalent<"{r}|({s}|{t})", "({r}|{s})|{t}", rst>);
static_assert(equivalent<"{r}({s}{t})", "({r}{s}){t}", rst>);
static_assert(equivalent<"{r}({s}|{t})", "{r}{s}|{r}{t}", rst>);
static_assert(equivalent<"({s}|{t}){r}", "{s}{r}|{t}{r}", rst>);
static_assert(equivalent<"(){r}()|{r}", "{r}", rst>);
static_assert(equivalent<"{r}*", "({r}|)*", rst>);
static_assert(equivalent<"{r}**", "{r}*", rst>);
static_assert(equivalent<"{r}*", "|{r}{r}*", rst>);
static_assert(equivalent<"({r}{t})*{r}", "{r}({t}{r})*", rst>);
static_assert(equivalent<"(a|b)*", "(a*b*)*">);
static_assert(!equivalent<"{r}{t}", "{t}{r}", rst>);

static_assert(subset<"if|else", "[a-z]+"> && !subset<"[a-z]+", "if|else"> && subset<"a", "a">);
static_assert(disjoint<"[0-9]+", "[a-z]\\w*"> && !disjoint<"a*", "b*">);
static_assert(is_finite<"a{1,5}"> && is_finite<"()*"> && !is_finite<"ab*c">);
static_assert(!is_empty<"a"> && !is_empty<""> && is_empty<R"([^\s\S])">);
static_assert(expect_equivalent<"a|b", "[ab]"> && expect_subset<"if", "[a-z]+"> && expect_disjoint<"a", "b">);

// A language is what `matches` accepts, so anchors take part, and a loop that leads nowhere adds nothing.
static_assert(equivalent<R"(^\ba+$)", "a+"> && is_empty<R"(a\bb|a^b)"> && is_finite<R"(a|b+\bc)">);
static_assert(equivalent<R"((?m)a$\s+^b)", R"(a(\r?\n)(\s*\n)?b)">);

static_assert(equivalent<"ab", "[Aa][Bb]", ignore_case> && equivalent<R"("a*")", R"(a\*)", lex_syntax>);
static_assert(subset<"é", ".", utf8> && !subset<"é", ".">);

static_assert(counterexample<"a*", "a+">->empty());
static_assert(!counterexample<"a+", "aa*">);
static_assert(*counterexample<R"(a|[\x80\x7f]b)", "a"> == "\177b");
static_assert(*counterexample<".", R"([^\0\n])"> == "\0"sv);

static_assert(is_total<lexer<"[a-z]+", "[^a-z]">>);
static_assert(!is_total<lexer<"[a-z]+", ".">>);
static_assert(!is_total<lexer<"ab", "[^a]">>);
static_assert(is_total<lexer<"a$", "a(?=.)", "[^a]">> && !is_total<lexer<"a(?=(?s:.))", "[^a]">>);
enum class mode { outer, inner };
static_assert(!is_total<lexer<skip("a").to(mode::inner), skip("[^a]").in_all()>>);

/// The oracle's answer for patterns over a, b and c: the first text, by length and then order, in just one.
std::optional<std::string> first_difference(std::string_view left, std::string_view right) {
  const oracle::regex one(left);
  const oracle::regex other(right);
  for (const std::string& text : generate::all_texts("abc", 6)) {
    if (one.matches(text) != other.matches(text)) return text;
  }
  return std::nullopt;
}

#define CTLEX_CHECK_COUNTEREXAMPLE(left, right) \
  CHECK(std::string(counterexample<left, right>.value()) == first_difference(left, right).value())

TEST_CASE("a counterexample is the shortest, and the first in byte order") {
  CTLEX_CHECK_COUNTEREXAMPLE("(a|b)*abb", "(a|b)*bb");
  CTLEX_CHECK_COUNTEREXAMPLE("c|b|aa", "a{3}");
  CTLEX_CHECK_COUNTEREXAMPLE("a{0,4}", "a*");
  CTLEX_CHECK_COUNTEREXAMPLE("cb|ca", "bc|ca");
  CTLEX_CHECK_COUNTEREXAMPLE("(ab|c)*$", "^(c*ab)*c?");
}

}  // namespace ctlex::test::assertions
