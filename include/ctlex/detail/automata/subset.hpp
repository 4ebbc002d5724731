// The subset construction, straight from positions.
//
// A state of the DFA is a set of positions, its kernel, and the start state is firstpos of the root. A
// state's successor on a byte is the union of followpos(p) over its positions p that take that byte. A state
// accepts if it has an end marker. For (a|b)*abb#, whose followpos is in positions.hpp:
//
//   state            on a           on b
//   1 = {1,2,3}      2              1
//   2 = {1,2,3,4}    2              3
//   3 = {1,2,3,5}    2              4
//   4 = {1,2,3,6}    2              1          accepts
//
// Bytes are not tried one by one: those that a state's positions treat alike become one edge (minterms.hpp).
// State 0 is the empty set. Anchors are added by a derived class, in look_around.hpp, which runs this one
// unchanged if there are none.
#pragma once

#include "ctlex/detail/automata/closure.hpp"
#include "ctlex/detail/automata/minterms.hpp"

namespace ctlex::detail {

class subset_construction {
 public:
  const position_automaton& positions;
  const grammar& rules;
  kernel_table kernels{positions};  // the textbook's Dstates
  dfa result;

  constexpr subset_construction(const position_automaton& automaton, const grammar& source)
      : positions(automaton), rules(source) {}

  // A state's number is its kernel's. Expanding one finds others, which join the end of the list.
  constexpr void run(auto& passes) {
    prepare(passes);
    passes.for_each(slot_count_, &subset_construction::add_start);
    passes.for_each(kernels.items.size, &subset_construction::expand, first_new_state_);
  }

  constexpr void serialize(auto& archive) { archive(kernels, result, slot_count_, first_new_state_); }

 private:
  constexpr cost add_start(int slot) {
    result.starts.grow_to(result.starts.size + look_kind_count, start_kernel(slot));
    return 3 * positions.roots.size + end_step(kernels.count());
  }

  constexpr cost expand(state_id state) {
    const accept_code accepts = closure_.compute(kernels, state);
    const cost work = minterms_.partition_labels(closure_.active);
    for (const minterm& each : minterms_.items)
      result.edges.push({each.bytes, kernels.number_of(each.followers)});
    result.add_state(accepts);
    return work + closure_.work() + 6 * minterms_.items.size + end_step(kernels.count());
  }

 protected:
  constexpr void prepare(auto& passes) {
    passes.once(&subset_construction::begin);
    passes.for_each(positions.repeats.size, &subset_construction::add_repeat);
  }

  constexpr void begin_run() {
    result.starts.size = 0;
    first_new_state_ = result.size();
    slot_count_ = rules.mode_count();
  }

  // A slot is one way to start scanning. There is one for each mode, then one for each half of a rule with
  // trailing context (syntax/expressions.hpp). A slot has a start state for each case of the byte before, and
  // without anchors those are all the same.
  constexpr int start_kernel(int slot) {
    const int mode_count = rules.mode_count();
    position_set firstpos = no_positions;
    int halves = 0;
    for (const expression_facts& each : positions.roots) {
      if (each.source.covers != part::whole_rule) {
        if (mode_count + halves++ == slot) firstpos = each.root.firstpos;
      } else if (slot < mode_count && rules.rules.data[each.source.rule].modes.has(slot)) {
        firstpos = kernels.sets.unite(firstpos, each.root.firstpos);
      }
    }
    return kernels.number_of_start(firstpos, start_mode_of(slot));
  }

  // The halves come in pairs: a token, then its context.
  constexpr int start_mode_of(int slot) const {
    const int half = slot - rules.mode_count();
    if (half >= 0) return half % 2 == 0 ? in_any_mode : past_token_start;
    if (rules.use != usage::lexer) return past_token_start;
    return rules.has(role::lex_syntax) ? slot : in_any_mode;
  }

  // `state_count` includes the dead state. The default limit is there to stop a DFA that explodes, which a
  // word list's does not.
  constexpr cost end_step(int state_count) {
    if (state_count - 1 > rules.max_states) {
      const int extra = rules.has(role::max_states) ? 0 : positions.tree.word_edges;
      const int most = smaller(rules.max_states + extra, limits::states);
      if (state_count - 1 > most) rules.problem.report({reason::too_many_states, no_entry, -1, most});
    }
    return 10 + kernels.end_step();
  }

  closure closure_{positions, rules, kernels.sets};
  minterm_list minterms_{positions, kernels.sets, rules.problem};
  int slot_count_ = 0;
  int first_new_state_ = 0;  // the states before it are from an earlier run, with fewer rules

 private:
  constexpr cost begin() {
    begin_run();
    for (const expression_facts& each : positions.roots)
      slot_count_ += each.source.covers == part::whole_rule ? 0 : 1;
    return positions.roots.size + kernels.update();
  }

  constexpr cost add_repeat(int /*index*/) {
    return kernels.repeat_covering.repeats_left() > 0 ? kernels.repeat_covering.add_repeat() : 1;
  }
};

}  // namespace ctlex::detail
