// Small and random patterns against the oracle, through the DFA and simulate_nfa.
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

namespace ctlex::test::regex_properties {

void check_all(const std::vector<std::string>& patterns, const std::vector<std::string>& texts) {
  for (const std::string& pattern : patterns) REQUIRE(compare_regex(pattern, {}, texts));
}

TEST_CASE("every small pattern on every short text") {
  check_all(generate::all_patterns({"a", "b", ".", "()"}, 5), generate::all_texts("ab", 5));
}

TEST_CASE("every small pattern with anchors on every short text") {
  const std::vector<std::string> atoms{"a", R"(\s)", "^", "$", "(?m:^)", "(?m:$)", R"(\b)", R"(\B)"};
  check_all(generate::all_patterns(atoms, 4), generate::all_texts("a\r\n", 4));
}

TEST_CASE("every small pattern with lookahead on every short text") {
  const std::vector<std::string> atoms{"a",     R"(\s)",  R"(\R)",  "(?!a)", R"((?![\r-]))",
                                       R"(\Z)", "(?m:$)", "[[:>:]]"};
  check_all(generate::all_patterns(atoms, 4), generate::all_texts("a-\r\n", 3));
}

TEST_CASE("every small pattern with lookaround and possessive repeats on every short text") {
  const std::vector<std::string> atoms{"a",      ".",   "(?=a)",     "(?<=a)", R"((?<![-\r]))",
                                       "(?m:$)", "a*+", "[a-]{1,2}+"};
  check_all(generate::all_patterns(atoms, 3), generate::all_texts("a-\r\n", 3));
}

// The bytes are those of é, so most of the texts are ill-formed.
TEST_CASE("every small pattern that looks at characters on every short text") {
  const std::vector<std::string> texts = generate::all_texts("-\xC3\xA9", 4);
  for (const std::string& pattern : generate::all_patterns(
           {"é", ".", "(?=é)", "(?!é)", "(?![^-])", "(?<=.)", "(?<!é)", "[^-]*+", R"(\b)", R"(\B)"}, 3)) {
    for (const bool has_classes : {false, true})
      REQUIRE(compare_regex(pattern, {.unicode = true, .unicode_classes = has_classes}, texts));
  }
}

// A run that fails after 32 bytes or more sends a search into lockstep, and find_all to its memo.
TEST_CASE("every small pattern on texts with long runs") {
  std::vector<std::string> texts;
  for (const std::string& period : generate::all_texts("ab", 2)) {
    for (const std::string& end : generate::all_texts("abc", 2)) texts.push_back(repeated(period, 37) + end);
  }
  for (const std::string& pattern : generate::all_patterns({"a", "(aa)", "[ab]", R"(\B)"}, 3))
    check_all({"(" + pattern + ")+c", "(" + pattern + ")+c|b", "a(" + pattern + ")+(c|b$)"}, texts);
}

TEST_CASE("the flags at a pattern's start decide how far find_all goes after an empty match") {
  for (const char* pattern :
       {"a*", "(?u)a*", "(?-u)a*", "(?i)(?u)a*", "(?u)(?i-u)a*", "(?u:a*)", "(?<n>u)*"}) {
    for (const bool unicode : {false, true}) REQUIRE(compare_regex(pattern, {.unicode = unicode}, {"é€a"}));
  }
}

TEST_CASE("random patterns on texts made of their matches") {
  const auto all = seeds(2000);
  std::size_t refused = 0;
  form_tally forms;
  for (const std::size_t seed : all) {
    CAPTURE(seed);
    generate::seeded_choices random(seed);
    const generate::regex_case made = generate::random_regex(random, /*needs_groups=*/false);
    if (compare_regex(made.pattern, made.flags, generate::regex_inputs(random, made.pattern, made.flags))) {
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

}  // namespace ctlex::test::regex_properties
