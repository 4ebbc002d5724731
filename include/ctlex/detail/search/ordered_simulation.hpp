// Finds a match's groups where there is no tagged DFA, by running the NFA of automata/ordered_nfa.hpp on a
// list of threads (Pike's method). A thread is a node and a row of registers, with one register for each
// slot: the start or the end of a group. A byte costs at most a visit to each node, and a copy of each
// thread's row.
//
// Rows for many groups in a large NFA would not fit on the stack. The text is then read several times, each
// time for some of the slots.
#pragma once

#include "ctlex/detail/search/simulation.hpp"
#include "ctlex/detail/search/tagged_run.hpp"

namespace ctlex::detail {

// The most registers that the rows of one list of threads may take together.
inline constexpr int registers_on_stack = 2048;
inline constexpr int registers_on_heap = 1 << 19;

CTLEX_INLINE constexpr int slots_in_a_pass(int node_count, int slot_count, int room = registers_on_stack) {
  return larger(smaller(room / node_count, slot_count), 1);
}

// `Width` is the number of slots in one pass over the text. It and `NodeCount` are 0 for a dynamic pattern,
// whose arrays are on the heap.
template <class Char, int NodeCount, int Width>
class ordered_simulation {
 public:
  CTLEX_TAGGED constexpr ordered_simulation(const ordered_nfa& nfa, const symbol_map& characters,
                                            int slot_count)
      : nfa_(nfa),
        characters_(characters),
        slot_count_(slot_count),
        width_(Width > 0 ? Width : slots_in_a_pass(nfa.size, slot_count, registers_on_heap)) {
    visited_in_.reserve(nfa.size);
    untried_.reserve(nfa.size);
    marks_.reserve(nfa.size);
    for (thread_list& each : threads_) {
      each.nodes.reserve(nfa.size);
      each.rows.reserve(nfa.size * width_);
    }
    for (int node = 0; node < nfa.size; ++node) visited_in_.data[node] = 0;
  }

  CTLEX_OUTLINE constexpr bool find_groups(const capture_task<Char>& task, const Char** registers) {
    ordered_closure closure{visited_in_.data, untried_.data, marks_.data};
    do {
      closure.first_slot = closure.end_slot;
      closure.end_slot = smaller(closure.first_slot + width_, slot_count_);
      const thread_list& accepted = run(closure, task);
      if (accepted.nodes.size == 0) return false;
      for (int slot = closure.first_slot; slot < closure.end_slot; ++slot)
        registers[slot] = accepted.rows.data[slot - closure.first_slot];
    } while (closure.end_slot < slot_count_);
    return true;
  }

 private:
  struct thread_list {
    position_room<int, NodeCount> nodes;
    position_room<const Char*, NodeCount * Width> rows;

    CTLEX_INLINE constexpr thread_list() = default;
  };

  // Returns the one thread that has accepted, or none.
  CTLEX_INLINE constexpr const thread_list& run(ordered_closure& closure, const capture_task<Char>& task) {
    threads_[0].nodes.data[0] = nfa_.start;
    threads_[0].nodes.size = 1;
    for (int slot = 0; slot < width_; ++slot) threads_[0].rows.data[slot] = nullptr;
    int turn = 0;
    for (std::size_t at = task.begin; at < task.end && threads_[turn].nodes.size > 0;) {
      const text_character next = characters_.read(basic_input<Char>{task.text.data, task.end}, at);
      step(closure, task.text, at, symbol_pair::first(next.symbols), threads_[turn], threads_[turn ^ 1]);
      turn ^= 1;
      if (const int second = symbol_pair::second(next.symbols); second != 0) {
        step(closure, task.text, at, second, threads_[turn], threads_[turn ^ 1]);
        turn ^= 1;
      }
      at += next.length;
    }
    step(closure, task.text, task.end, end_of_task, threads_[turn], threads_[turn ^ 1]);
    return threads_[turn ^ 1];
  }

  static constexpr int end_of_task = -1;  // in place of a symbol: the threads must accept

  CTLEX_TAGGED constexpr void step(ordered_closure& closure, basic_input<Char> text, std::size_t at,
                                   int symbol, const thread_list& current, thread_list& next) {
    const surroundings around = characters_.around(text, at);
    ++closure.round;
    next.nodes.size = 0;
    for (int thread = 0; thread < current.nodes.size; ++thread) {
      closure.walk(nfa_, current.nodes.data[thread], around, [&](int node, slice<int> marks) {
        const bool accepts = nfa_.kinds[node] == nfa_node::accept;
        if (symbol == end_of_task ? !accepts : accepts || !nfa_.labels[nfa_.values[node]].has(symbol)) return;
        const Char** const row = next.rows.data + next.nodes.size * width_;
        next.nodes.data[next.nodes.size++] = nfa_.nexts[node];
        for (int slot = 0; slot < width_; ++slot) row[slot] = current.rows.data[thread * width_ + slot];
        for (int index = 0; index < marks.size; ++index)
          row[marks.data[index] - closure.first_slot] = text.data + at;
      });
    }
  }

  const ordered_nfa& nfa_;
  const symbol_map& characters_;
  int slot_count_;
  int width_;  // of a row
  position_room<std::size_t, NodeCount> visited_in_;
  position_room<ordered_closure::branch, NodeCount> untried_;
  position_room<int, NodeCount> marks_;
  thread_list threads_[2];
};

}  // namespace ctlex::detail
