// The choice of a strategy, and each strategy forced in turn against the oracle. The texts lie in blocks of
// exactly their size, for AddressSanitizer.
#include <cstddef>
#include <string>
#include <vector>

#include "compare/regexes.hpp"
#include "ctlex/explain.hpp"
#include "generate/inputs.hpp"
#include "generate/patterns.hpp"
#include "support/back_ends.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"
#include "support/text.hpp"

namespace ctlex::test::strategies {

using detail::strategy;

std::string search_in(const std::string& report) { return report.substr(report.find("search: ")); }
std::string search_of(const std::string& pattern) { return search_in(explain(dynamic_regex{pattern})); }

TEST_CASE("explain names the strategy") {
  CHECK(search_of(R"(\Aabc)") == "search: only at the start of the text\n");
  CHECK(search_of("a*") == "search: one start after another\n");
  CHECK_THAT(search_of("(?u)(r)étour"), contains("search: by comparing the text with a literal\n"));
  CHECK_THAT(search_of(R"(return\b)"), contains("search: one start after another\n"));
  CHECK_THAT(search_of(R"(\w+)"), contains("search: one start after another, and find_all in batches\n"));
  CHECK_THAT(search_of("[a-z]{8,13}"),
             contains("search: forward to a match's end, and backward to its start\n"));
  CHECK_THAT(search_in(explain(dynamic_regex{"ab", {simulate_nfa}})), contains("search: by a lazy DFA"));
  CHECK(search_in(explain(dynamic_regex{"abc", {compact}})) == "search: one start after another\n");
  CHECK(search_in(explain<regex<R"(\w+ing\b)">>()) == search_of(R"(\w+ing\b)"));
}

TEST_CASE("explain tells of needles only where they are used, and of a DFA that was given up") {
  CHECK_THAT(search_in(explain(dynamic_regex{"[a-z][a-z]", {simulate_nfa}})), !contains("skips"));
  CHECK_THAT(search_in(explain(dynamic_regex{"key(a|b)*a(a|b){20}", {leftmost_first}})),
             contains("by a lazy DFA") && contains("    key"));
}

TEST_CASE("a long count is read in one step, and a pattern that is too much work has no needles") {
  CHECK_THAT(search_of("[a-z]{10,900}:.{20}KEY"), contains("at offset 31 to 921 in a match:\n    KEY\n"));
  CHECK(
      explain(dynamic_regex{"(?:(?:(?:(?:(?:[ab]{7}){7}){7}){7}){7}){7}KEY", {simulate_nfa, leftmost_first}})
          .ends_with("backward to its start\n"));
}

TEST_CASE("needles come from the start, the end or the inside, one or many, folded, in any script") {
  CHECK_THAT(search_of("abc[0-9]*"), contains("at offset 0 in a match:\n    abc\n"));
  CHECK_THAT(search_of(R"(\w+ing\b)"), contains("at offset 1 or more in a match:\n    ing\n"));
  CHECK_THAT(search_of(".{0,9}key.{0,9}"), contains("at offset 0 to 9 in a match:\n    key\n"));
  CHECK_THAT(search_of("red|green"), contains("    red\n") && contains("    green\n"));
  CHECK_THAT(search_of("(?i)err"), contains("    [Ee][Rr][Rr]\n"));
  CHECK_THAT(search_of("(?u)мир"), contains(R"(    \xD0\xBC\xD0\xB8\xD1\x80)"));
}

/// Compares a pattern with the oracle under each strategy that it can have, and under a lazy DFA.
class comparison {
 public:
  comparison(const std::string& pattern, oracle::flags flags)
      : pattern_(pattern), reference_(pattern, flags) {
    std::vector<dynamic_entry> options = options_for(flags);
    options.emplace_back(max_states(300));
    for (const strategy each : {strategy::starts, strategy::batches, strategy::two_passes}) {
      detail::forced_strategy = &each;
      auto made = dynamic_regex::try_compile(pattern, options);
      detail::forced_strategy = nullptr;
      if (!made || detail::access::state(*made)->table.plan.chosen != each) continue;
      has_passes = each == strategy::two_passes;
      engines_.push_back(std::move(*made));
    }
    if (auto made = dynamic_regex::try_compile(pattern, options);
        made && detail::access::state(*made)->table.plan.chosen == strategy::literal)
      engines_.push_back(std::move(*made));
    options.emplace_back(simulate_nfa);
    if (auto made = dynamic_regex::try_compile(pattern, options)) engines_.push_back(std::move(*made));
  }

  void on_text(const std::string& text) const {
    const regex_answers expected = answers_of(reference_, text);
    const auto compare = [&] {
      for (std::size_t index = 0; index < engines_.size(); ++index) {
        if (answers_of(engines_[index], text) != expected)
          FAIL("engine " << index << " for " << printable(pattern_) << " on " << printable(text));
      }
    };
    for_each_instruction_set(compare);
  }

  bool has_passes = false;

 private:
  std::string pattern_;
  oracle::regex reference_;
  std::vector<dynamic_regex> engines_;
};

TEST_CASE("each strategy agrees on every small pattern, in both orders") {
  std::vector<std::string> texts = generate::all_texts("ab\n", 3);
  std::string joined;
  for (const std::string& each : texts) joined += each;
  texts.push_back(joined);
  std::size_t with_passes = 0;
  const auto patterns = generate::all_patterns({"a", "ab", ".", R"(\b)", "(?m:^)", "(?<!a)", "(?!a)"}, 3);
  for (const std::string& pattern : patterns) {
    const std::string whole = std::string("(").append(pattern).append(")b|a(").append(pattern).append(")");
    for (const bool is_ordered : {false, true}) {
      const comparison compare(whole, {.leftmost_first = is_ordered});
      for (const std::string& text : texts) compare.on_text(text);
      with_passes += compare.has_passes ? 1U : 0U;
    }
  }
  CHECK(with_passes >= patterns.size());
}

TEST_CASE("each strategy agrees on random patterns") {
  const auto all = seeds(800);
  std::size_t with_passes = 0;
  for (const std::size_t seed : all) {
    CAPTURE(seed);
    generate::seeded_choices random(seed);
    const generate::regex_case made = generate::random_regex(random, /*needs_groups=*/false);
    const comparison compare(made.pattern, made.flags);
    for (const std::string& text : generate::regex_inputs(random, made.pattern, made.flags))
      compare.on_text(text);
    with_passes += compare.has_passes ? 1U : 0U;
  }
  CHECK(with_passes >= all.size() / 10);
}

TEST_CASE("matches and near misses at every offset around a vector's edge") {
  // A pattern, a match and a near miss.
  const std::string cases[][3] = {{"q", "q", "p"},
                                  {"needle in hay", "needle in hay", "needle in ha"},
                                  {"(?u)здравствуй, мир", "здравствуй, мир", "здравствуй, ми"},
                                  {"key(?=[0-9]=)", "key1=", "key1-"},
                                  {"(?i)err[0-9]", "ErR7", "eRr:"},
                                  {"fox|badger|ox[0-9]+", "badger", "badge"},
                                  {"[a-z]{1,5}@(ab|cd)", "zz@cd", "zz@ad"},
                                  {R"([a-z]+ing\b)", "sing", "sings"},
                                  {"(?iu)éé|世界", "Éé", "É世"}};
  for (const auto& [pattern, match, miss] : cases) {
    const comparison compare(pattern, {});
    for (std::size_t before = 0; before <= 136;
         before += before < 18 || before % 64 >= 48 || before % 64 < 8 ? 1 : 10) {
      const std::string front = repeated("-", before);
      compare.on_text(front + miss);
      for (const std::size_t after : {0U, 1U, 7U, 70U}) compare.on_text(front + match + repeated("-", after));
      compare.on_text(std::string(front).append(miss).append("-").append(match));
    }
  }
  SUCCEED();
}

TEST_CASE("a repeat before a needle leaves the other bytes there bounded") {
  const comparison compare("[a-z]{2} +.{0,3}KEY", {});
  for (std::size_t spaces = 0; spaces < 9; ++spaces) {
    for (const char* gap : {"", "-", "- -", "----", "KEY"})
      compare.on_text("KEY abc" + repeated(" ", spaces) + gap + "KEY");
  }
  SUCCEED();
}

TEST_CASE("long counts agree") {
  for (const char* count : {"{9}", "{9,}", "{0,9}", "{2,10}", "{9,11}"}) {
    for (const char* body : {"a", "(a|bb)", "(a?)", "(ab+)", "(a{2})"}) {
      const comparison compare(std::string("x").append(body).append(count).append("KEY"), {});
      for (std::size_t turns = 0; turns < 24; ++turns) {
        for (const char* turn : {"a", "bb", "abb"}) compare.on_text("xKE-x" + repeated(turn, turns) + "KEY");
      }
    }
  }
  SUCCEED();
}

TEST_CASE("groups are the same on either side of the backtracker's limits") {
  // These run out of choices, of marks and of visits.
  for (const char* pattern : {"(a*)(a?)b", "(?:(a)|b)*", "((?:a{40}|a)*?)(?:c{200})?b"}) {
    const dynamic_regex backtracked{pattern, {simulate_nfa, leftmost_first}};
    const dynamic_regex simulated{pattern, {simulate_nfa, leftmost_first, compact}};
    for (std::size_t length = 1; length < 300; ++length) {
      const std::string text = repeated("a", length) + "b";
      const auto group = backtracked.capture(text).value().get(1);
      const auto expected = simulated.capture(text).value().get(1);
      REQUIRE((group.data() == expected.data() && group.size() == expected.size()));
    }
  }
}

TEST_CASE("matches are found while the needles rest, and after that") {
  const comparison compare("[a-z]{0,3}ab[a-z]{3}!", {});
  REQUIRE(compare.has_passes);
  compare.on_text(repeated(repeated("ab", 700) + "xyz!" + repeated("-", 900) + "abxyz!", 4));
}

}  // namespace ctlex::test::strategies
