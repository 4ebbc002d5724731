// Small and random patterns and sets against the oracle, through the DFA and simulate_nfa.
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

void check_all(const std::vector<std::string>& patterns, const std::vector<std::string>& texts,
               oracle::flags flags = {}) {
  for (const std::string& pattern : patterns) {
    CAPTURE(pattern);
    REQUIRE(compare_regex(pattern, flags, texts));
  }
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

TEST_CASE("every small pattern with lazy repeats on every short text") {
  const std::vector<std::string> texts = generate::all_texts("ab", 4);
  check_all(generate::all_patterns({"a", ".", "()"}, 5, {"*", "*?", "+?", "??"}), texts,
            {.leftmost_first = true});
  check_all(
      generate::all_patterns({"a", "(|b)", "$", R"(\B)"}, 3, {"+", "?", "{2}?", "{0,2}?", "{1,2}", "{2,}?"}),
      texts, {.leftmost_first = true});
}

TEST_CASE("every small pattern with long lookahead on every short text") {
  const std::vector<std::string> texts = generate::all_texts("ab", 4);
  for (const bool is_ordered : {false, true}) {
    check_all(generate::all_patterns({"a", ".", "(?=ab)", "(?!ab)", "(?=a|.a+)", "(?!.b?$)"}, 4), texts,
              {.leftmost_first = is_ordered});
    check_all(generate::all_patterns(
                  {R"(\s)", R"((?=\s(?m:$)))", R"((?!(?m:^)\R))", R"((?=.\b))", R"((?!(?<=a)\s\Z))"}, 3),
              generate::all_texts("a\r\n", 3), {.leftmost_first = is_ordered});
  }
}

TEST_CASE("every small pattern with long lookahead at characters on every short text") {
  const auto patterns =
      generate::all_patterns({"é", ".", "(?=.é)", "(?![^-]-)", "(?!é(?!é))"}, 3, {"+", "*"});
  for (const bool is_ordered : {false, true})
    check_all(patterns, generate::all_texts("-\xC3\xA9", 4), {.unicode = true, .leftmost_first = is_ordered});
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
  for (const std::string& pattern : generate::all_patterns({"a", "(aa)", "[ab]", "(?!ab)"}, 2, {"*?", "?"}))
    check_all({"(" + pattern + ")+?c|b", "(" + pattern + ")+c|a|ab"}, texts, {.leftmost_first = true});
}

TEST_CASE("the flags at a pattern's start decide how far find_all goes after an empty match") {
  for (const char* pattern :
       {"a*", "(?u)a*", "(?-u)a*", "(?i)(?u)a*", "(?u)(?i-u)a*", "(?u:a*)", "(?<n>u)*"}) {
    for (const bool unicode : {false, true}) REQUIRE(compare_regex(pattern, {.unicode = unicode}, {"é€a"}));
  }
}

void check_random(std::size_t usual_count, bool needs_groups, const auto& texts_for, const auto& compare) {
  const auto all = seeds(usual_count);
  std::size_t refused = 0;
  form_tally forms;
  for (const std::size_t seed : all) {
    CAPTURE(seed);
    generate::seeded_choices random(seed);
    const generate::regex_case made = generate::random_regex(random, needs_groups);
    if (compare(made.pattern, made.flags, texts_for(random, made.pattern, made.flags))) {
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

TEST_CASE("random patterns on texts made of their matches") {
  check_random(2000, /*needs_groups=*/false, generate::regex_inputs, compare_regex);
}

TEST_CASE("the groups of random patterns on texts made of their matches") {
  check_random(1500, /*needs_groups=*/true, generate::short_regex_inputs, compare_groups);
}

TEST_CASE("a set of every small pattern on every short text") {
  const auto patterns = generate::all_patterns({"a", ".", "()", "(?m:$)", R"(\b)", "(?<!a)", "(?!a\r)"}, 3);
  REQUIRE(patterns.size() > 128);  // an answer takes several words
  REQUIRE(compare_set(patterns, {}, generate::all_texts("a\r\n", 4)));
}

TEST_CASE("random sets on texts made of their matches") {
  const auto all = seeds(600);
  std::size_t refused = 0;
  for (const std::size_t seed : all) {
    CAPTURE(seed);
    generate::seeded_choices random(seed);
    const generate::set_case made = generate::random_set(random);
    if (!compare_set(made.patterns, made.flags, generate::set_inputs(random, made.patterns, made.flags)))
      ++refused;
  }
  CHECK(refused <= 1 + all.size() / 10);
}

}  // namespace ctlex::test::regex_properties
