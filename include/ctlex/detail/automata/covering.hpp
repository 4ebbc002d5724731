// Keeps counts from exploding in the subset construction.
//
// In `1[01]{0,12}`, a position in the third optional copy can do all that the same position in the seventh
// can, and more: it covers that one. So a set that has both needs only the first. Without this,
// `[01]*1[01]{0,12}` would have a state for each subset of the copies. In `r{12,}` a later copy covers an
// earlier one.
//
// The copies are numbered in a row, and the stride is the number of positions in one. So `(ab){0,3}` has
// stride 2, and its three positions for `a` share one key, as do the three for `b`.
#pragma once

#include "ctlex/detail/automata/positions.hpp"

namespace ctlex::detail {

class covering {
 public:
  constexpr explicit covering(const position_automaton& automaton) : automaton_(automaton) {}

  constexpr int repeats_left() const { return automaton_.repeats.size - parents_.size; }

  // Adds the next repeat. They are taken from the last, so that an outer one comes before those inside it.
  constexpr cost add_repeat() {
    const int added = parents_.size;
    const counted_repeat& repeat = repeat_at(added);
    const int stride = stride_of(repeat);
    // In r{3,5} the first two copies take no part: each needs a different number of copies after it.
    const int first =
        repeat.lowest_position + (repeat.counts.most < 0 ? 0 : larger(repeat.counts.least - 1, 0) * stride);
    innermost_.grow_to(repeat.end_position, none);
    parents_.push(stride == 0 ? none : innermost_.data[first]);
    first_keys_.push(best_.size);
    best_.grow_to(best_.size + stride, none);
    for (int each = first; each < repeat.end_position; ++each) innermost_.data[each] = added;
    return 20 + (repeat.end_position - first) / 2;
  }

  // Drops each position from `begin` on that another of them covers, also from the collection in `sets`.
  constexpr cost drop_covered(vec<int>& positions, int begin, position_sets& sets) {
    touched_.size = 0;
    cost work = positions.size - begin;
    bool is_any_covered = false;
    for (int i = begin; i < positions.size; ++i) {
      const int each = positions.data[i];
      if (each >= innermost_.size) continue;
      for (int repeat = innermost_.data[each]; repeat != none; repeat = parents_.data[repeat], work += 12) {
        const int key = key_of(each, repeat);
        int& best = best_.data[key];
        if (best == none) touched_.push(key);
        is_any_covered = is_any_covered || best != none;
        if (best == none || (repeat_at(repeat).counts.most < 0 ? each > best : each < best)) best = each;
      }
    }
    if (is_any_covered) keep_best(positions, begin, sets);
    for (const int key : touched_) best_.data[key] = none;
    return work;
  }

  constexpr void serialize(auto& archive) { archive(innermost_, parents_, first_keys_, best_); }

 private:
  static constexpr int none = -1;

  static constexpr int stride_of(const counted_repeat& repeat) {
    return (repeat.end_position - repeat.lowest_position) / repeat.counts.copies();
  }

  constexpr const counted_repeat& repeat_at(int index) const {
    return automaton_.repeats.data[automaton_.repeats.size - 1 - index];
  }
  constexpr int innermost_of(int each) const { return each < innermost_.size ? innermost_.data[each] : none; }

  // The key is the same for a position and for the corresponding one in each other copy.
  constexpr int key_of(int each, int repeat) const {
    const int first_key = first_keys_.data[repeat];
    const int stride =
        (repeat + 1 < first_keys_.size ? first_keys_.data[repeat + 1] : best_.size) - first_key;
    return first_key + (each - repeat_at(repeat).lowest_position) % stride;
  }

  constexpr void keep_best(vec<int>& positions, int begin, position_sets& sets) const {
    int kept = begin;
    for (int i = begin; i < positions.size; ++i) {
      const int each = positions.data[i];
      int repeat = innermost_of(each);
      while (repeat != none && best_.data[key_of(each, repeat)] == each) repeat = parents_.data[repeat];
      if (repeat == none) {
        positions.data[kept++] = each;
      } else {
        sets.forget(each);
      }
    }
    positions.size = kept;
  }

  const position_automaton& automaton_;
  vec<int> innermost_;   // by position: a repeat in which it can cover or be covered
  vec<int> parents_;     // by repeat: the next such one around it
  vec<int> first_keys_;  // by repeat
  vec<int> best_;        // by key: during drop_covered, the position that covers the others
  vec<int> touched_;
};

}  // namespace ctlex::detail
