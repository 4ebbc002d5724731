// The groups of small patterns against the backtracking oracle, by tagged DFA and by simulation. Random
// patterns are in regex_test.cpp.
#include <string>
#include <vector>

#include "compare/regexes.hpp"
#include "generate/patterns.hpp"
#include "support/catch.hpp"
#include "support/text.hpp"

namespace ctlex::test::group_properties {

void check_all(const std::vector<std::string>& patterns, const std::vector<std::string>& texts,
               oracle::flags flags = {}) {
  for (const std::string& pattern : patterns) REQUIRE(compare_groups(pattern, flags, texts));
}

TEST_CASE("the groups of every small pattern on every short text") {
  check_all(generate::all_patterns({"a", "(b)", "(.)", "()"}, 5), generate::all_texts("ab", 4));
}

TEST_CASE("the groups of every small pattern with anchors on every short text") {
  const std::vector<std::string> atoms{R"((\s))", "a", "(^)", "((?m:$))", R"((\b))", "((?!a))", R"((\Z))"};
  check_all(generate::all_patterns(atoms, 4), generate::all_texts("a\r\n", 3));
}

TEST_CASE("the groups of every small pattern that looks at characters on every short text") {
  const std::vector<std::string> texts = generate::all_texts("-\xC3\xA9", 4);
  for (const std::string& pattern :
       generate::all_patterns({"(.)", "((?=é))", "((?<!é))", "(é|-)?+", R"((\b))"}, 3))
    REQUIRE(compare_groups(pattern, {.unicode = true, .unicode_classes = true}, texts));
}

TEST_CASE("the groups of every small pattern with lazy repeats on every short text") {
  check_all(generate::all_patterns({"a", "(.)", "()"}, 4, {"*", "*?", "+?", "??", "{1,2}?"}),
            generate::all_texts("ab", 3), {.leftmost_first = true});
}

TEST_CASE("the groups of every small pattern with long lookahead on every short text") {
  const auto patterns = generate::all_patterns({"(a)", "(.)", "((?=ab))", "(?!(a)a)", "((?!.b|b$))"}, 3);
  for (const bool is_ordered : {false, true})
    check_all(patterns, generate::all_texts("ab", 4), {.leftmost_first = is_ordered});
}

TEST_CASE("the groups of loops that copy registers") {
  check_all(
      {"(.*)(.)(.)", "(a*)(a{3})", "(?:(a)|(aa)|(b))*(a)(a)b?", "(.*)(.*)(.*)b", "((a)|(aa))*(a{0,2})b"},
      generate::all_texts("ab", 7));
}

TEST_CASE("the groups of a pattern whose simulation takes several passes") {
  const std::string pattern = repeated("(a?)(b|(c))?", 40) + "|d(?:(?:){1000}){3}";  // thousands of nodes
  REQUIRE(compare_groups(pattern, {}, {"", "abac", repeated("ab", 20) + "ccc", repeated("c", 41)}));
}

}  // namespace ctlex::test::group_properties
