// A sample of the small patterns, and of sets, in constant evaluation, against the oracle.
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compare/set_answers.hpp"
#include "ctlex/ctlex.hpp"
#include "generate/patterns.hpp"
#include "oracle/regex.hpp"
#include "support/catch.hpp"

namespace ctlex::test::constant_regexes {

constexpr std::array<std::string_view, 8> texts{"", "a", "ab", "ba", "abab", "b\nab", "aa\r\nb", "b aab"};

/// Folds all the answers for a text into one number, which can leave constant evaluation.
constexpr std::uint64_t digest(const auto& pattern, std::string_view text) {
  std::uint64_t sum = pattern.matches(text) ? 1 : 2;
  sum = sum * 3 + (pattern.contains(text) ? 1 : 2);
  const auto add = [&sum](const auto& found) {
    sum = sum * 101 + found.offset * 10 + 1;
    if constexpr (requires { found.length; }) {
      sum += found.length;
    } else {
      sum += found.text.size();
    }
  };
  for (const auto& found :
       {pattern.prefix(text), pattern.search(text), pattern.prefix(text, 1), pattern.search(text, 2)}) {
    sum *= 101;
    if (found) add(*found);
  }
  for (const auto found : pattern.find_all(text)) add(found);
  for (const auto found : pattern.find_all(text, 1)) add(found);
  return sum;
}

template <class Regex>
void check_constant(std::string_view pattern, oracle::flags flags = {}) {
  constexpr auto digests = [] {
    std::array<std::uint64_t, texts.size()> all{};
    for (std::size_t i = 0; i < texts.size(); ++i) all[i] = digest(Regex{}, texts[i]);
    return all;
  }();
  for (std::size_t i = 0; i < texts.size(); ++i) {
    INFO(pattern << " on " << texts[i]);
    CHECK(digests[i] == digest(oracle::regex(pattern, flags), texts[i]));
  }
}

#define CTLEX_CHECK_CONSTANT(...)                  \
  check_constant<regex<__VA_ARGS__>>(__VA_ARGS__); \
  check_constant<regex<__VA_ARGS__, simulate_nfa>>(__VA_ARGS__)

#define CTLEX_CHECK_ORDERED(...)                                                             \
  check_constant<regex<__VA_ARGS__, leftmost_first>>(__VA_ARGS__, {.leftmost_first = true}); \
  check_constant<regex<__VA_ARGS__, leftmost_first, simulate_nfa>>(__VA_ARGS__, {.leftmost_first = true})

TEST_CASE("small patterns at compile time") {
  CTLEX_CHECK_CONSTANT("(a|ab)(ba)?");
  CTLEX_CHECK_CONSTANT("(a*b?)*");
  CTLEX_CHECK_CONSTANT("(?m)^a+$|b$");
  CTLEX_CHECK_CONSTANT(R"(\b.?\B|^)");
  CTLEX_CHECK_CONSTANT("((?!ab).)+|a(?=b$)");
  CTLEX_CHECK_ORDERED("a|ab|b.*?a");
  CTLEX_CHECK_ORDERED("(|a)+?(?!ab)b??");
}

#define CTLEX_SET_PATTERNS "(ab)+", "a*", R"(\bb$)", "(?m)^a", "a(?!ab).", "c"

/// A bit for each number in one of a set's answers.
constexpr unsigned bits_of(const auto& numbers) {
  unsigned bits = 0;
  for (const std::size_t each : numbers) bits |= 1U << each;
  return bits;
}

template <class Set>
void check_constant_set() {
  constexpr auto constants = [] {
    std::array<std::array<unsigned, 2>, texts.size()> all{};
    for (std::size_t i = 0; i < texts.size(); ++i)
      all[i] = {bits_of(Set::matches(texts[i])), bits_of(Set::search(texts[i]))};
    return all;
  }();
  std::vector<oracle::regex> patterns;
  for (const char* each : {CTLEX_SET_PATTERNS}) patterns.emplace_back(each);
  for (std::size_t i = 0; i < texts.size(); ++i) {
    CAPTURE(texts[i]);
    const set_answers expected = answers_one_by_one(patterns, texts[i]);
    CHECK(constants[i] == std::array{bits_of(expected.matching), bits_of(expected.found)});
  }
  for (const std::string& text : generate::all_texts("ab\n", 5)) {
    CAPTURE(text);
    REQUIRE(answers_of_set(Set{}, text) == answers_one_by_one(patterns, text));
  }
}

TEST_CASE("a template set, at compile time and at run time") {
  check_constant_set<regex_set<CTLEX_SET_PATTERNS>>();
  check_constant_set<regex_set<CTLEX_SET_PATTERNS, simulate_nfa>>();
  check_constant_set<regex_set<CTLEX_SET_PATTERNS, max_states(4)>>();  // too few for its DFA
}

}  // namespace ctlex::test::constant_regexes
