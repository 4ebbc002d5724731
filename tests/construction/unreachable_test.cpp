// Which rules never win, by the library and by the oracle.
#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "compare/dynamic_routes.hpp"
#include "compare/lexers.hpp"
#include "ctlex/explain.hpp"
#include "generate/grammars.hpp"
#include "generate/inputs.hpp"
#include "generate/patterns.hpp"
#include "oracle/lexer.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"

namespace ctlex::test::unreachable {

/// The rule that the library refuses or warns of, or -1.
int reported_rule(const oracle::grammar& grammar) {
  std::vector<dynamic_entry> entries = entries_of(grammar);
  entries.erase(entries.begin());  // allow_unreachable
  const detail::dynamic_grammar owner(entries);
  detail::lexer_pipeline pipeline(owner.entries(), detail::site::program);
  if (detail::run_to_end(pipeline))
    return detail::rule_number(owner.entries(), pipeline.result.warnings.hidden_entry);
  const detail::reason why = pipeline.problem.why;
  CAPTURE(why, describe(grammar));
  REQUIRE((why == detail::reason::unreachable_rule || why == detail::reason::unreachable_empty_rule));
  return detail::rule_number(owner.entries(), pipeline.problem.entry);
}

/// A few small rules over `a` and `b`, many of them literals, in two modes.
oracle::grammar small_grammar(generate::choices& random) {
  static const auto patterns = generate::all_patterns({"a", "b", "[ab]", "^", "$", "(?<!-)"}, 4);
  static const auto literals = generate::all_texts("ab", 2);
  oracle::grammar grammar;
  grammar.leftmost_first = random.one_in(6);
  for (int kind = 0, count = static_cast<int>(random.between(2, 5)); kind < count; ++kind) {
    oracle::grammar_rule entry = oracle::rule(kind, random.among(random.one_in(2) ? literals : patterns));
    if (random.one_in(8)) entry.except(random.among(literals));
    if (random.one_in(8)) entry.shortest();
    if (random.one_in(6)) entry.leftmost_first();
    if (!entry.is_shortest && random.one_in(8)) entry.text += random.pick({"(?!ab)", "(?:(?=ab))"});
    if (random.one_in(4)) entry.in(1);
    if (random.one_in(8)) entry.in_all();
    grammar.add(entry);
  }
  return grammar;
}

/// The rules that give no token on any short text, in any mode, with any neighbours that ^ and $ can tell
/// apart.
std::set<int> losers_of(const oracle::grammar& grammar) {
  static const auto bodies = generate::all_texts("ab", 6);
  const oracle::lexer reference(grammar);
  std::set<int> losers;
  for (const oracle::grammar_rule& entry : grammar.rules) losers.insert(entry.kind);
  for (const std::string& body : bodies) {
    for (const std::string& text : {"\n" + body, "\n" + body + "-", "-" + body, "-" + body + "-"}) {
      for (const int mode : {0, 1, 2}) {  // a cursor can enter a mode that no rule names
        if (const auto* winner = reference.longest_match(text, 1, mode).winner) losers.erase(winner->kind);
      }
    }
    if (losers.empty()) break;
  }
  return losers;
}

TEST_CASE("a rule is reported only if it never wins, and without lookahead always then") {
  std::size_t reported = 0;
  const auto all = seeds(600);
  for (const std::size_t seed : all) {
    generate::seeded_choices random(seed);
    const oracle::grammar grammar = small_grammar(random);
    const int rule = reported_rule(grammar);
    const std::set<int> losers = losers_of(grammar);
    CAPTURE(seed, rule, losers, describe(grammar));
    // A rule passes if it leads at some point, though the text that its lookahead demands may overtake it.
    const bool looks_ahead = std::ranges::any_of(grammar.rules, [&](const oracle::grammar_rule& each) {
      return oracle::has_long_lookahead(grammar.pattern_of(each).body);
    });
    REQUIRE((rule < 0 ? losers.empty() || looks_ahead : losers.contains(rule)));
    reported += rule < 0 ? 0U : 1U;
  }
  CHECK(reported > all.size() / 10);
  CHECK(reported < all.size() * 9 / 10);
}

TEST_CASE("in a tangled grammar, the reported rule wins on no text") {
  for (const std::size_t seed : seeds(300)) {
    generate::seeded_choices random(seed);
    const oracle::grammar grammar = generate::tangled_grammar(random);
    pattern_error why;
    std::vector<dynamic_entry> entries = entries_of(grammar);
    entries.front() = max_states(2000);
    if (dynamic_lexer::try_compile(entries, &why) || !std::string(why.what()).starts_with("unreachable"))
      continue;
    const oracle::lexer reference(grammar);
    const auto* const loser = &reference.description().rules.at(static_cast<std::size_t>(why.rule()));
    const std::string text = generate::input_generator(grammar)(random, 200);
    for (std::size_t from = 0; from < text.size(); ++from) {
      for (const int mode : grammar.modes()) {
        CAPTURE(seed, text, from, mode);
        REQUIRE(reference.longest_match(text, from, mode).winner != loser);
      }
    }
  }
}

TEST_CASE("every member works on a lexer that is only warned of") {
  const dynamic_lexer lexer{"end", "end$"};
  CHECK(lexer.state_count() == 4);
  CHECK_THAT(explain(lexer), contains("accepts rule 0"));
  CHECK(to_pattern(lexer) == "end");
}

}  // namespace ctlex::test::unreachable
