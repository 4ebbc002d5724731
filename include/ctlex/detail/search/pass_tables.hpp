// Two DFAs that find a match without trying one start after another. Each is a subset construction on the
// regex's own DFA, so it serves both orders of matching.
//
// The *forward* one is lockstep.hpp done in advance. Its state is the list of live runs, in the order of
// their starts. A match drops the later runs and lets no more begin, so its last match is the one to report.
//
// The *backward* one starts where that match ends. Its state is the set of the DFA's states from which the
// text so far leads to a match. The furthest place at which the start state is among them is where the match
// begins.
#pragma once

#include "ctlex/detail/base/cost.hpp"
#include "ctlex/detail/base/hash_index.hpp"
#include "ctlex/detail/search/dfa_columns.hpp"

namespace ctlex::detail {

// A cell holds where the next row begins, and these bits. Each row ends with a column for the text's edge.
namespace pass_cell {
inline constexpr unsigned has_match = 0x8000;  // one ends before this character or, backward, begins after it
inline constexpr unsigned is_dead = 0x4000;
inline constexpr unsigned row = 0x3FFF;
}  // namespace pass_cell

// Both lie in one array. Each begins with a row that has, by column, the row in which to start after such a
// character, or backward before it.
template <layout Layout>
class pass_table_builder {
 public:
  int backward = 0;  // where that one begins
  int idle_end = 0;  // the forward rows before this have no run

  constexpr pass_table_builder(const dfa_columns<Layout>& source, vec<uint16>& cells, int most_cells)
      : columns_(source), cells_(cells), most_cells_(most_cells) {
    all_.push({0, static_cast<unsigned>(look_kind::text_edge), table_.starts[0]});
  }

  // Returns whether they are small enough, and need to see no more than the next character.
  constexpr bool build(int state_count) {
    if (state_count * all_.size > most_cells_) return false;
    for (const dfa_column& on : all_) {
      for (unsigned state = 0; state < static_cast<unsigned>(state_count); ++state) {
        const verdict found = columns_.verdict_of(state, on);
        if (found == verdict::unknown) return false;
        steps_.push(
            2 * static_cast<int>(&on == &all_.back() ? 0 : table_.step_by_column(state, on.transitions)) +
            (found == verdict::match ? 1 : 0));
      }
    }
    marks_.grow_to(state_count, 0);
    return build_forward() && build_backward();
  }

 private:
  // A row's list has the start state for a new run, or `matched`, and then the runs.
  constexpr bool build_forward() {
    for (const dfa_column& on : all_) {
      lists_.items.push(static_cast<int>(on.start));
      add_cell(false, false);
    }
    idle_end = (1 + lists_.count) * all_.size;
    for (int row = 0; row < lists_.count && is_small(); ++row) {
      load(row);
      for (int column = 0; column < all_.size; ++column) step_forward(column);
    }
    return is_small();
  }

  constexpr void step_forward(int column) {
    const int* const steps = steps_.data + column * marks_.size;
    const int begin = lists_.items.size;
    bool has_match = false;
    lists_.items.push(0);
    marks_.data[0] = ++mark_;
    for (int index = 1; index <= current_.size && !has_match; ++index) {
      const int step = steps[current_.data[index % current_.size]];  // the new run comes last
      has_match = step % 2 != 0;
      if (marks_.data[step / 2] != mark_) lists_.items.push(step / 2);
      marks_.data[step / 2] = mark_;
    }
    work_ += 2 * current_.size;
    const bool has_matched = has_match || has_matched_;
    lists_.items.data[begin] = has_matched ? matched : static_cast<int>(all_.data[column].start);
    add_cell(has_match, has_matched && lists_.items.size == begin + 1);
  }

  constexpr bool build_backward() {
    backward = cells_.size;
    lists_ = {};
    for (int column = 0; column < all_.size; ++column) {
      for (int state = 1; state < marks_.size; ++state) {
        if (steps_.data[column * marks_.size + state] % 2 != 0) lists_.items.push(state);
      }
      add_cell(false, false);
    }
    for (int row = 0; row < lists_.count && is_small(); ++row) {
      ++mark_;
      for (const int state : lists_[row]) marks_.data[state] = mark_;
      for (int column = 0; column < all_.size; ++column) step_backward(column);
    }
    return is_small();
  }

  constexpr void step_backward(int column) {
    const int* const steps = steps_.data + column * marks_.size;
    const int* const marks = marks_.data;
    const int begin = lists_.items.size;
    for (int state = 1, count = marks_.size; state < count; ++state) {
      if (marks[steps[state] / 2] == mark_) lists_.items.push(state);
    }
    work_ += marks_.size;
    add_cell(marks[all_.data[column].start] == mark_, lists_.items.size == begin);
  }

  constexpr void load(int row) {
    current_.size = 0;
    current_.append(lists_[row].data, lists_[row].size);
    has_matched_ = current_.data[0] == matched;
    if (has_matched_) current_.data[0] = 0;
  }

  // For the list that has just been pushed.
  constexpr void add_cell(bool has_match, bool is_dead) {
    work_ += 20 + 2 * (lists_.items.size - lists_.ends.back());
    const auto row = static_cast<unsigned>(backward + (1 + lists_.intern()) * all_.size);
    cells_.push(static_cast<uint16>(row | (has_match ? pass_cell::has_match : 0) |
                                    (is_dead ? pass_cell::is_dead : 0)));
  }

  // In the compiler, all this is one evaluation.
  constexpr bool is_small() const {
    return backward + (1 + lists_.count) * all_.size <= most_cells_ && work_ <= 24 * cost{most_cells_};
  }

  static constexpr int matched = -1;

  const dfa_columns<Layout>& columns_;
  const tables<Layout>& table_ = columns_.table;
  vec<uint16>& cells_;
  int most_cells_;
  vec<dfa_column> all_ = columns_.items;  // and the edge
  // By column, then by state: twice the next state, plus 1 if it has matched before that column.
  vec<int> steps_;
  list_table lists_;  // by row
  vec<int> current_;
  bool has_matched_ = false;
  vec<int> marks_;  // by state
  int mark_ = 0;
  cost work_ = 0;
};

}  // namespace ctlex::detail
