// The minimal DFA: a state for each block of equivalent states. They are numbered breadth first from the
// starts, so the states that no start reaches are dropped. Parallel edges are merged.
#pragma once

#include "ctlex/detail/automata/partition.hpp"
#include "ctlex/detail/automata/predecessors.hpp"

namespace ctlex::detail {

class quotient {
 public:
  dfa result;

  constexpr quotient(const dfa& source, const predecessors& backwards, const partition& states)
      : source_(source), backwards_(backwards), states_(states) {}

  constexpr void run(auto& passes) {
    passes.once(&quotient::prepare);
    passes.for_each(source_.starts.size, &quotient::add_start);
    passes.for_each(originals_.size, &quotient::add_state, 1);
  }

  // The state of the result that a state of the source became; dead if it is useless or out of reach.
  constexpr state_id merged_into(state_id state) const { return numbers_[states_.block_of[state]]; }

  constexpr void serialize(auto& archive) { archive(result, numbers_, originals_, edge_to_); }

 private:
  constexpr cost prepare() {
    numbers_.grow_to(states_.blocks.size, dead_state);
    edge_to_.grow_to(states_.blocks.size + 1, -1);
    originals_.push(dead_state);
    result.lookahead_accepts = source_.lookahead_accepts;
    result.aheads = source_.aheads;
    result.behinds = source_.behinds;
    if (source_.outcomes.count > 0) result.outcomes = source_.outcomes;
    result.first_outcome = source_.first_outcome;
    return 10 + states_.blocks.size / 2;
  }

  constexpr cost add_start(int index) {
    result.starts.push(number(source_.starts.data[index]));
    return 5;
  }

  // The states of a block are equivalent, so the edges of any one of them will do.
  constexpr cost add_state(state_id state) {
    const state_id original = originals_.data[state];
    const int first = result.edges.size;
    const slice<edge> edges = source_.edges_of(original);
    for (int i = 0; i < edges.size; ++i) {
      const edge& old = edges.data[i];
      const state_id target = number(old.target);
      if (target == dead_state) continue;
      if (int& known = edge_to_.data[target]; known >= first) {
        result.edges.data[known].bytes = result.edges.data[known].bytes | old.bytes;
      } else {
        known = result.edges.size;
        result.edges.push({old.bytes, target});
      }
    }
    result.add_state(source_.accepts.data[original]);
    return 8 + 5 * edges.size;
  }

  constexpr state_id number(state_id state) {
    state_id& known = numbers_.data[states_.block_of.data[state]];
    if (known != dead_state || backwards_.is_useful.data[state] == 0) return known;
    originals_.push(state);
    return known = originals_.size - 1;
  }

  const dfa& source_;
  const predecessors& backwards_;
  const partition& states_;
  vec<state_id> numbers_;    // by block
  vec<state_id> originals_;  // by state of the result: one of the source's that it stands for
  vec<int> edge_to_;         // by state of the result: the newest edge into it
};

}  // namespace ctlex::detail
