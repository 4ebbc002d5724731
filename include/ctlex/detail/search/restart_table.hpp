// The table for run_batch.hpp: a regex's DFA that goes on from one match to the next, and never goes back.
//
// Wherever a run of the DFA accepts, the next run starts at once, in case that match turns out to be the
// last. If the first run accepts again, the later ones are dropped. If it dies, it is given out, and the
// second takes its place. A row of the table stands for such a list of runs. For `a+|a+bc|b`, with each run
// in brackets:
//
//   read    runs              given out
//   a       [a]
//   ab      [ab] [b]                        the first has accepted "a"
//   aba     [a]               "a", "b"
//
// A run that dies without a match, or that makes the list too long, is given out as *unknown*.
#pragma once

#include "ctlex/detail/search/dfa_columns.hpp"

namespace ctlex::detail {

// Each run has two marks, for its start and its end. A step writes the place before its character into two
// marks in a row: usually one run's end and the next one's start.
struct alignas(4) restart_cell {
  static constexpr int most_runs = 4;
  static constexpr int spare_mark = 2 * most_runs;  // for a step that has nothing to write

  uint8 mark;     // the first of the two, counted from the first run's start
  uint8 given;    // the marks of the runs that are given out
  bool is_match;  // or else the run that ends here is unknown
};

template <layout Layout>
class restart_table_builder {
 public:
  static constexpr int most_rows = 64;
  static constexpr int most_cells = 1024;  // so that it is quick to build, and stays in the processor's cache

  constexpr restart_table_builder(const dfa_columns<Layout>& source, vec<restart_cell>& cells,
                                  vec<uint16>& nexts)
      : columns_(source), cells_(cells), nexts_(nexts) {}

  // Returns whether the table is small enough. `nexts` gives, by cell, where the next row begins.
  constexpr bool build() {
    if (table_.max_rollback > most_rows) return false;
    for (int behind = 0; behind < table_.starts_in_a_slot(); ++behind) {
      rows_.push({{}, 0, table_.starts[behind]});
      keys_.push(key_of(rows_.back()));
    }
    for (int index = 0; index < rows_.size && is_small(); ++index) {
      for (const dfa_column& each : columns_.items) add_cell(rows_.data[index], each);
    }
    return is_small();
  }

 private:
  // All but the last run have accepted. The last is in the dead state until a character lets it start.
  struct row {
    unsigned states[restart_cell::most_runs];
    int last;
    unsigned start;  // of a run that begins here
  };

  constexpr bool is_small() const {
    return rows_.size <= most_rows && rows_.size * columns_.items.size <= most_cells;
  }

  constexpr void add_cell(row runs, const dfa_column& on) {
    restart_cell cell{restart_cell::spare_mark, 0, false};
    int ending = 0;
    verdict found = columns_.verdict_of(runs.states[0], on);
    while (found == verdict::none && ending < runs.last)
      found = columns_.verdict_of(runs.states[++ending], on);
    const unsigned last_state = runs.states[runs.last];
    if (found == verdict::none && last_state != 0 && table_.step_by_column(last_state, on.transitions) == 0)
      found = verdict::unknown;
    if (found != verdict::none && ending + 1 == restart_cell::most_runs) ending = 0, found = verdict::unknown;

    if (found == verdict::unknown) runs.states[ending] = 0;
    if (found != verdict::none) runs.last = ending + 1;
    if (found != verdict::none || last_state == 0) {
      runs.states[runs.last] = runs.start;
      cell.mark = static_cast<uint8>(2 * runs.last - (found != verdict::none ? 1 : 0));
      cell.is_match = found == verdict::match;
    }
    nexts_.push(offset_of(after(runs, on, cell.given)));
    cells_.push(cell);
  }

  // Steps the runs, and gives out the dead ones at the front.
  constexpr row after(const row& runs, const dfa_column& on, uint8& given) const {
    row next{{}, 0, on.start};
    for (int index = 0; index <= runs.last; ++index) {
      const unsigned state = next.states[next.last] =
          table_.step_by_column(runs.states[index], on.transitions);
      // A state that always accepts will drop the later runs, so rows need not differ by them.
      if (index == runs.last || (table_.accepting_rules[state] != no_rule && !table_.looks_ahead(state)))
        break;
      if (state == 0 && next.last == 0) {
        given = static_cast<uint8>(given + 2);
      } else {
        ++next.last;
      }
    }
    return next;
  }

  static constexpr uint64 key_of(const row& runs) {
    uint64 key = runs.start << 8 | static_cast<unsigned>(runs.last);
    for (const unsigned state : runs.states) key = key << 8 | state;
    return key;
  }

  constexpr uint16 offset_of(const row& wanted) {
    const uint64 key = key_of(wanted);
    int at = 0;
    while (at < keys_.size && keys_.data[at] != key) ++at;
    if (at == keys_.size) rows_.push(wanted), keys_.push(key);
    return static_cast<uint16>(at * columns_.items.size);
  }

  const dfa_columns<Layout>& columns_;
  const tables<Layout>& table_ = columns_.table;
  vec<restart_cell>& cells_;
  vec<uint16>& nexts_;
  vec<row> rows_;
  vec<uint64> keys_;  // by row
};

}  // namespace ctlex::detail
