// The pipeline for a regex's groups. It runs only if they are asked for.
#pragma once

#include "ctlex/detail/driver/construction.hpp"
#include "ctlex/detail/tables/capture_tables.hpp"

namespace ctlex::detail {

struct capture_pipeline : construction {
  capture_data result;
  group_copier groups{parsed.patterns.tree.groups, result.groups};
  thompson_construction thompson{parsed.char_classes, result.nfa.automaton};
  tagged_subsets subsets{result.nfa.automaton, result.groups, result.tagged};
  tagged_rule_builder rule_table{result.tagged.automaton, result.rules};
  transition_builder transitions{result.tagged.automaton, parsed.letters, result.transitions};
  symbol_trie_builder trie{parsed.letters, result.rules, result.transitions, result.characters};
  direct_planner direct{result.tagged.automaton, parsed.letters, result.rules, result.direct};

  constexpr capture_pipeline(entry_list entries, site built_in)
      : construction(entries, usage::captures, built_in) {}

  constexpr void run(auto& drive) {
    parsed.run(drive);
    drive.note_all_states_found();  // the tagged DFA keeps to limits of its own
    drive.run(groups);
    result.nfa.max_states =
        parsed.rules.has(role::compact) ? 0 : parsed.rules.max_states;  // for is_compact()
    thompson.chosen = &parsed.expressions.items;
    drive.run(thompson);
    if (parsed.rules.has(role::simulate_nfa)) return drive.run(trie);
    drive.run(subsets);
    if (result.tagged.has_given_up != 0) return drive.run(trie);
    drive.run(rule_table);
    drive.run(transitions);
    drive.run(trie);
    if (!parsed.rules.has(role::compact) && parsed.rules.built_in == site::compiler) drive.run(direct);
  }

  constexpr void serialize(auto& archive) {
    archive(parsed, groups, thompson, subsets, rule_table, transitions, trie, direct);
  }
};

}  // namespace ctlex::detail
