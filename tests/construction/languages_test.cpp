// The code behind the assertions, run at run time on many pairs of patterns, against the oracle.
#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "compare/regexes.hpp"
#include "ctlex/dynamic.hpp"
#include "generate/patterns.hpp"
#include "oracle/regex.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"
#include "support/text.hpp"

namespace ctlex::test::languages {

template <class Pipeline>
detail::answer answer_to(const std::vector<dynamic_entry>& patterns) {
  const detail::dynamic_grammar grammar(patterns);
  Pipeline pipeline(grammar.entries(), detail::site::program);
  REQUIRE(detail::run_to_end(pipeline));
  return pipeline.result;
}

/// Small patterns, and the short texts that may tell them apart, in the order of counterexamples.
struct family {
  std::vector<std::string> patterns;
  std::vector<std::string> texts;
  oracle::flags flags{};
};

/// The library's witness must be the first text that the oracle finds, or else longer than all it tried.
template <detail::claim Claim>
void check_witness(const family& among, const std::string& left, const std::string& right,
                   bool (*shows)(bool, bool)) {
  const oracle::regex one(left, among.flags);
  const oracle::regex other(right, among.flags);
  const auto is_witness = [&](const std::string& text) {
    return shows(one.matches(text), other.matches(text));
  };
  const auto first = std::find_if(among.texts.begin(), among.texts.end(), is_witness);

  std::vector<dynamic_entry> entries = options_for(among.flags);
  entries.insert(entries.begin(), {left, right});
  const detail::answer found = answer_to<detail::comparison_pipeline<Claim>>(entries);
  const std::string witness(found.text.begin(), found.text.end());
  INFO(left << " against " << right << ": " << printable(witness));
  if (first != among.texts.end()) {
    REQUIRE((found.number != 0 && witness == *first));
  } else if (found.number != 0) {
    REQUIRE((is_witness(witness) && witness.size() > among.texts.back().size()));
  }
}

void check_witnesses(const family& among, std::size_t usual_count) {
  for (const std::size_t seed : seeds(usual_count)) {
    generate::seeded_choices random(seed);
    const std::string left = random.among(among.patterns);
    // Unrelated patterns would nearly always differ on the shortest texts.
    std::string right = random.among(among.patterns);
    if (random.one_in(2)) right.insert(0, left + random.pick({"|", "|ab", "|a.b"}));
    if (among.flags.unicode && random.one_in(10))
      right += "|" + generate::any_of(generate::chinese_words(random));
    check_witness<detail::claim::not_equivalent>(among, left, right,
                                                 [](bool one, bool other) { return one != other; });
    check_witness<detail::claim::not_a_subset>(among, right, left,
                                               [](bool one, bool other) { return one && !other; });
    check_witness<detail::claim::not_disjoint>(among, left, right,
                                               [](bool one, bool other) { return one && other; });
  }
}

TEST_CASE("each counterexample is confirmed by the oracle, and is the first") {
  const std::vector<std::string> atoms{"a",      "b",     ".",     R"(\s)", R"(\b)",  "(?m:^)",
                                       "(?m:$)", "(?!a)", R"(\Z)", "(?=b)", "(?<!a)", "[ab]?+"};
  // The first byte of each group that the patterns can tell apart, in order.
  check_witnesses(
      {generate::all_patterns(atoms, 5), generate::all_texts(std::string_view("\0\t\n\r0ab", 7), 3)}, 1000);
}

TEST_CASE("long lookahead counts in a counterexample, and the order of a pattern does not") {
  const std::vector<std::string> atoms{"a", "b", ".", "(?=ab)", "(?!ab)", "(?!.b?$)", R"((?=a\b|\na))"};
  const std::vector<std::string> texts = generate::all_texts(std::string_view("\0\n0ab", 5), 3);
  check_witnesses({generate::all_patterns(atoms, 5), texts}, 200);
  check_witnesses(
      {generate::all_patterns(atoms, 4, {"*", "*?", "+?", "??"}), texts, {.leftmost_first = true}}, 200);
}

/// The well-formed texts of up to four bytes, of the first character of each group that the patterns below
/// can tell apart. U+00AA is the first letter outside ASCII.
std::vector<std::string> texts_of_characters() {
  using namespace std::string_view_literals;
  std::vector<std::string> texts{""};
  for (std::size_t index = 0; index < texts.size(); ++index) {
    for (const char32_t each : U"\0\n0ab\x80ªé€\U00010400"sv) {
      std::string longer = texts[index] + oracle::encode(each);
      if (longer.size() <= 4) texts.push_back(std::move(longer));
    }
  }
  std::ranges::sort(texts, {}, [](std::string_view text) { return std::pair(text.size(), text); });
  return texts;
}

// Symbols come in another order than bytes, and are of other lengths.
TEST_CASE("on characters too, each counterexample is the first in the order of bytes") {
  const std::vector<std::string> atoms{"a",         "é",      "[€\U00010400]", ".",     R"([^\0-\x7F])",
                                       R"(\b)",     R"(\B)",  "(?=é)",         "(?!€)", "(?<=é)",
                                       "(?<![aé])", "[aé]*+", "(?!é.)"};
  family among{generate::all_patterns(atoms, 5), texts_of_characters(), {.unicode = true}};
  check_witnesses(among, 150);
  among.flags.unicode_classes = true;
  check_witnesses(among, 150);
}

TEST_CASE("a small pattern is finite unless it matches a text longer than itself") {
  const std::vector<std::string> texts = generate::all_texts("a-", 6);
  for (const std::string& pattern :
       generate::all_patterns({"a", "-", R"(\b)", "$", "(?<!a)", "(?=a)", "(?!aa)"}, 4)) {
    const oracle::regex reference(pattern);
    const bool matches_long = std::any_of(texts.begin(), texts.end(), [&](const std::string& text) {
      return text.size() > 3 && reference.matches(text);
    });
    INFO(pattern);
    REQUIRE((answer_to<detail::language_size_pipeline>({pattern}).number ==
             static_cast<int>(detail::language_size::infinite)) == matches_long);
  }
}

TEST_CASE("a lexer is total unless some input has an error token") {
  const auto patterns = generate::all_patterns(
      {"a", "-", "[a-]", R"(\s)", R"(\b)", "^", "$", "(?!-)", R"(\Z)", "(?<=a)", "(?<!-)", "a++", "(?!a-)"},
      4);
  const std::vector<std::string> texts = generate::all_texts("a-\r\nb!", 6);
  std::size_t total = 0;
  for (const std::size_t seed : seeds(300)) {
    generate::seeded_choices random(seed);
    // The random rules decide about `a` and `-`, in two modes.
    std::vector<dynamic_entry> entries{allow_unreachable, rule(0, "[^a-]").in_all()};
    for (int count = 0; count < 12; ++count) {
      const std::string pattern = random.among(patterns);
      const auto plain = rule(1, pattern).in(random.one_in(2) ? 1 : 0).to(random.one_in(4) ? 1 : 0);
      entries.emplace_back(random.one_in(4) ? plain.leftmost_first() : plain);
    }
    if (random.one_in(4)) entries.emplace_back(leftmost_first);
    const dynamic_lexer scanner(entries);
    const auto has_error = [&](const std::string& text) {
      const auto tokens = scanner.tokenize(text);
      return std::any_of(tokens.begin(), tokens.end(), [](auto token) { return token.is_error(); });
    };
    const bool has_gap = answer_to<detail::totality_pipeline>(entries).number == 0;
    // The shortest gap is seldom long, so long texts are tried only to find one.
    INFO("seed " << seed);
    REQUIRE(std::any_of(texts.begin(), has_gap ? texts.end() : texts.begin() + 2000, has_error) == has_gap);
    total += has_gap ? 0 : 1;
  }
  CHECK(total > 0);
}

// No class of code points has an ill-formed byte.
TEST_CASE("a lexer on characters is not total, but a rule for raw bytes can make it so") {
  const auto is_total = [](const std::vector<dynamic_entry>& entries) {
    return answer_to<detail::totality_pipeline>(entries).number != 0;
  };
  CHECK_FALSE(is_total({utf8, "(?s)."}));
  CHECK_FALSE(is_total({unicode_classes, R"(\b\w+)", R"((?s)(?<!é).)", R"((?s)(?<=é).)"}));
  CHECK(is_total({utf8, "(?s).", R"((?-u:[\x80-\xFF]))"}));
  CHECK_FALSE(is_total({utf8, "(?s).", R"((?-u:(?<!a)[\x80-\xFF]))"}));
}

TEST_CASE("with empty tokens, a lexer that is called total has no error token") {
  const auto patterns = generate::all_patterns({"a", "-", "[a-]", "(?!a)", "(?!-)", "^", "()"}, 3);
  const std::vector<std::string> texts = generate::all_texts("a-b", 5);
  std::size_t total = 0;
  for (const std::size_t seed : seeds(500)) {
    generate::seeded_choices random(seed);
    std::vector<dynamic_entry> entries{allow_unreachable, rule(0, "[^a-]").in_all(),
                                       rule(0, "[a-]").in(2).to(0)};
    for (int count = 0; count < 5; ++count) {
      const auto plain = rule(1, random.among(patterns)).in(random.below(2)).to(random.below(3));
      entries.emplace_back(random.one_in(2) ? plain.allow_empty() : plain);
    }
    if (answer_to<detail::totality_pipeline>(entries).number == 0) continue;
    ++total;
    const dynamic_lexer scanner(entries);
    CAPTURE(seed);
    for (const std::string& text : texts)
      scanner.for_each(text, [](auto token) { REQUIRE(!token.is_error()); });
  }
  CHECK(total > 0);
}

}  // namespace ctlex::test::languages
