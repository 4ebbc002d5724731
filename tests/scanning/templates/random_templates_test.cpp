// Random lexers and regexes, built by the compiler, by every route, against the oracle.
#include <cstddef>
#include <string>
#include <string_view>

#include "compare/lexers.hpp"
#include "generate/inputs.hpp"
#include "scanning/templates/random_case.hpp"
#include "support/back_ends.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"

namespace ctlex::test::random_templates {

// Returns what the back ends did at every length and alignment.
detail::work_counts check_lexer(std::size_t seed, void (*add_routes)(routes&, const std::string&)) {
  CAPTURE(seed);
  routes ways;
  add_routes(ways, "template");
  generate::seeded_choices random(seed);
  lexer_comparison comparison(random_case(seed).grammar, ways, random);
  for ([[maybe_unused]] const std::size_t round : seeds(10)) {
    for (const std::size_t longest : {8U, 20U, 40U, 80U, 200U, 1500U})
      REQUIRE_NOTHROW(comparison.on_random_text(random.below(longest)));
    REQUIRE_NOTHROW(comparison.on_repetitive_text());
  }
  return counts_of([&] {
    REQUIRE_NOTHROW(comparison.on_every_length());
    REQUIRE_NOTHROW(comparison.on_every_alignment());
  });
}

TEST_CASE("random template lexers") {
  const std::size_t count = compiled_cases().size();
  REQUIRE(count > 0);
  std::size_t with_windows = 0;
  std::size_t with_direct_code = 0;
  for (const compiled_case& compiled : compiled_cases()) {
    const auto counts = check_lexer(compiled.seed, compiled.add_routes);
    with_windows += counts.by_windows > 0 ? 1 : 0;
    with_direct_code += counts.by_direct_code > 0 ? 1 : 0;
  }
  CHECK(with_direct_code >= count / 2);
  if (has_windows) CHECK(with_windows >= count / 4);
}

TEST_CASE("random template lexers on wide text") {
  std::size_t count = 0;
  std::size_t with_direct_code = 0;
  for (const compiled_case& compiled : compiled_cases()) {
    if (compiled.add_wide_routes == nullptr) continue;
    ++count;
    with_direct_code += check_lexer(compiled.seed, compiled.add_wide_routes).by_direct_code > 0 ? 1U : 0U;
  }
  CHECK(count >= compiled_cases().size() / 6);
  CHECK(with_direct_code > count / 2);
}

/// Calls `check` with each compiled regex, its source, and each text that `texts_for` makes.
void for_regexes_and_texts(const auto& texts_for, const auto& check) {
  for (const compiled_case& compiled : compiled_cases()) {
    const generate::regex_case source = random_case(compiled.seed).regex;
    generate::seeded_choices random(compiled.seed);
    for ([[maybe_unused]] const std::size_t round : seeds(10)) {
      for (const std::string& text : texts_for(random, source.pattern, source.flags)) {
        CAPTURE(compiled.seed, printable(source.pattern), printable(text));
        check(compiled.narrow, source, text);
        INFO("as wide text");
        if (compiled.wide.answers != nullptr) check(compiled.wide, source, with_plain_faults(text));
      }
    }
  }
}

TEST_CASE("random template regexes") {
  for_regexes_and_texts(
      generate::regex_inputs,
      [](compiled_regex compiled, const generate::regex_case& source, std::string_view text) {
        REQUIRE(compiled.answers(text) == answers_of(oracle::regex(source.pattern, source.flags), text));
      });
}

TEST_CASE("the groups of random template regexes") {
  for_regexes_and_texts(generate::short_regex_inputs, [](compiled_regex compiled,
                                                         const generate::regex_case& source,
                                                         std::string_view text) {
    if (compiled.groups == nullptr) return;
    REQUIRE(describe(compiled.groups(text)) == describe(expected_groups(source.pattern, source.flags, text)));
  });
}

}  // namespace ctlex::test::random_templates
