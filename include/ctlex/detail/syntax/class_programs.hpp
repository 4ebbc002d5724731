// Character classes as the parser leaves them: short programs for a stack of sets.
//
//   [a-f\P{L}]    open  property(L)  negate  unite  range(a, f)  finish
//
// A Unicode class takes long to compute, so the parser only records how. class_sets.hpp then runs each
// distinct program once for a grammar, and can pause after any instruction (a class_step).
#pragma once

#include "ctlex/detail/base/cost.hpp"
#include "ctlex/detail/base/hash_index.hpp"
#include "ctlex/detail/grammar/numbers.hpp"

namespace ctlex::detail {

// Each acts on the set on top of the stack. A program starts with one empty set.
enum class class_op : unsigned char {
  range,     // adds `first` to `last`
  property,  // adds the Unicode property whose number is `first`
  fold_ascii,
  fold_unicode,
  negate,
  open,      // pushes an empty set
  unite,     // pops it, and adds its members to the set below
  subtract,  // pops it, and removes its members from the set below
  finish,    // the set is the class. `first` is its class_unit
};

enum class class_unit : unsigned char {
  bytes,
  code_points,
  // The members of the earlier class of code points whose number is the step's `last`, for a lookaround.
  looked_at,
  barred,  // the same for (?!c), which class_sets.hpp treats apart
};

struct class_step {
  class_op what;
  int first;
  int last;
};

class class_programs {
 public:
  vec<class_step> steps;
  vec<int> ends{1, 0};  // class n has the steps from ends[n] up to ends[n + 1]
  vec<int> entries;     // by class: the entry in which it was first written
  vec<int> offsets;     // by class: where in that entry, if it is for a lookaround
  cost work = 0;        // the cost of writing steps, which the parser's caller reads and resets

  constexpr void add(class_op what, int first = 0, int last = 0) { steps.push({what, first, last}); }

  // Drops the steps since the last class.
  constexpr void abandon() { steps.size = ends.back(); }

  // Makes a class of those steps. Returns its number, which is an older one's if that has the same steps.
  constexpr int finish(class_unit unit, entry_index entry, int original = 0, int offset = 0) {
    add(class_op::finish, static_cast<int>(unit), original);
    const int begin = ends.back();
    work += 30 + 10 * cost{steps.size - begin};
    uint64 hash = 0;
    for (const class_step *step = steps.data + begin, *end = steps.data + steps.size; step != end; ++step) {
      hash = (hash + static_cast<uint64>(step->what) + (static_cast<uint64>(step->first) << 8) +
              (static_cast<uint64>(step->last) << 32)) *
             hash_factor_b;
    }
    for (int known = index_.find(hash); known >= 0; known = index_.find_after(known)) {
      if (!has_same_steps(ends.data[known], begin)) continue;
      steps.size = begin;
      return known;
    }
    ends.push(steps.size);
    entries.push(entry);
    offsets.push(offset);
    return index_.add(hash);
  }

  // The class with which a lookaround tests for the members of class `number`.
  constexpr int look_at(int number, class_unit unit, entry_index entry, int offset) {
    const class_step& last = steps.data[ends.data[number + 1] - 1];
    return static_cast<class_unit>(last.first) == class_unit::bytes ? number
                                                                    : finish(unit, entry, number, offset);
  }

  constexpr void serialize(auto& archive) { archive(steps, ends, entries, offsets, index_); }

 private:
  constexpr bool has_same_steps(int left_begin, int right_begin) const {
    for (const class_step *left = steps.data + left_begin, *right = steps.data + right_begin;;
         ++left, ++right) {
      if (left->what != right->what || left->first != right->first || left->last != right->last) return false;
      if (left->what == class_op::finish) return true;
    }
  }

  hash_index index_;
};

}  // namespace ctlex::detail
