// Perl's order of matching and lazy repeats, in regexes and in lexers, and lookaheads of several characters.
#include <string>

#include "ctlex/explain.hpp"
#include "ctlex/stream.hpp"
#include "support/catch.hpp"
#include "support/run_time.hpp"
#include "support/text.hpp"

namespace ctlex::test::perl_order {

// The matches, each followed by |. They must be the same by DFA and by simulation.
std::string found(std::string_view pattern, std::string_view text, entries options = {leftmost_first}) {
  const auto listed = [&] {
    std::string all;
    for (const match each : dynamic_regex{pattern, options}.find_all(text)) all.append(each.text).append("|");
    return all;
  };
  const std::string by_dfa = listed();
  options.emplace_back(simulate_nfa);
  CHECK(listed() == by_dfa);
  return by_dfa;
}

using comment = regex<"<!--(.*?)-->", leftmost_first>;
static_assert(comment::search("x <!-- a-b --> -->")->text == "<!-- a-b -->");
static_assert(comment::matches("<!-- a --> -->"));

TEST_CASE("the earlier alternative and the greedier repeat win") {
  CHECK(found("a|ab", "ab") == "a|");
  CHECK(found("a|ab", "ab", {}) == "ab|");
  CHECK(found("a*(ab)?", "aab") == "aa|||");
  CHECK(found("'s|'\\w+", "'said") == "'s|");
}

TEST_CASE("lazy repeats") {
  CHECK(found("<!--.*?-->", "<!-- a-b --> x <!-- c -->") == "<!-- a-b -->|<!-- c -->|");
  CHECK(found("a+?", "aa") == "a|a|");
  CHECK(found("ab??", "ab") == "a|");
  CHECK(found("a{2,4}?", "aaaaa") == "aa|aa|");
  CHECK(found("a{2,}?b", "aaab") == "aaab|");
  CHECK(found("(?U)a+b*?", "aabb") == "a|abb|");
  const std::string_view text = "<!--a--><!--b-->";
  CHECK(comment::groups(text, *comment::search(text)).get<1>() == "a");
}

TEST_CASE("matches, capture and the assertions ask whether the whole text can match") {
  CHECK(comment::capture("<!--a-->b-->")->get<1>() == "a-->b");
  CHECK(dynamic_regex{"a|ab", {leftmost_first}}.matches("ab"));
  CHECK(dynamic_regex{"(a+?)(a*?)", {leftmost_first}}.capture("aaa")->get(2) == "aa");
  static_assert(equivalent<"a+?|ab", "a+|ab", leftmost_first>);
  CHECK(to_pattern(dynamic_regex{"a+?", {leftmost_first}}) == "a+");
}

TEST_CASE("matches works where only the DFA for a search is small") {
  const dynamic_regex marked{"|(?s).*a.{30}", {leftmost_first, max_states(100)}};
  CHECK(marked.matches("ba" + repeated("a", 30)));
  CHECK_FALSE(marked.matches("ab" + repeated("a", 30)));
}

TEST_CASE("a DFA that is too large is given up, unless max_states is given") {
  const dynamic_regex wide{"[ab]*a[ab]{30}", {leftmost_first}};
  CHECK((wide.state_count() == 0 && wide.contains(repeated("a", 31))));
  CHECK_THAT(explain(wide), contains("no DFA"));
  CHECK_THAT(regex_refusal("[ab]*a[ab]{30}", {leftmost_first, max_states(100)}), contains("simulate_nfa"));
}

TEST_CASE("leftmost_first gives a minimal DFA") {
  static_assert(regex<"a|ab+c", leftmost_first>::state_count() == 2);
  CHECK_THAT(explain(dynamic_regex{"a+?(?=bc)", {leftmost_first}}),
             contains("ordered NFA") && contains("ended 2 back"));
}

TEST_CASE("under the option, the first rule of a lexer that matches wins") {
  CHECK(tokens_of({leftmost_first, "if", "[a-z]+"}, "iffy") == "0<if> 1<fy>");
  CHECK(tokens_of({leftmost_first, R"(if\b)", "[a-z]+?(?=y|$)", "."}, "iffy") == "1<iff> 1<y>");
  CHECK(tokens_of({leftmost_first, "a*?", "b"}, "aab") == "0<a> 0<a> 1<b>");
  CHECK_THAT(lexer_refusal({leftmost_first, "=", "=="}),
             contains("unreachable") && contains("hidden by rule 0"));
  CHECK(tokens_of({leftmost_first, rule(0, "a(?=bc)"), rule(1, "ab?").shortest()}, "ab") == "1<a> !<b>");
  CHECK(lexer_refusal({leftmost_first, "==", "="}) == "accepted");
}

TEST_CASE("the modifier orders one rule, and the longest rule still wins") {
  using lang = lexer<rule(1, R"(/\*.*?\*/)").leftmost_first(), rule(2, "if"), rule(3, "[a-z]+"),
                     rule(4, "/[*a-z/]*!")>;
  static_assert(has_kinds<lang>("/*a*/if/**/iffy", {1, 2, 1, 3}));
  CHECK(listing(lang::tokenize("/*a*/b*/!/*c*/")) == "4</*a*/b*/!> 1</*c*/>");
  CHECK_THAT(explain<lang>(), contains("keywords found by hash instead of by states: 1"));
  CHECK(tokens_of({rule(1, "[a-z]+?").leftmost_first().except("a")}, "abc") == "1<ab> 1<c>");
  CHECK(tokens_of({define("text", ".*?"), rule(1, "<{text}>").leftmost_first()}, "<a><b>") ==
        "1<<a>> 1<<b>>");
}

TEST_CASE("a lookahead at a regex's end is no part of the match") {
  using weight = regex<R"((\d+)(?=kg))">;
  static_assert(weight::search("3m 40kg")->text == "40" && !weight::matches("40kg"));
  const std::string_view text = "3m 40kg";
  CHECK(weight::groups(text, *weight::search(text)).get<1>() == "40");
  for (const entries& options : {entries{}, entries{leftmost_first}}) {
    CHECK(found(R"(\d+(?=kg))", "3m 40kg 7kg 9", options) == "40|7|");
    CHECK(found(R"(\d+(?!kg))", "40kg 7k 9", options) == "4|7|9|");
    CHECK(found("a(?=bc)|b(?!c$)", "abcabc", options) == "a|b|a|");
  }
  CHECK(found("[a-z]+(?=ing)", "singing in", {leftmost_first, max_states(20)}) == "sing|");
  CHECK(found("a(?=bcd)|ab", "abcd", {}) == "ab|");
  CHECK(found("a(?=bcd)|ab", "abcd abc") == "a|ab|");
  CHECK(found(".+?(?=é€)", "aé€é€", {leftmost_first, utf8}) == "a|é€|");
  CHECK(found("a(?!éb)", "aé\xFF", {utf8}) == "a|");
}

TEST_CASE("a lookahead may stand anywhere") {
  CHECK(found(R"(\b(?!if\b)\w+)", "if iffy x if") == "iffy|x|");
  CHECK(found("<!--(?:(?!-->).)*-->", "<!-- a--b --> -->", {}) == "<!-- a--b -->|");
  CHECK(found("(?=ab*c*)\\w", "ba") == "a|");
  CHECK(found("{word}c", "abc adc", {define("word", "a(?=bc).")}) == "abc|");
  static_assert(equivalent<"(?!ab)[ab]{2}", "aa|b[ab]">);
}

TEST_CASE("a negative lookahead does not count toward a rule's length") {
  using lang = lexer<R"(\d+\.(?!\.\.))", R"(\d+)", R"(\.+)", "a(?!bc)", "ab">;
  const std::string text = "1..2...abd";
  CHECK(listing(lang::tokenize(text)) == "0<1.> 2<.> 1<2> 2<...> 4<ab> !<d>");
  stream<lang> in;
  std::string given;
  const auto note = [&given](auto each) { given.append(given.empty() ? "" : " ").append(shown(each)); };
  for (const char& byte : text) in.feed({&byte, 1}, note);
  in.finish(note);
  CHECK(given == listing(lang::tokenize(text)));
}

TEST_CASE("a rule that is accepted late wins over a later keyword, but not over an earlier one") {
  CHECK(tokens_of({"[a-z]+(?=::)|::", "if", "[a-z]+"}, "if::if") == "0<if> 0<::> 1<if>");
  CHECK(tokens_of({"if", "[a-z]+(?=::)|::", "[a-z]+"}, "if::a::") == "0<if> 1<::> 1<a> 1<::>");
}

TEST_CASE("a rule that is accepted late keeps its label, its skip and its change of mode") {
  const dynamic_lexer lang{skip("a(?=bc)|x").to(1), invalid("b(?!dd)").label("lone b").in(1),
                           rule(1, "[cd]").in(1)};
  CHECK(listing(lang.tokenize("abcbdc")) == "!<b> 1<c> !<b> 1<d> 1<c>");
  CHECK(lang.error_reason(*std::next(lang.tokenize("abcbdc").begin(), 2)) == "lone b");
}

TEST_CASE("under leftmost_first a count may be up to 65,535") {
  const dynamic_regex pattern{"a{20,1024}", {leftmost_first}};
  const std::string text(1100, 'a');
  CHECK(pattern.search(text).value().text.size() == 1024);
  CHECK(dynamic_regex::try_compile("a{65535}", {leftmost_first, simulate_nfa}));
  CHECK_THROWS_WITH((dynamic_regex{"a{65536}", {leftmost_first}}), contains("a count is at most"));
}

}  // namespace ctlex::test::perl_order
