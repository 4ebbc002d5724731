// Thompson's automaton, in which the two ways out of a fork have an order, and the one function that follows
// it.
//
// Of all the paths that read a text, the first in that order is the one that a backtracking engine finds. A
// path records where groups begin and end in tags, two for each group: a `mark` node stores the offset in
// the text in one tag. For `(a*)b`:
//
//   0: mark 0 -> 1    1: fork -> 2, else 3    2: take a -> 1    3: mark 1 -> 4    4: take b -> 5    5: accept
//
// A *thread* is a node at which some path stands after a byte. A step takes a list of threads, in the order
// of their paths, to the next list: follow_paths() finds the `take` nodes that each reaches, and those that
// have the byte give the new threads. Four algorithms are made of that step:
//
//   ordered_kernels.hpp     a DFA for leftmost_first, long lookaheads and sets
//   tagged_dfa.hpp          a DFA that finds groups
//   search/simulation.hpp   the step on a text, which finds groups where that DFA would be too large
//   search/lazy_dfa.hpp     the same, with its results cached
#pragma once

#include "ctlex/detail/base/look_around.hpp"
#include "ctlex/detail/base/vec.hpp"

namespace ctlex::detail {

// What a node does before it goes on to its `next`. A label is an index into `labels`.
namespace nfa_node {
enum kind : int {
  // These end a path's step.
  take,    // value: the label of the bytes that it consumes
  accept,  // value: an end_marker. It has no next
  reject,  // the same, at the end of an exception

  fork,  // value: the node that is tried first
  pass,

  // These are for the caller of follow_paths() to judge.
  mark,       // value: a tag. Group n begins at tag 2n - 2 and ends at tag 2n - 1
  test,       // value: a condition, which must hold
  lookahead,  // value: a lookahead_value. Its pattern has nodes of its own, which end in an `accept`
  context,    // the start of a trailing context. value: an end_marker
};
}  // namespace nfa_node

// A rule, and its bits from `accepting` (syntax/tree.hpp), in one int.
struct end_marker {
  static constexpr int pack(int rule, int bits) { return rule << 4 | bits; }
  CTLEX_INLINE static constexpr int rule(int value) { return value >> 4; }
};

// How many nodes there are, for those who need room for them.
struct nfa_counts {
  int nodes = 0;
  int takes = 0;  // in one direction, so a list has at most this many threads
  int forks = 0;
  int lookaheads = 0;
  int rules = 0;
};

struct ordered_nfa {
  const int* kinds;
  const int* values;
  const int* nexts;
  const byte_set* labels;
};

// The `note` is a number that the caller keeps with a path, such as how many tags it has marked.
struct path {
  int node;
  int note;
};

// The epsilon closure: follows the paths that consume nothing, in order. `untried` has room for a path for
// each fork, and one more.
//
//   enters(node, note)          whether no earlier path has been there. If one has, this one ends
//   passes(kind, value, note)   whether the path gets past a node that must be judged. It may change the note
//   arrive(node, note)          at a take, accept or reject. Returns whether to follow the later paths
//
// Returns false if `arrive` did.
template <class Enters, class Passes, class Arrive>
CTLEX_INLINE constexpr bool follow_paths(const ordered_nfa& nfa, path from, path* untried, Enters&& enters,
                                         Passes&& passes, Arrive&& arrive) {
  untried[0] = from;
  for (int untried_count = 1; untried_count > 0;) {
    auto [node, note] = untried[--untried_count];
    while (enters(node, note)) {
      CTLEX_COUNT(steps);
      const int kind = nfa.kinds[node];
      if (kind <= nfa_node::reject) {
        if (!arrive(node, note)) return false;
        break;
      }
      if (kind >= nfa_node::mark && !passes(kind, nfa.values[node], note)) break;
      if (kind == nfa_node::fork) untried[untried_count++] = {nfa.nexts[node], note};
      node = kind == nfa_node::fork ? nfa.values[node] : nfa.nexts[node];
    }
  }
  return true;
}

// The usual `enters`: within one step, a node belongs to the first path that reaches it.
struct first_visits {
  uint64* last_step;  // by node: the last step that reached it; at first all 0
  uint64 step;

  CTLEX_INLINE constexpr bool operator()(int node, int /*note*/) const {
    if (last_step[node] == step) return false;
    last_step[node] = step;
    return true;
  }
};

// What follow_paths() needs, for a stage of the construction.
struct path_room {
  vec<path> untried;
  vec<uint64> last_step;
  uint64 steps = 0;

  constexpr first_visits begin_step(const nfa_counts& counts) {
    if (last_step.size < counts.nodes) last_step.grow_to(counts.nodes, 0);
    untried.reserve(counts.forks + 1);
    return {last_step.data, ++steps};
  }
};

// The tags that the current path has marked, each once. Its note is their number, so going back to a fork
// forgets those marked since. Only the tags from first_tag up to end_tag are recorded.
struct marked_tags {
  int* tags;
  int* places;  // by tag: where in `tags` it was last put; at first all 0
  int first_tag;
  int end_tag;

  CTLEX_INLINE constexpr void add(int tag, int& count) const {
    if (tag < first_tag || tag >= end_tag || (places[tag] < count && tags[places[tag]] == tag)) return;
    places[tag] = count;
    tags[count++] = tag;
  }
};

// Gives one order to threads whose order does not matter, so that equal sets are equal lists: the highest
// first (Shell's method).
CTLEX_TAGGED constexpr void sort_threads(int* threads, int count) {
  int gap = 1;
  while (3 * gap + 1 < count / 3) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (int next = gap; next < count; ++next) {
      const int thread = threads[next];
      int at = next;
      for (; at >= gap && threads[at - gap] < thread; at -= gap) threads[at] = threads[at - gap];
      threads[at] = thread;
    }
  }
}

}  // namespace ctlex::detail
