// The pipelines that build tables. The templates and the dynamic types both run them.
//
// A pipeline lists its stages in run(), as driver.hpp describes, and leaves what it has made in `result`.
#pragma once

#include "ctlex/detail/analysis/capture_cost.hpp"
#include "ctlex/detail/analysis/character_check.hpp"
#include "ctlex/detail/analysis/unreachable.hpp"
#include "ctlex/detail/driver/construction.hpp"
#include "ctlex/detail/tables/needle_finder.hpp"

namespace ctlex::detail {

// A minimal DFA to its tables.
struct tabulation {
  const parsing& parsed;
  const dfa& automaton;
  const keyword_finder& keywords;
  table_data& out;
  rule_table_builder rule_table{parsed.expressions, automaton, keywords, out.rules};
  transition_builder transitions{automaton, parsed.letters, out.transitions};
  symbol_trie_builder trie{parsed.letters, out.rules, out.transitions, out.characters};
  keyword_hash_builder hash{keywords, parsed.rules, out.keywords};
  direct_planner direct{automaton, parsed.letters, out.rules, out.direct};
  window_table_builder windows{automaton, parsed.letters, out.rules, out.windows};

  constexpr void run(auto& drive) {
    drive.run(rule_table);
    drive.run(transitions);
    drive.run(trie);
    drive.run(hash);
    if (parsed.rules.has(role::compact) || parsed.rules.use == usage::set) return;
    if (parsed.rules.built_in == site::compiler) drive.run(direct);
    if (CTLEX_VECTORS && parsed.rules.use == usage::lexer) drive.run(windows);
  }

  constexpr void serialize(auto& archive) { archive(rule_table, transitions, trie, hash, direct, windows); }
};

// The DFA that a lexer scans with, from which keywords (automata/keywords.hpp) are left out.
struct lexer_construction : construction {
  literal_list literals{parsed.expressions};
  lookahead_winners tolerated{determinizer.subsets};
  keyword_finder keywords{literals, parsed.expressions, determinizer.subsets.result};
  minimization minimal{determinizer.subsets.result};

  constexpr lexer_construction(entry_list entries, site built_in)
      : construction(entries, usage::lexer, built_in) {}

  constexpr void run(auto& drive) {
    parsed.run(drive);
    drive.run(literals);
    determinizer.add(drive, literals.others);
    drive.run(tolerated);
    drive.run(keywords);
    if (keywords.rejected.size > 0) determinizer.add(drive, keywords.rejected);
    minimal.minimize(drive);
  }

  constexpr void serialize(auto& archive) {
    archive(parsed, determinizer, literals, tolerated, keywords, minimal);
  }
};

// A lexer: that DFA, a check that each rule can win, and the tables.
struct lexer_pipeline : lexer_construction {
  table_data result;
  winner_survey winners{minimal.merged.result, parsed.rules, keywords, /*has_keywords=*/false};
  determinization with_keywords{parsed};
  winner_survey all_winners{with_keywords.subsets.result, parsed.rules, keywords, /*has_keywords=*/true};
  loser_report losers{parsed.rules, tolerated, result.warnings};
  mode_search modes{parsed.rules, result.warnings};
  character_check characters{parsed.patterns, result.warnings};
  tabulation tables{parsed, minimal.merged.result, keywords, result};

  using lexer_construction::lexer_construction;

  constexpr void run(auto& drive) {
    lexer_construction::run(drive);
    if (!parsed.rules.has(role::allow_unreachable)) find_unreachable(drive);
    drive.run(characters);
    tables.run(drive);
  }

  // Corrects the advice of refusal.hpp for a limit that is met before the tables are begun. A lexer with
  // keywords may still need `with_keywords`, a far larger DFA, so dynamic_lexer is not sure to build it. If
  // that DFA is already begun, it is taken for the cause, and allow_unreachable avoids it.
  constexpr void amend_refusal() {
    if (keywords.chosen.size == 0 || result.rules.first_lookahead != 0) return;
    problem.remedies &= ~remedy::is_certain;
    if (with_keywords.position_count() == 0) return;
    problem.entry = no_entry;
    problem.remedies |= remedy::allow_unreachable;
  }

  constexpr void serialize(auto& archive) {
    archive(static_cast<lexer_construction&>(*this), winners, with_keywords, all_winners, losers, modes,
            characters, tables);
  }

 private:
  constexpr void find_unreachable(auto& drive) {
    drive.run(winners);
    const bool is_in_doubt = winners.doubts > 0;
    if (is_in_doubt) {
      with_keywords.add(drive, parsed.expressions.items);
      drive.run(all_winners);
    }
    losers.survey = is_in_doubt ? &all_winners : &winners;
    losers.subsets = is_in_doubt ? &with_keywords.subsets : &determinizer.subsets;
    drive.run(losers);
    if (parsed.rules.has_modes()) drive.run(modes);
  }
};

// A regex or a set: parse, find the positions and the subsets, minimise, and make the tables.
struct regex_pipeline : construction {
  table_data result;
  // These two never run: the tables need an empty list of keywords.
  literal_list no_literals{parsed.expressions};
  keyword_finder no_keywords{no_literals, parsed.expressions, determinizer.subsets.result};
  minimization minimal{determinizer.subsets.result};
  tabulation tables{parsed, minimal.merged.result, no_keywords, result};
  group_copier groups{parsed.patterns.tree.groups, result.groups};
  character_check characters{parsed.patterns, result.warnings};
  needle_finder needles{parsed.patterns, parsed.members, result.search};
  prefix_hasher prefixes{minimal.merged.result, tables.transitions, result.transitions.dense,
                         result.prefixes};
  capture_cost_check capture_cost{parsed.patterns};
  thompson_construction thompson{parsed.char_classes, result.nfa.automaton};
  nfa_table_builder nfa_table{parsed.letters, result.nfa};

  constexpr regex_pipeline(entry_list entries, site built_in, usage use = usage::regex)
      : construction(entries, use, built_in) {}

  constexpr void run(auto& drive) {
    parsed.run(drive);
    drive.run(groups);
    drive.run(characters);
    if (parsed.rules.simulates()) {
      drive.note_all_states_found();
      thompson.chosen = &parsed.expressions.items;
      drive.run(thompson);
      drive.run(nfa_table);
      drive.run(tables.trie);
    } else {
      determinizer.add(drive, parsed.expressions.items);
      minimal.minimize(drive);
      tables.run(drive);
    }
    if (is_searched()) {
      drive.allow_another(2 * needles.most_work);  // a regex is never refused for want of needles
      drive.run(needles);
      if (parsed.patterns.tree.word_lists.size > 0 && !parsed.rules.simulates() &&
          !parsed.letters.has_pairs()) {
        drive.allow_another(prefix_hasher::most_work);
        drive.run(prefixes);
      }
    }
    capture_cost.position_count = determinizer.position_count() + result.nfa.automaton.counts.takes;
    drive.run(capture_cost);
  }

  constexpr void serialize(auto& archive) {
    archive(parsed, determinizer, minimal, tables, groups, characters, thompson, nfa_table, needles,
            prefixes);
  }

 private:
  constexpr bool is_searched() const {
    return parsed.rules.use == usage::regex && !parsed.rules.wants_whole_text &&
           !parsed.rules.has(role::compact);
  }
};

struct set_pipeline : regex_pipeline {
  constexpr set_pipeline(entry_list entries, site built_in) : regex_pipeline(entries, built_in, usage::set) {}
};

// The same patterns, where only a match of the whole text counts. No path is then cut.
template <class Pipeline>
struct for_whole_text : Pipeline {
  constexpr for_whole_text(entry_list entries, site built_in) : Pipeline(entries, built_in) {
    this->parsed.rules.wants_whole_text = true;
  }
};

// The same patterns, as if under simulate_nfa.
template <class Pipeline>
struct without_dfa : Pipeline {
  constexpr without_dfa(entry_list entries, site built_in) : Pipeline(entries, built_in) {
    this->parsed.rules.must_simulate = true;
  }
};

}  // namespace ctlex::detail
