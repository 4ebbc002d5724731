// The distinct sets of positions that the subset construction meets, numbered. Such a set is called a kernel,
// and kernel 0 is the empty set.
#pragma once

#include "ctlex/detail/automata/covering.hpp"

namespace ctlex::detail {

// Values for kernel::start_mode. At the start of a lexer's token, only a rule whose token may be empty can
// accept. Under lex_syntax that depends on the mode (grammar::modes_for_empty_tokens).
inline constexpr int past_token_start = -1;        // any rule can accept; also for the start of a regex
inline constexpr int in_any_mode = limits::modes;  // a token's start, where the mode does not matter

struct kernel {
  int begin;  // in kernel_table::members_
  int size;
  int start_mode;  // the mode whose tokens start here, or one of the two above
};

// Whether a rule's token may end at an end marker, or at the start of a trailing context, that has these bits
// from `accepting`. It may not if an exception matches it, or if it is empty and its rule does not allow
// that.
constexpr bool may_end_token(const grammar& rules, int rule, int bits, int start_mode, bool is_rejected) {
  if ((bits & accepting::after_context) != 0) return true;
  if (start_mode == past_token_start) return !is_rejected;
  return !is_rejected && (bits & accepting::when_empty) != 0 &&
         (start_mode == in_any_mode || rules.modes_for_empty_tokens(rule).has(start_mode));
}

// A set's hash is the sum of these, which ignores order.
constexpr uint64 hash_of_position(int position) {
  const uint64 mixed = (static_cast<uint64>(position) + 1) * hash_factor_b;
  return mixed * (mixed >> 32);
}

class kernel_table {
 public:
  vec<kernel> items{1, {0, 0, past_token_start}};
  position_sets sets;  // a copy of the automaton's, plus the unions made during the current step
  covering repeat_covering;

  constexpr explicit kernel_table(const position_automaton& automaton)
      : repeat_covering(automaton), automaton_(automaton) {
    index_.add(0);
  }

  constexpr int count() const { return items.size; }

  constexpr slice<int> positions_of(int index) const {
    const kernel& item = items.data[index];
    return {item.size == 0 ? nullptr : members_.data + item.begin, item.size};
  }

  // Call it whenever the automaton has gained positions.
  constexpr cost update() {
    sets = automaton_.sets;
    by_position_.grow_to(automaton_.positions.size, -1);
    by_union_.grow_to(sets.size(), -1);
    return 20 + (by_position_.size + by_union_.size) / 2;
  }

  // The kernel for a set. Many edges lead to the same followpos set, so the answer is remembered for each of
  // the automaton's own sets. It is not for the unions that end_step() drops.
  constexpr int number_of(position_set set) {
    if (set >= by_union_.size) return intern(set, past_token_start);
    int& known = set < 0 ? by_position_.data[~set] : by_union_.data[set];
    if (known < 0) known = intern(set, past_token_start);
    return known;
  }

  constexpr int number_of_start(position_set set, int start_mode) {
    return set == no_positions ? 0 : intern(set, start_mode);
  }

  // Drops the unions that were made for a step. Returns the cost of the look-ups in it.
  constexpr cost end_step() {
    sets.truncate(by_union_.size);
    const cost work = work_ + sets.take_cost();
    work_ = 0;
    return work;
  }

  constexpr void serialize(auto& archive) {
    archive(items, sets, repeat_covering, members_, index_, by_position_, by_union_);
  }

 private:
  // Collecting a set marks its members. So a known kernel is equal to it if it has the same size and all its
  // members are marked, and nothing need be sorted.
  constexpr int intern(position_set set, int start_mode) {
    const int begin = members_.size;
    sets.forget_collected();
    sets.collect(set, members_);
    work_ += automaton_.repeats.size == 0 ? 16 : 16 + repeat_covering.drop_covered(members_, begin, sets);
    const int size = members_.size - begin;
    uint64 hash = 0;
    for (int i = begin; i < members_.size; ++i) hash += hash_of_position(members_.data[i]);
    for (int index = index_.find(hash); index >= 0; index = index_.find_after(index)) {
      const kernel& known = items.data[index];
      if (known.size != size || known.start_mode != start_mode || !sets.are_collected(positions_of(index)))
        continue;
      members_.size = begin;
      return index;
    }
    items.push({begin, size, start_mode});
    work_ += 10;
    return index_.add(hash);
  }

  const position_automaton& automaton_;
  vec<int> members_;
  hash_index index_;
  vec<int> by_position_;  // by position p: the kernel of {p}, or -1 if not yet known
  vec<int> by_union_;     // the same for each of the automaton's unions
  cost work_ = 0;
};

}  // namespace ctlex::detail
