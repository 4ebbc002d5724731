// Small and random patterns against the oracle, through the DFA and simulate_nfa.
#include <cstddef>
#include <string>
#include <vector>

#include "compare/regexes.hpp"
#include "generate/inputs.hpp"
#include "generate/patterns.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"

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

TEST_CASE("random patterns on texts made of their matches") {
  const auto all = seeds(2000);
  std::size_t too_large = 0;
  for (const std::size_t seed : all) {
    CAPTURE(seed);
    generate::seeded_choices random(seed);
    const generate::pattern_features features = generate::random_features(random);
    const oracle::flags flags{.ignore_case = random.one_in(8),
                              .unicode = features.unicode && random.one_in(2)};
    const std::string pattern = generate::random_pattern(random, features, flags, 2);

    const generate::input_generator inputs({.definitions = {},
                                            .rules = {oracle::rule(0, pattern)},
                                            .ignore_case = flags.ignore_case,
                                            .utf8 = flags.unicode});
    std::vector<std::string> texts;
    for (const std::size_t longest : {4U, 8U, 30U, 100U})
      texts.push_back(inputs(random, random.below(longest)));
    // A long stretch that few patterns can start in, for the search to skip by vector.
    texts.push_back(texts[1] + std::string(random.below(150), '~') + texts[2]);
    if (!compare_regex(pattern, flags, texts)) ++too_large;
  }
  CHECK(too_large <= 1 + all.size() / 10);
}

}  // namespace ctlex::test::regex_properties
