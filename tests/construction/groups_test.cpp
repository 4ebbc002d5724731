// The groups of small and random patterns against the backtracking oracle, by tagged DFA and by simulation.
#include <cstddef>
#include <string>
#include <vector>

#include "compare/form_tally.hpp"
#include "compare/regexes.hpp"
#include "generate/inputs.hpp"
#include "generate/patterns.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"
#include "support/text.hpp"

namespace ctlex::test::group_properties {

void check_all(const std::vector<std::string>& patterns, const std::vector<std::string>& texts) {
  for (const std::string& pattern : patterns) REQUIRE(compare_groups(pattern, {}, texts));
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

TEST_CASE("the groups of loops that copy registers") {
  check_all(
      {"(.*)(.)(.)", "(a*)(a{3})", "(?:(a)|(aa)|(b))*(a)(a)b?", "(.*)(.*)(.*)b", "((a)|(aa))*(a{0,2})b"},
      generate::all_texts("ab", 7));
}

TEST_CASE("the groups of a pattern whose simulation takes several passes") {
  const std::string pattern = repeated("(a?)(b|(c))?", 40) + "|d(?:(?:){1000}){3}";  // thousands of nodes
  REQUIRE(compare_groups(pattern, {}, {"", "abac", repeated("ab", 20) + "ccc", repeated("c", 41)}));
}

TEST_CASE("the groups of random patterns on texts made of their matches") {
  const auto all = seeds(1500);
  std::size_t refused = 0;
  form_tally forms;
  for (const std::size_t seed : all) {
    CAPTURE(seed);
    generate::seeded_choices random(seed);
    const generate::regex_case made = generate::random_regex(random, /*needs_groups=*/true);
    if (compare_groups(made.pattern, made.flags,
                       generate::short_regex_inputs(random, made.pattern, made.flags))) {
      forms.add(made);
    } else {
      ++refused;
    }
  }
  CHECK(refused <= 1 + all.size() / 10);
  const std::string too_rare = forms.rarer_than(all.size() / 500);
  INFO(too_rare);
  CHECK(too_rare.empty());
}

}  // namespace ctlex::test::group_properties
