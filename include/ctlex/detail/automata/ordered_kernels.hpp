// The subset construction on the NFA of ordered_nfa.hpp, for what followpos cannot express: leftmost_first,
// long lookaheads and sets. look_around.hpp runs it, and makes the states and edges.
//
// A kernel is a list of threads. Since a match cuts the list short (ordered_closure.hpp), the result is a DFA
// like any other.
#pragma once

#include "ctlex/detail/automata/ordered_closure.hpp"

namespace ctlex::detail {

class ordered_kernels {
 public:
  const thompson_nfa& nfa;
  ordered_closure closure;

  constexpr ordered_kernels(const thompson_nfa& source, const alphabet& letters, dfa& out)
      : nfa(source),
        closure(source, letters.leaves.patterns.rules, out),
        letters_(letters),
        rules_(letters.leaves.patterns.rules) {}

  // Call it whenever the NFA has gained expressions.
  constexpr cost update() {
    if (kernels_.count == 0) kernels_.intern();
    return closure.update();
  }

  constexpr int count() const { return kernels_.count; }

  // A thread is its node or, if it has a guard or a delay, a negative number.
  constexpr slice<int> threads_of(int kernel) const {
    const slice<int> stored = kernels_[kernel];
    return stored.size == 0 ? stored : slice<int>{stored.data + 1, stored.size - 1};
  }
  constexpr int rule_of_thread(int number) const { return closure.owners.data[unpacked(number).node]; }

  // As subset_construction::start_kernel.
  constexpr int start_kernel(int slot, int start_mode) {
    kernels_.items.push(start_mode);
    const int begin = kernels_.items.size;
    for (int index = 0, halves = 0; index < nfa.sources.size && rules_.use != usage::set; ++index) {
      const expression& each = nfa.sources.data[index];
      if (each.covers == part::whole_rule
              ? slot < rules_.mode_count() && rules_.rules.data[each.rule].modes.has(slot)
              : rules_.mode_count() + halves++ == slot)
        kernels_.items.push(nfa.entries.data[index]);
    }
    if (rules_.use == usage::set) kernels_.items.push(rules_.wants_whole_text ? nfa.start : nfa.search_start);
    work_ += 4 * cost{nfa.sources.size};
    return end_kernel(begin);
  }

  // Whether the kernel's closure may depend on its surroundings.
  constexpr bool has_anchor(int kernel) {
    if (nfa.conditions.size == 0 && nfa.counts.lookaheads == 0) return false;
    const first_visits is_first = room_.begin_step(nfa.counts);
    const auto enters = [&](int node, int note) { return work_ += 8, is_first(node, note); };
    bool is_found = false;
    const auto passes = [&](int /*kind*/, int /*value*/, int /*note*/) { return !(is_found = true); };
    for (const int number : threads_of(kernel)) {
      if (number < 0) return true;
      follow_paths(nfa.view(), {number, 0}, room_.untried.data, enters, passes,
                   [&](int, int) { return !is_found; });
      if (is_found) return true;
    }
    return false;
  }

  // Takes the closure of a kernel, and returns what it accepts. move() then gives its successors.
  constexpr accept_code close(int kernel, surroundings around) {
    closure.begin(kernel == 0 ? past_token_start : kernels_[kernel][0], around);
    for (const int number : threads_of(kernel)) closure.follow(unpacked(number));
    const accept_code code = closure.finish();
    list_labels();
    return code;
  }

  // The successor on the first of these bytes. It leaves only those of them that have the same one.
  constexpr int move(byte_set& alike) {
    const int byte = alike.first();
    for (const int label : labels_) {
      const byte_set& bytes = nfa.labels.sets.data[label];
      takes_byte_.data[label] = bytes.has(byte) ? 1 : 0;
      alike = takes_byte_.data[label] != 0 ? alike & bytes : alike - bytes;
    }
    work_ += 30 + 6 * cost{labels_.size} + closure.arrivals.size;
    kernels_.items.push(past_token_start);
    const int begin = kernels_.items.size;
    const first_visits is_first = room_.begin_step(nfa.counts);
    for (const guarded_thread& each : closure.arrivals) {
      if (nfa.kinds.data[each.node] != nfa_node::take) {
        kernels_.items.push(packed({each.node, each.guard, delay_after(each.delay, byte)}));
      } else if (takes_byte_.data[nfa.values.data[each.node]] != 0) {
        const int next = nfa.nexts.data[each.node];
        if (each.guard != guard_table::none || is_first(next, 0))
          kernels_.items.push(packed({next, each.guard, 0}));
      }
    }
    sort_unordered(begin);
    return end_kernel(begin);
  }

  constexpr cost take_cost() {
    const cost work = work_ + closure.take_cost();
    work_ = 0;
    return work;
  }

  constexpr void serialize(auto& archive) { archive(closure, kernels_, packed_); }

 private:
  constexpr void list_labels() {
    for (const int label : labels_) takes_byte_.data[label] = unlisted;
    labels_.size = 0;
    takes_byte_.grow_to(nfa.labels.sets.size, unlisted);
    for (const guarded_thread& each : closure.arrivals) {
      const int label = nfa.values.data[each.node];
      if (nfa.kinds.data[each.node] != nfa_node::take || takes_byte_.data[label] != unlisted) continue;
      takes_byte_.data[label] = 0;
      labels_.push(label);
    }
    work_ += 10 + 2 * cost{closure.arrivals.size};
  }

  constexpr int delay_after(int delay, int byte) const {
    if (delay == guarded_thread::beaten) return delay;
    const bool is_half = delay % 2 != 0 || (letters_.has_pairs() && byte >= first_part_symbol);
    if (rules_.use == usage::set)
      return is_half && delay % 2 == 0 ? 1 : 2;  // it never asks where a match ends
    return delay + (is_half ? 1 : 2);
  }

  // The threads of a rule lie together, but for those of a set. Sorting leaves a rule's exceptions first.
  constexpr void sort_unordered(int begin) {
    int* const threads = kernels_.items.data;
    const int end = kernels_.items.size;
    work_ += 10 * cost{end - begin};
    if (rules_.use == usage::set) return sort_threads(threads + begin, end - begin);
    for (int next = begin; begin < end; begin = next) {
      const int rule = rule_of_thread(threads[begin]);
      while (next < end && rule_of_thread(threads[next]) == rule) ++next;
      if (!rules_.is_ordered(static_cast<rule_index>(rule))) sort_threads(threads + begin, next - begin);
    }
  }

  constexpr int end_kernel(int begin) {
    if (kernels_.items.size > begin) return kernels_.intern();
    kernels_.items.pop();
    return 0;
  }

  constexpr int packed(const guarded_thread& fields) {
    if (fields.guard == guard_table::none && fields.delay == 0) return fields.node;
    const int items[] = {fields.node, fields.guard, fields.delay};
    packed_.items.append(items, 3);
    work_ += 30;
    return ~packed_.intern();
  }

  constexpr guarded_thread unpacked(int number) const {
    if (number >= 0) return {number, guard_table::none, 0};
    const slice<int> items = packed_[~number];
    return {items[0], items[1], items[2]};
  }

  static constexpr int unlisted = -1;

  const alphabet& letters_;
  const grammar& rules_;
  list_table kernels_;  // a start_mode (kernels.hpp), then the threads. Kernel 0 is empty
  list_table packed_;   // the threads that are more than a node

  // For the current step only.
  cost work_ = 0;
  vec<int> labels_;      // those of the arrivals
  vec<int> takes_byte_;  // by label: unlisted, or whether it has the byte of the current move
  path_room room_;
};

}  // namespace ctlex::detail
