// Sets of positions (positions.hpp) that share their parts, so that a union takes constant time. A set's
// members are listed, by collect(), only when they are needed.
#pragma once

#include "ctlex/detail/base/cost.hpp"
#include "ctlex/detail/base/vec.hpp"

namespace ctlex::detail {

// 0 is the empty set, ~p is {p}, and a positive number is a union of two sets.
using position_set = int;
inline constexpr position_set no_positions = 0;

class position_sets {
 public:
  struct set_union {
    position_set left;
    position_set right;
    int mark;  // equals mark_ if the current collection has visited it
    position_set next_pending;
  };

  // Returns the set of just the new position.
  constexpr position_set add_position() {
    position_marks_.push(0);
    return ~(position_marks_.size - 1);
  }

  constexpr position_set unite(position_set left, position_set right) {
    if (left == no_positions || left == right) return right;
    if (right == no_positions) return left;
    const set_union& last = unions_.data[unions_.size - 1];
    if (last.left != left || last.right != right) unions_.push({left, right, 0, 0});
    return unions_.size - 1;
  }

  // Starts a new collection: collect() yields each position once between two calls of this.
  constexpr void forget_collected() { ++mark_; }
  constexpr void forget(int position) { position_marks_.data[position] = 0; }

  constexpr bool are_collected(slice<int> positions) const {
    const int* const marks = position_marks_.data;
    for (int i = 0; i < positions.size; ++i) {
      if (marks[positions.data[i]] != mark_) return false;
    }
    return true;
  }

  // Appends the positions of `set` that are not collected yet.
  constexpr void collect(position_set set, vec<int>& out) {
    set_union* const unions = unions_.data;
    int* const marks = position_marks_.data;
    const int mark = mark_;
    int pending = 0;  // unions whose right half is still to come, chained through their own field
    int visits = 2;
    for (;; ++visits) {
      if (set > 0 && unions[set].mark != mark) {
        set_union& both = unions[set];
        both.mark = mark;
        both.next_pending = pending;
        pending = set;
        set = both.left;
        continue;
      }
      if (set < 0 && marks[~set] != mark) {
        marks[~set] = mark;
        if (out.size == out.capacity) out.reserve(out.size + 1);
        out.data[out.size++] = ~set;  // the innermost loop of the construction, so it makes no call
      }
      if (pending == 0) break;
      set = unions[pending].right;
      pending = unions[pending].next_pending;
    }
    visits_ += visits;
  }

  // The cost of collecting since the last call, and of a pass or two over what was collected.
  constexpr cost take_cost() {
    const cost work = 5 * visits_ / 2;
    visits_ = 0;
    return work;
  }

  // Unions made after size() was taken can be dropped again.
  constexpr int size() const { return unions_.size; }
  constexpr void truncate(int size) { unions_.size = size; }

  constexpr void serialize(auto& archive) { archive(unions_, position_marks_, mark_); }

 private:
  vec<set_union> unions_{1, {}};
  vec<int> position_marks_;
  int mark_ = 0;
  cost visits_ = 0;
};

}  // namespace ctlex::detail
