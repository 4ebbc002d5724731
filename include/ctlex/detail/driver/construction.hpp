// From a list of entries to its minimal DFA: the stages that all pipelines share (driver.hpp explains both).
// Each stage is given the results that it reads, and changes only its own members.
#pragma once

#include "ctlex/detail/automata/hopcroft.hpp"
#include "ctlex/detail/automata/look_around.hpp"
#include "ctlex/detail/automata/quotient.hpp"
#include "ctlex/detail/driver/driver.hpp"

namespace ctlex::detail {

// Text to syntax trees.
struct parsing {
  grammar rules;
  alphabet_wish wish;
  lex_pasting texts{rules};
  pattern_list patterns{texts};
  class_sets members{patterns.tree.classes};
  leaf_survey leaves{patterns, members};
  character_partition parts{leaves};
  alphabet letters{leaves, parts};
  class_automata char_classes{letters};
  expression_list expressions{patterns, char_classes};

  constexpr void run(auto& drive) {
    drive.run(rules);
    drive.allow_for(rules.max_states);
    if (rules.has(role::lex_syntax)) drive.run(texts);
    drive.run(patterns);
    drive.allow_another(cost{limits::work_per_word_edge} * patterns.tree.word_edges);
    drive.run(members);
    if (patterns.has_code_points != 0 || patterns.starts_in_utf8 != 0 || rules.has(role::utf8)) {
      drive.run(leaves);
      if (alphabet::wants_symbols(leaves, wish)) drive.run(parts);
      drive.run(letters);
    }
    drive.run(char_classes);
    drive.run(expressions);
  }

  constexpr void serialize(auto& archive) {
    archive(rules, texts, patterns, members, leaves, parts, letters, char_classes, expressions);
  }
};

// Syntax trees to a DFA.
struct determinization {
  const parsing& parsed;
  position_automaton positions{parsed.patterns.tree, parsed.char_classes, parsed.rules.problem};
  thompson_nfa nfa{};  // in place of the positions, where they are not enough
  thompson_construction thompson{parsed.char_classes, nfa};
  look_around_subsets subsets{positions, nfa, parsed.letters};

  constexpr bool needs_nfa() const {
    return parsed.patterns.needs_order != 0 || parsed.rules.use == usage::set;
  }
  constexpr int position_count() const { return positions.positions.size + nfa.counts.takes; }

  constexpr void add_automaton(auto& drive, const vec<expression>& chosen) {
    positions.chosen = thompson.chosen = &chosen;
    needs_nfa() ? drive.run(thompson) : drive.run(positions);
  }

  // A second call extends the DFA with more rules, such as the literals that cannot be keywords. The states
  // found so far stay valid, and the new starts reach most of them.
  constexpr void add(auto& drive, const vec<expression>& chosen) {
    add_automaton(drive, chosen);
    drive.run(subsets);
  }

  constexpr void serialize(auto& archive) { archive(positions, thompson, subsets); }
};

// A DFA to its minimal DFA.
struct minimization {
  const dfa& source;
  predecessors backwards{source};
  hopcroft refinement{source, backwards};
  quotient merged{source, backwards, refinement.states};

  constexpr void minimize(auto& drive) {
    drive.note_all_states_found();
    drive.run(backwards);
    drive.run(refinement);
    drive.run(merged);
  }

  constexpr void serialize(auto& archive) { archive(backwards, refinement, merged); }
};

// The base of the pipelines.
struct construction {
  fault problem{};
  parsing parsed;
  determinization determinizer{parsed};

  constexpr construction(entry_list entries, usage use, site built_in,
                         alphabet_wish wish = alphabet_wish::symbols)
      : parsed{{entries, use, built_in, problem}, wish} {}
  construction(const construction&) = delete;  // the stages refer to one another
  construction& operator=(const construction&) = delete;

  constexpr void serialize(auto& archive) { archive(parsed, determinizer); }
};

}  // namespace ctlex::detail
