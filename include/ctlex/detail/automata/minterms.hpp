// Cuts the labels of some positions, which are the sets of bytes that they take, into minterms: disjoint sets
// of bytes that no label tells apart.
//
//   position 1 takes [a-z] and is followed by F      [a-hj-z] leads to F
//   position 2 takes i and is followed by G          i leads to the union of F and G
#pragma once

#include "ctlex/detail/automata/positions.hpp"

namespace ctlex::detail {

struct minterm {
  byte_set bytes;
  position_set followers;
};

class minterm_list {
 public:
  vec<minterm> items;

  constexpr minterm_list(const position_automaton& automaton, position_sets& sets, fault& problem)
      : automaton_(automaton), sets_(sets), problem_(problem) {}

  constexpr cost partition_labels(const vec<int>& positions) {
    sort_by_label(positions);
    cost work = 10 + 3 * cost{positions.size} + 6 * cost{labels_.size};
    items.size = 0;
    byte_set covered{};
    for (int i = 0; i < labels_.size; ++i) {
      const byte_set& bytes = automaton_.labels.sets.data[labels_.data[i]];
      const position_set followers = by_label_.data[labels_.data[i]];
      by_label_.data[labels_.data[i]] = no_positions;
      if (i > 0 && bytes.meets(covered)) {
        if (work > limits::run_time_work) {  // going on would take gigabytes
          problem_.report({reason::too_large_overlap});
          continue;
        }
        work += overlay(bytes, followers);
        if (!covered.includes(bytes)) items.push({bytes - covered, followers});
      } else if (bytes.any()) {
        items.push({bytes, followers});
      }
      if (i + 1 < labels_.size) covered = covered | bytes;
    }
    return work;
  }

 private:
  constexpr void sort_by_label(const vec<int>& positions) {
    if (by_label_.size < automaton_.labels.sets.size)
      by_label_.grow_to(automaton_.labels.sets.size, no_positions);
    labels_.size = 0;
    for (int i = 0; i < positions.size; ++i) {
      const position& each = automaton_.positions.data[positions.data[i]];
      position_set& followers = by_label_.data[each.value];
      if (followers == no_positions) labels_.push(each.value);
      followers = sets_.unite(followers, each.followpos);
    }
  }

  // Splits the minterms that a label cuts, and adds its followers to those inside it.
  constexpr cost overlay(const byte_set& bytes, position_set followers) {
    cost work = items.size;
    for (int i = 0, count = items.size; i < count; ++i) {
      if (!items.data[i].bytes.meets(bytes)) continue;
      const minterm old = items.data[i];
      if (!bytes.includes(old.bytes)) items.push({old.bytes - bytes, old.followers});
      items.data[i] = {old.bytes & bytes, sets_.unite(old.followers, followers)};
      work += 6;
    }
    return work;
  }

  const position_automaton& automaton_;
  position_sets& sets_;
  fault& problem_;
  vec<position_set> by_label_;  // all empty between calls
  vec<int> labels_;
};

}  // namespace ctlex::detail
