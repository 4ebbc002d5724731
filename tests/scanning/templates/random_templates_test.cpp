// Random lexers and regexes, built by the compiler, by every route, against the oracle.
#include <cstddef>
#include <string>

#include "compare/lexers.hpp"
#include "generate/inputs.hpp"
#include "scanning/templates/random_case.hpp"
#include "support/back_ends.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"

namespace ctlex::test::random_templates {

// Returns what the back ends did at every length and alignment.
detail::work_counts check_lexer(const compiled_case& compiled) {
  CAPTURE(compiled.seed);
  routes ways;
  compiled.add_routes(ways, "template");
  generate::seeded_choices random(compiled.seed);
  lexer_comparison comparison(random_case(compiled.seed).grammar, ways, random);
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
    const auto counts = check_lexer(compiled);
    with_windows += counts.by_windows > 0 ? 1 : 0;
    with_direct_code += counts.by_direct_code > 0 ? 1 : 0;
  }
  CHECK(with_direct_code >= count / 2);
  if (has_windows) CHECK(with_windows >= count / 4);
}

TEST_CASE("random template regexes") {
  for (const compiled_case& compiled : compiled_cases()) {
    const random_case invented(compiled.seed);
    const oracle::regex reference(invented.pattern, invented.flags);
    generate::seeded_choices random(compiled.seed);
    for ([[maybe_unused]] const std::size_t round : seeds(10)) {
      for (const std::string& text : generate::regex_inputs(random, invented.pattern, invented.flags)) {
        CAPTURE(compiled.seed, printable(invented.pattern), printable(text));
        REQUIRE(compiled.answers(text) == answers_of(reference, text));
      }
    }
  }
}

TEST_CASE("the groups of random template regexes") {
  for (const compiled_case& compiled : compiled_cases()) {
    if (compiled.groups == nullptr) continue;
    const random_case invented(compiled.seed);
    generate::seeded_choices random(compiled.seed);
    for ([[maybe_unused]] const std::size_t round : seeds(10)) {
      for (const std::string& text : generate::short_regex_inputs(random, invented.pattern, invented.flags)) {
        CAPTURE(compiled.seed, printable(invented.pattern), printable(text));
        REQUIRE(describe(compiled.groups(text)) ==
                describe(expected_groups(invented.pattern, invented.flags, text)));
      }
    }
  }
}

}  // namespace ctlex::test::random_templates
