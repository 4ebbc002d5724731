// The automaton that finds a match's groups: Thompson's, in which the two ways out of a fork have an order.
//
// Of all the paths that read a text, the first in that order is the one that a backtracking engine finds. A
// path records where groups begin and end in slots, two for each group: a `mark` node stores the offset in
// the text in one slot. For `(a*)b`:
//
//   0: mark 0 -> 1    1: fork -> 2, else 3    2: take a -> 1    3: mark 1 -> 4    4: take b -> 5    5: accept
#pragma once

#include "ctlex/detail/base/look_around.hpp"
#include "ctlex/detail/base/vec.hpp"

namespace ctlex::detail {

// What a node does before it goes on to its `next`. A label is an index into `labels`.
namespace nfa_node {
enum kind : int {
  take,    // value: the label of the bytes that it consumes
  accept,  // it has no next
  fork,    // value: the node that is tried first
  mark,    // value: a slot. Group n begins at slot 2n - 2 and ends at slot 2n - 1
  test,    // value: a condition, which must hold
  pass,
};
}  // namespace nfa_node

struct ordered_nfa {
  const int* kinds;
  const int* values;
  const int* nexts;
  const byte_set* labels;
  int size;
  int start;
};

// The epsilon closure: follows the paths that consume nothing, in order.
//
// The caller raises `round` for each new closure, which may take several calls of walk(). Within a round, a
// node belongs to the first path that reaches it. The caller also provides the arrays, each with room for one
// item for each node.
struct ordered_closure {
  struct branch {
    int node;
    int mark_count;
  };

  std::size_t* visited_in;  // by node: the last round that reached it; at first all 0
  branch* untried;          // a stack of the second ways out of the forks passed
  int* marks;               // the slots marked on the current path, each once
  int first_slot = 0;       // only the slots from this one up to end_slot are recorded
  int end_slot = 0;
  std::size_t round = 0;

  // Calls `arrive(node, slots)` at each `take` and `accept`. Returns the number of nodes and slots that it
  // looked at, and stops early if that passes `most_steps`.
  template <class Visitor>
  CTLEX_TAGGED constexpr int walk(const ordered_nfa& nfa, int from, surroundings around, Visitor&& arrive,
                                  int most_steps = 0x7FFF'FFFF) {
    int steps = 0;
    untried[0] = {from, 0};
    for (int untried_count = 1; untried_count > 0;) {
      auto [node, mark_count] = untried[--untried_count];
      while (visited_in[node] != round) {
        CTLEX_COUNT(steps);
        visited_in[node] = round;
        if (++steps > most_steps) return steps;
        const int kind = nfa.kinds[node];
        const int value = nfa.values[node];
        if (kind <= nfa_node::accept) {
          arrive(node, slice<int>{marks, mark_count});
          steps += mark_count;
          break;
        }
        if (kind == nfa_node::test && !holds(value, nfa.labels, around)) break;
        if (kind == nfa_node::mark && value >= first_slot && value < end_slot) {
          int at = 0;
          while (at < mark_count && marks[at] != value) ++at;
          if (at == mark_count) marks[mark_count++] = value;
          steps += at;
        }
        if (kind == nfa_node::fork) untried[untried_count++] = {nfa.nexts[node], mark_count};
        node = kind == nfa_node::fork ? value : nfa.nexts[node];
      }
    }
    return steps;
  }
};

}  // namespace ctlex::detail
