// Random grammars on random inputs, by every route, against the oracle.
#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "compare/dynamic_routes.hpp"
#include "compare/form_tally.hpp"
#include "compare/lexers.hpp"
#include "generate/grammars.hpp"
#include "generate/patterns.hpp"
#include "support/back_ends.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"

namespace ctlex::test::random_grammars {

using generate::choices;

/// Returns the forms of the grammars that were compared.
form_tally for_grammars(std::size_t usual_count, oracle::grammar (*invent)(choices&),
                        void (*exercise)(lexer_comparison&, choices&)) {
  const auto all = seeds(usual_count);
  std::size_t refused = 0;
  std::size_t with_wide_text = 0;
  form_tally forms;
  std::size_t with_windows = 0;
  for (const std::size_t seed : all) {
    CAPTURE(seed);
    generate::seeded_choices random(seed);
    const oracle::grammar grammar = invent(random);
    const auto compare = [&] {
      auto ways = dynamic_routes(grammar);
      refused += ways ? 0U : 1U;
      if (!ways) return;
      forms.add(grammar);
      with_wide_text += ways->wide_scans.empty() ? 0U : 1U;
      lexer_comparison comparison(grammar, std::move(*ways), random);
      with_windows += counts_of([&] { exercise(comparison, random); }).by_windows > 0 ? 1U : 0U;
    };
    REQUIRE_NOTHROW(compare());
  }
  // A test that threw most of its grammars away would prove little.
  CHECK(refused <= 1 + all.size() / 10);
  CHECK(with_wide_text >= all.size() / 20);
  if (has_windows) CHECK(with_windows >= all.size() / 5);
  return forms;
}

TEST_CASE("tangled grammars") {
  const form_tally forms =
      for_grammars(3000, generate::tangled_grammar, [](lexer_comparison& comparison, choices& random) {
        for (const std::size_t longest : {8U, 40U, 200U}) comparison.on_random_text(random.below(longest));
        comparison.on_random_text(random.between(256, 300));  // long enough for windows
        comparison.on_repetitive_text();
      });
  const std::string too_rare = forms.rarer_than(seeds(3000).size() / 500);
  INFO(too_rare);
  CHECK(too_rare.empty());
}

void check_on_short_texts(std::string_view alphabet, const auto&... entries) {
  const oracle::grammar grammar = oracle::grammar_of(entries...);
  generate::seeded_choices random(0);
  lexer_comparison comparison(grammar, dynamic_routes(grammar).value(), random);
  for (const std::string& text : generate::all_texts(alphabet, 5)) REQUIRE_NOTHROW(comparison.on_text(text));
}

TEST_CASE("a long lookahead that is still open, where chance seldom puts one") {
  using oracle::rule;
  // Before a keyword, before a shortest rule, and after a loop that takes the same characters.
  check_on_short_texts("ab:", rule(0, "[ab]+(?=::)|::"), oracle::literal(1, "ab"), rule(2, "[ab]+"));
  check_on_short_texts("abc", oracle::leftmost_first, rule(0, "a(?=bc)"), rule(1, "ab?").shortest());
  check_on_short_texts("ab-", rule(0, "[ab]+(?=ab)").leftmost_first(), rule(1, "a"));
}

TEST_CASE("the lists of Chinese words lie on both sides of the need for two symbols") {
  std::set<bool> sides;
  for (std::size_t seed = 0; seed < 40; ++seed) {
    generate::seeded_choices random(seed);
    const std::vector<std::string> words = generate::chinese_words(random);
    const bool has_pairs = has_symbol_pairs(dynamic_lexer{utf8, generate::any_of(words)});
    CHECK((has_pairs || words.size() < 75));
    sides.insert(has_pairs);
  }
  CHECK(sides.size() == 2);
}

TEST_CASE("lexer-shaped grammars") {
  for_grammars(1000, generate::lexer_shaped_grammar, [](lexer_comparison& comparison, choices& random) {
    for (const std::size_t longest : {70U, 300U, 600U, random.pick({1500U, 1500U, 4000U, 8000U})})
      comparison.on_random_text(random.below(longest));
  });
}

TEST_CASE("lexer-shaped grammars, at every length") {
  for_grammars(30, generate::lexer_shaped_grammar,
               [](lexer_comparison& comparison, choices&) { comparison.on_every_length(); });
}

TEST_CASE("lexer-shaped grammars, at every alignment") {
  for_grammars(60, generate::lexer_shaped_grammar,
               [](lexer_comparison& comparison, choices&) { comparison.on_every_alignment(); });
}

TEST_CASE("lexer-shaped grammars, past 64 KB") {
  for_grammars(8, generate::lexer_shaped_grammar, [](lexer_comparison& comparison, choices& random) {
    comparison.on_random_text(random.between(65'500, 70'000));
  });
}

}  // namespace ctlex::test::random_grammars
