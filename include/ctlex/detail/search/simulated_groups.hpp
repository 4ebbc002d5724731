// Finds a match's groups where there is no tagged DFA, by simulation (Pike's method). Each thread has a row
// of registers, with one register for each tag: the start or the end of a group. A byte costs at most a
// visit to each node, and a copy of each thread's row.
//
// Rows for many groups in a large NFA would not fit on the stack. The text is then read several times, each
// time for some of the tags.
#pragma once

#include "ctlex/detail/search/backtracking.hpp"
#include "ctlex/detail/search/simulation.hpp"

namespace ctlex::detail {

// The most registers that the rows of one list of threads may take together.
inline constexpr int registers_on_stack = 2048;
inline constexpr int registers_on_heap = 1 << 19;

CTLEX_INLINE constexpr int tags_in_a_pass(nfa_counts counts, int tag_count, int room) {
  return larger(smaller(room / (counts.takes + 1), tag_count), 1);
}

// `TagCount` is not used for a dynamic pattern.
template <class Char, nfa_counts Counts, int TagCount>
class simulated_groups {
 public:
  CTLEX_TAGGED constexpr simulated_groups(const nfa_tables& table, int tag_count)
      : table_(table),
        tag_count_(tag_count),
        width_(tags_in_a_pass(table.counts, tag_count,
                              Counts.nodes > 0 ? registers_on_stack : registers_on_heap)) {
    simulation_.prepare(table);
    tags_.reserve(2 * tag_count);
    for (int tag = 0; tag < 2 * tag_count; ++tag) tags_.data[tag] = 0;
    for (thread_list& each : threads_) {
      each.nodes.reserve(table.counts.takes + 1);
      each.rows.reserve((table.counts.takes + 1) * width_);
    }
  }

  CTLEX_OUTLINE constexpr bool find_groups(const capture_task<Char>& task, const Char** registers) {
    marked_tags marked{tags_.data, tags_.data + tag_count_, 0, 0};
    do {
      marked.first_tag = marked.end_tag;
      marked.end_tag = smaller(marked.first_tag + width_, tag_count_);
      const thread_list& accepted = run(marked, task);
      if (accepted.nodes.size == 0) return false;
      for (int tag = marked.first_tag; tag < marked.end_tag; ++tag)
        registers[tag] = accepted.rows.data[tag - marked.first_tag];
    } while (marked.end_tag < tag_count_);
    return true;
  }

 private:
  struct thread_list {
    room<int, Counts, Counts.takes + 1> nodes;
    room<const Char*, Counts, (Counts.takes + 1) * tags_in_a_pass(Counts, TagCount, registers_on_stack)> rows;

    CTLEX_INLINE constexpr thread_list() = default;
  };

  // Returns the one thread that has accepted, or none.
  CTLEX_INLINE constexpr const thread_list& run(const marked_tags& marked, const capture_task<Char>& task) {
    threads_[turn_].nodes.data[0] = table_.start;
    threads_[turn_].nodes.size = 1;
    for (int tag = 0; tag < width_; ++tag) threads_[turn_].rows.data[tag] = nullptr;
    for (std::size_t at = task.begin; at < task.end && threads_[turn_].nodes.size > 0;) {
      const text_character next = table_.characters.read(basic_input<Char>{task.text.data, task.end}, at);
      step(marked, task.text, at, symbol_pair::first(next.symbols));
      if (const int second = symbol_pair::second(next.symbols); second != 0)
        step(marked, task.text, at, second);
      at += next.length;
    }
    step(marked, task.text, task.end, no_symbol);
    return threads_[turn_];
  }

  // With no_symbol, the threads must accept.
  CTLEX_TAGGED constexpr void step(const marked_tags& marked, basic_input<Char> text, std::size_t at,
                                   int symbol) {
    const thread_list& current = threads_[turn_];
    thread_list& next = threads_[turn_ ^= 1];
    next.nodes.size = 0;
    simulation_.begin_step(at, symbol);
    for (int thread = 0; thread < current.nodes.size; ++thread) {
      const auto add = [&](int node, int mark_count) {
        const Char** const row = next.rows.data + next.nodes.size * width_;
        next.nodes.data[next.nodes.size++] = node;
        for (int tag = 0; tag < width_; ++tag) row[tag] = current.rows.data[thread * width_ + tag];
        for (int index = 0; index < mark_count; ++index)
          row[marked.tags[index] - marked.first_tag] = text.data + at;
      };
      simulation_.follow(
          current.nodes.data[thread], text, &marked,
          [&](int node, int mark_count) { add(table_.nfa.nexts[node], mark_count); },
          [&](int /*rule*/, int mark_count) {
            if (symbol == no_symbol) add(0, mark_count);
            return true;
          });
    }
  }

  const nfa_tables& table_;
  int tag_count_;
  int width_;  // of a row
  int turn_ = 0;
  simulation<Counts> simulation_;
  room<int, Counts, 2 * TagCount> tags_;  // the two arrays of a marked_tags
  thread_list threads_[2];
};

// Returns whether the task's text matches. Under `compact` it does without the backtracker's code and stack.
template <nfa_counts Counts, int TagCount, class Char>
CTLEX_INLINE constexpr bool find_groups_by_nfa(const nfa_tables& table, int tag_count,
                                               const capture_task<Char>& task, const Char** registers) {
  if (!at_compile_time() && !table.is_compact()) {
    using result = typename backtracker<Char>::result;
    const result found = backtracker<Char>(table, task).find_groups(registers, tag_count);
    if (found != result::too_large) return found == result::match;
  }
  return simulated_groups<Char, Counts, TagCount>(table, tag_count).find_groups(task, registers);
}

}  // namespace ctlex::detail
