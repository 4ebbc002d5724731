// Long lookaheads in a DFA, which cannot read ahead and come back.
//
// A path goes past (?=s) or (?!s) at once, and takes an *obligation* with it: a list of threads of s, which
// are stepped along with the path. The obligation is decided when one of them accepts, or none is left. A
// *guard* is the set of a path's open obligations. If one of them goes the wrong way, the path ends.
//
//   a(?!bc)\w+ on "abd"    after a: not bc    after b: not c    before d: decided, so the guard is empty
//
// Obligations look at the next byte as an anchor does (look_around.hpp), so they are decided before it is
// taken. The guard that these functions return is therefore the one for after that byte.
#pragma once

#include "ctlex/detail/automata/thompson.hpp"

namespace ctlex::detail {

class guard_table {
 public:
  static constexpr int none = 0;
  static constexpr int broken = -1;

  cost work = 0;  // for its user to read and reset

  constexpr explicit guard_table(const thompson_nfa& nfa) : nfa_(nfa) {}

  // Steps each obligation of a guard.
  constexpr int after(int guard, surroundings around) {
    if (guard == none) return none;
    open_.size = 0;
    for (const int obligation : guards_[guard]) {
      const slice<int> stored = obligations_[obligation];
      if (!step({stored.data + 1, stored.size - 1}, stored[0] != 0, around)) return broken;
    }
    return number_of_open();
  }

  // Adds the obligation of a `lookahead` node to a guard that after() has returned.
  constexpr int with(int guard, int lookahead, surroundings around) {
    if (guards_.count == 0) guards_.intern();
    open_.size = 0;
    open_.append(guards_[guard].data, guards_[guard].size);
    const int entry = lookahead_value::pattern(lookahead);
    return step({&entry, 1}, lookahead_value::is_negative(lookahead), around) ? number_of_open() : broken;
  }

  // Whether `whole` has every obligation of `part`.
  constexpr bool includes(int whole, int part) {
    const slice<int> all = guards_[whole];
    work += 10 + all.size;
    int at = 0;
    for (const int obligation : guards_[part]) {
      while (at < all.size && all.data[at] != obligation) ++at;
    }
    return part == none || at < all.size;
  }

  constexpr void serialize(auto& archive) { archive(obligations_, guards_); }

 private:
  // Returns false if the obligation is broken. If it is still open, it is added to open_.
  constexpr bool step(slice<int> threads, bool is_negative, surroundings around) {
    const ordered_nfa nfa = nfa_.view();
    const first_visits is_first = room_.begin_step(nfa_.counts);
    const auto enters = [&](int node, int note) { return work += 8, is_first(node, note); };
    const auto passes = [&](int /*kind*/, int value, int /*note*/) {
      return holds(value, nfa.labels, around);
    };
    const auto arrive = [&](int node, int /*note*/) {
      if (nfa.kinds[node] == nfa_node::accept) return false;
      if (around.next >= 0 && nfa.labels[nfa.values[node]].has(around.next)) moved_.push(nfa.nexts[node]);
      return true;
    };
    moved_.size = 0;
    for (const int thread : threads) {
      if (!follow_paths(nfa, {thread, 0}, room_.untried.data, enters, passes, arrive)) return !is_negative;
    }
    if (moved_.size == 0) return is_negative;
    obligations_.items.push(is_negative ? 1 : 0);
    open_.push(number_of_set(moved_, obligations_));
    return true;
  }

  constexpr int number_of_open() { return number_of_set(open_, guards_); }

  constexpr int number_of_set(vec<int>& members, list_table& table) {
    work += 40 + 10 * cost{members.size};
    sort_threads(members.data, members.size);
    for (int index = 0; index < members.size; ++index) {
      if (index == 0 || members.data[index] != members.data[index - 1]) table.items.push(members.data[index]);
    }
    return table.intern();
  }

  const thompson_nfa& nfa_;
  list_table obligations_;  // 1 if it is negative, and then its threads
  list_table guards_;

  // For the current step only.
  vec<int> open_;
  vec<int> moved_;
  path_room room_;
};

}  // namespace ctlex::detail
