// How a regex with a DFA is searched for. This is the one place that chooses, for the templates and for
// dynamic_regex. It works on the finished tables, so a template that never searches pays nothing for it.
//
// It also says whether a search skips to the regex's needles (tables/prefilter.hpp).
#pragma once

#include "ctlex/detail/search/pass_tables.hpp"
#include "ctlex/detail/search/restart_table.hpp"

namespace ctlex::detail {

enum class strategy : unsigned char {
  anchored,  // only the text's start is tried
  literal,   // the pattern is one text, which is compared at each candidate
  starts,    // one start after another, by the regex's own DFA
  hashed,    // the same, at the places that have the hash of a word's beginning (tables/hashed_prefixes.hpp)
  batches,   // as `starts`, but find_all takes dense matches in batches (run_batch.hpp)
  two_passes,  // forward to a match's end, and backward to its start (two_passes.hpp)
};

constexpr bool needs_tables(strategy chosen) {
  return chosen == strategy::batches || chosen == strategy::two_passes;
}

#ifdef CTLEX_CHECKS
// Tests set this to `starts`, `batches` or `two_passes`, which a dynamic_regex then uses if it can.
inline thread_local constinit const strategy* forced_strategy = nullptr;
#endif

// The thresholds are guesses.
template <layout Layout>
constexpr strategy wanted_strategy(const tables<Layout>& table) {
  constexpr int most_passing_if_rare = 100;  // of a million places
  constexpr int most_passing_beside_hashes = 10'000;
  bool is_anchored = true;
  bool may_be_empty = false;
  for (int behind = 0; behind < table.starts_in_a_slot(); ++behind) {
    is_anchored = is_anchored && (behind == 0 || table.starts[behind] == 0);
    may_be_empty = may_be_empty || table.accepting_rules[table.starts[behind]] != no_rule;
  }
  if (is_anchored) return strategy::anchored;
  if (table.packed() || may_be_empty || table.characters.has_pairs()) return strategy::starts;
#ifdef CTLEX_CHECKS
  if (!at_compile_time() && forced_strategy != nullptr) return *forced_strategy;
#endif
  const prefilter& needles = *table.search;
  if (needles.is_literal) return strategy::literal;
  if (table.prefixes.length > 0 &&
      (needles.needle_count == 0 || needles.passing > most_passing_beside_hashes))
    return strategy::hashed;
  // Where a match can be short, a start seldom fails late.
  if (needles.shortest_match <= 2)
    return needles.needle_count == 0 || needles.passing >= prefilter::dense ? strategy::batches
                                                                            : strategy::starts;
  const bool has_rare_start =
      needles.needle_count > 0 && needles.is_at_one_distance() && needles.passing <= most_passing_if_rare;
  return has_rare_start ? strategy::starts : strategy::two_passes;
}

// Two passes read a text sooner than dense needles can be checked.
CTLEX_INLINE constexpr bool skips_to(const prefilter& needles, strategy chosen) {
  return chosen == strategy::two_passes ? needles.passing < prefilter::dense : chosen != strategy::hashed;
}

// Without a DFA there is one strategy (nfa_search.hpp). Starting and stopping it costs more than an attempt
// by a DFA.
CTLEX_INLINE constexpr bool lazy_dfa_skips_to(const prefilter& needles) {
  return needles.needle_count > 0 && needles.passing <= prefilter::dense / 5;
}

// A strategy and its tables.
struct search_plan {
  strategy chosen = strategy::starts;
  int width = 0;     // of a row
  int backward = 0;  // these two are for two_passes: see pass_tables.hpp
  int idle_end = 0;
  const uint8* column_of = nullptr;     // by symbol
  const uint16* nexts = nullptr;        // by cell
  const restart_cell* cells = nullptr;  // for batches
};

// A template's tables are made in one constant evaluation, so they must be smaller.
inline constexpr int most_static_cells = 2048;
inline constexpr int most_dynamic_cells = pass_cell::row;

// It falls back to trying starts if the tables for the wanted strategy would be too large, or if they would
// have to look more than one character ahead.
template <layout Layout>
struct search_planner {
  search_plan plan;  // without its pointers
  vec<uint8> column_of;
  vec<uint16> nexts;
  vec<restart_cell> cells;

  constexpr search_planner(const tables<Layout>& table, int state_count, int most_cells)
      : plan{wanted_strategy(table)} {
    if (!needs_tables(plan.chosen)) return;
    dfa_columns<Layout> made(table);
    plan.width = made.items.size;
    if (plan.chosen == strategy::batches ? restart_table_builder(made, cells, nexts).build()
                                         : add_passes(made, state_count, most_cells)) {
      column_of.swap(made.by_symbol);
    } else {
      plan.chosen = strategy::starts;
      nexts.size = cells.size = 0;
    }
  }

 private:
  constexpr bool add_passes(const dfa_columns<Layout>& made, int state_count, int most_cells) {
    pass_table_builder passes(made, nexts, most_cells);
    const bool fits = passes.build(state_count + 1);
    plan.backward = passes.backward;
    plan.idle_end = passes.idle_end;
    ++plan.width;
    return fits;
  }
};

// A planner's result as a constant. It is first copied to arrays with room to spare, and then to exact ones.
template <int Columns, int Nexts, int Cells>
struct plan_arrays {
  search_plan plan;
  int next_count;
  int cell_count;
  uint8 column_of[static_cast<unsigned>(Columns) + 1];
  uint16 nexts[static_cast<unsigned>(Nexts) + 1];
  restart_cell cells[static_cast<unsigned>(Cells) + 1];

  static constexpr plan_arrays of(search_plan plan, const uint8* column_of, slice<uint16> nexts,
                                  slice<restart_cell> cells) {
    plan_arrays copy{plan, nexts.size, cells.size, {}, {}, {}};
    copy_items(copy.column_of, column_of, nexts.size == 0 ? 0 : 256);
    copy_items(copy.nexts, nexts.data, nexts.size);
    copy_items(copy.cells, cells.data, cells.size);
    return copy;
  }
};

// `Program::table` is the DFA, which has so many live states.
template <class Program, int StateCount>
struct static_plan {
  static constexpr auto roomy = [] {
    const search_planner made(Program::table, StateCount, most_static_cells);
    return plan_arrays<256, most_static_cells, most_static_cells>::of(made.plan, made.column_of.data,
                                                                      {made.nexts.data, made.nexts.size},
                                                                      {made.cells.data, made.cells.size});
  }();
  using exact_arrays = plan_arrays<(roomy.next_count == 0 ? 0 : 256), roomy.next_count, roomy.cell_count>;
  static constexpr exact_arrays exact = exact_arrays::of(
      roomy.plan, roomy.column_of, {roomy.nexts, roomy.next_count}, {roomy.cells, roomy.cell_count});
  static constexpr search_plan plan{exact.plan.chosen,   exact.plan.width, exact.plan.backward,
                                    exact.plan.idle_end, exact.column_of,  exact.nexts,
                                    exact.cells};
};

}  // namespace ctlex::detail
