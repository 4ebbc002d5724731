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
//
// It is made from the finished tables, and only for a program that calls find_all or split.
#pragma once

#include "ctlex/detail/base/vec.hpp"
#include "ctlex/detail/tables/commonness.hpp"
#include "ctlex/detail/tables/format.hpp"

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

struct restart_table {
  static constexpr int most_cells = 1024;  // so that it is quick to build, and stays in the processor's cache

  const restart_cell* cells = nullptr;  // null if there is none
  const uint16* nexts = nullptr;        // by cell: where the next row begins
  const uint8* columns = nullptr;       // by symbol
  int width = 0;
};

template <layout Layout>
class restart_table_builder {
 public:
  vec<restart_cell> cells;  // none if the table would be large, or if matches are rare or can be empty
  vec<uint16> nexts;
  vec<uint8> columns;

  constexpr explicit restart_table_builder(const tables<Layout>& table) : table_(table) {
    if (!is_suitable()) return;
    for (int behind = 0; behind < table.starts_in_a_slot(); ++behind) {
      if (table.accepting_rules[table.starts[behind]] != no_rule) return;
      rows_.push({{}, 0, table.starts[behind]});
      keys_.push(key_of(rows_.back()));
    }
    find_columns();
    for (int index = 0; index < rows_.size && is_small(); ++index) {
      for (const column& each : kinds_) add_cell(rows_.data[index], each);
    }
    if (!is_small()) cells.size = nexts.size = columns.size = 0;
  }

  constexpr int width() const { return kinds_.size; }

 private:
  static constexpr int most_rows = 64;
  static constexpr int least_commonness =
      100;  // of a byte that each match has. Below that, a prefilter is quicker

  // All but the last run have accepted. The last is in the dead state until a character lets it start.
  struct row {
    unsigned states[restart_cell::most_runs];
    int last;
    unsigned start;  // of a run that begins here
  };

  enum class verdict : unsigned char { none, match, unknown };

  // The symbols that the DFA treats alike.
  struct column {
    unsigned transitions;  // its column in the DFA's table
    unsigned ahead;
    unsigned start;  // of a run that begins after it

    constexpr bool operator==(const column&) const = default;
  };

  constexpr bool is_suitable() const {
    if (table_.packed() || table_.max_rollback > most_rows) return false;
    if (table_.has_symbols() && symbol_pair::second(table_.characters.symbols[0]) != 0) return false;
    if (!Layout.has_prefilter) return true;
    return commonness(table_.search->probes[0]) >= least_commonness;
  }

  constexpr bool is_small() const {
    return rows_.size <= most_rows && rows_.size * width() <= restart_table::most_cells;
  }

  // A \r stands for both its columns ahead, the one of a lone \r and that of \r\n.
  constexpr column column_of(int symbol) const {
    const unsigned transitions = table_.classes[table_.has_symbols() ? column_index_of(symbol) : symbol];
    if (!Layout.has_anchors || !table_.has_anchors) return {transitions, 0, table_.starts[0]};
    const auto kind = static_cast<unsigned>(look_kind_of(symbol));
    const bool is_refined = table_.ahead_column_count > look_kind_count && symbol != '\n' && symbol != '\r';
    return {
        transitions, is_refined ? table_.ahead_columns[symbol] : kind,
        table_.starts[table_.starts_in_a_slot() > look_kind_count ? table_.behind_columns[symbol] : kind]};
  }

  constexpr void find_columns() {
    for (int symbol = 0, at = 0; symbol < 256; ++symbol) {
      const column wanted = column_of(symbol);
      if (at == kinds_.size || kinds_.data[at] != wanted) {
        for (at = 0; at < kinds_.size && kinds_.data[at] != wanted;) ++at;
        if (at == kinds_.size) kinds_.push(wanted);
      }
      columns.push(static_cast<uint8>(at));
    }
  }

  constexpr void add_cell(row runs, const column& on) {
    restart_cell cell{restart_cell::spare_mark, 0, false};
    int ending = 0;
    verdict found = verdict_of(runs.states[0], on);
    while (found == verdict::none && ending < runs.last) found = verdict_of(runs.states[++ending], on);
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
    nexts.push(offset_of(after(runs, on, cell.given)));
    cells.push(cell);
  }

  // Steps the runs, and gives out the dead ones at the front.
  constexpr row after(const row& runs, const column& on, uint8& given) const {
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

  constexpr verdict verdict_of(unsigned state, const column& on) const {
    const unsigned found = table_.accepting_rules[state];
    auto rule = static_cast<rule_id>(found);
    if (table_.looks_ahead(state)) {
      rule = table_.rule_in_row(found, on.ahead);
      const unsigned lone_cr =
          table_.ahead_column_count > look_kind_count ? table_.ahead_columns['\r'] : usual_column;
      if (on.ahead == static_cast<unsigned>(look_kind::cr) && rule != table_.rule_in_row(found, lone_cr))
        return verdict::unknown;
    }
    return rule == no_rule ? verdict::none : table_.is_outcome(rule) ? verdict::unknown : verdict::match;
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
    return static_cast<uint16>(at * width());
  }

  const tables<Layout>& table_;
  vec<column> kinds_;
  vec<row> rows_;
  vec<uint64> keys_;  // by row
};

// The same in static storage, where `Program::table` is the DFA. It is built once with room to spare, and
// then copied to arrays of its own size.
template <int Size>
struct restart_arrays {
  restart_cell cells[static_cast<unsigned>(Size)];
  uint16 nexts[static_cast<unsigned>(Size)];
  uint8 columns[256];
  int size;
  int width;

  static constexpr restart_arrays of(const restart_table& table, int size) {
    restart_arrays copy{};
    copy_items(copy.cells, table.cells, size);
    copy_items(copy.nexts, table.nexts, size);
    copy_items(copy.columns, table.columns, size == 0 ? 0 : 256);
    copy.size = size;
    copy.width = table.width;
    return copy;
  }

  constexpr restart_table view() const { return {cells, nexts, columns, width}; }
};

template <class Program>
struct static_restarts {
  static constexpr auto roomy = [] {
    const restart_table_builder built(Program::table);
    return restart_arrays<restart_table::most_cells>::of(
        {built.cells.data, built.nexts.data, built.columns.data, built.width()}, built.cells.size);
  }();
  static constexpr bool exists = roomy.size > 0;
  static constexpr auto arrays = restart_arrays<larger(roomy.size, 1)>::of(roomy.view(), roomy.size);
  static constexpr restart_table table = arrays.view();
};

}  // namespace ctlex::detail
