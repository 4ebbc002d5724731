// Anchors and lookarounds, as a layer over the subset construction.
//
// Whether one holds depends on the bytes on either side. A state knows the one behind (look_states.hpp). Its
// closure is taken once for each case of what may lie ahead, called a column (look_columns.hpp), and gives
// the edges on that column's bytes. What the state accepts may then depend on the column too.
#pragma once

#include "ctlex/detail/automata/look_states.hpp"
#include "ctlex/detail/automata/subset.hpp"

namespace ctlex::detail {

class look_around_subsets : public subset_construction {
 public:
  using subset_construction::subset_construction;

  constexpr void run(auto& passes) {
    if (!has_anchors()) return subset_construction::run(passes);
    prepare(passes);
    passes.for_each(positions.conditions.size, &look_around_subsets::add_condition);
    passes.once(&look_around_subsets::copy_columns);
    passes.for_each(slot_count_, &look_around_subsets::add_start);
    passes.for_each(states_.items.size, &look_around_subsets::expand, first_new_state_);
  }

  constexpr bool has_anchors() const { return positions.conditions.size > 0; }

  constexpr look_state state_at(state_id state) const {
    return has_anchors() ? states_.items.data[state] : look_state{state, state, usual_column, 0};
  }

  // Takes the closure of a state, for one column of what may lie ahead.
  constexpr accept_code close(closure& out, state_id state, int column) const {
    const look_state found = state_at(state);
    const surroundings around = cases_.between(found.behind, column);
    return out.compute(kernels, found.kernel_before(around.ahead), around);
  }

  constexpr void serialize(auto& archive) {
    archive(static_cast<subset_construction&>(*this), cases_, states_);
  }

 private:
  // The states that \r and \n lead to. Each gets its two kernels from two columns.
  struct line_break_targets {
    look_state after_cr{0, 0, static_cast<int>(look_kind::cr), 0};
    look_state after_lf{0, 0, static_cast<int>(look_kind::lf), 0};
  };

  constexpr cost add_condition(int index) {
    return cases_.add(positions.conditions.data[index], positions.labels.sets.data);
  }

  constexpr cost copy_columns() {
    result.aheads = cases_.aheads;
    result.behinds = cases_.behinds;
    return 20 + cases_.aheads.count() + cases_.behinds.count();
  }

  constexpr cost add_start(int slot) {
    const int start = start_kernel(slot);
    for (int behind = 0; behind < cases_.behinds.count(); ++behind)
      result.starts.push(states_.number_of({start, start, behind, 0}));
    return 16 * cases_.behinds.count() + 3 * positions.roots.size + end_step(states_.items.size);
  }

  constexpr cost expand(state_id state) {
    const look_state found = states_.items.data[state];
    work_ = 0;
    if (found.kernel != found.special_kernel || states_.has_anchor(found.kernel)) {
      expand_for_each_column(state);
    } else {
      const accept_code accepts = closure_.compute(kernels, found.kernel);
      work_ += minterms_.partition_labels(closure_.active) + closure_.work();
      add_edges(byte_set::all());
      result.add_state(accepts);
    }
    return work_ + end_step(states_.items.size);
  }

  constexpr void expand_for_each_column(state_id state) {
    line_break_targets breaks;
    closed_for_ = -1;
    row_.grow_to(cases_.aheads.count(), accepts_nothing);
    for (int turn = 0; turn < row_.size; ++turn) {
      const int column = column_in_turn(turn);
      const look_kind ahead = cases_.aheads.kind(column);
      row_.data[column] = close_and_partition(state, column);
      note_line_breaks(column, breaks);
      if (ahead == look_kind::word || ahead == look_kind::other)
        add_edges(cases_.aheads.bytes(column) - byte_set::of('\r'));
    }
    add_edge(byte_set::of('\n'), breaks.after_lf);
    add_edge(byte_set::of('\r'), breaks.after_cr);
    result.add_state(result.code_of_row(row_));
    work_ += 40 + 16 * row_.size + result.lookahead_accepts.size / 2;
  }

  // For \b only `word` differs from the rest. Taken after `other`, it makes two closures instead of three.
  static constexpr int column_in_turn(int turn) {
    constexpr int word = static_cast<int>(look_kind::word);
    return turn == word ? usual_column : turn == usual_column ? word : turn;
  }

  // Leaves the minterms for a column in minterms_, and returns what the state accepts before it. Those of the
  // last column serve again if the anchors do not tell the two apart.
  constexpr accept_code close_and_partition(state_id state, int column) {
    const look_state found = states_.items.data[state];
    const bool is_special = found.kernel_before(cases_.aheads.kind(column)) != found.kernel;
    const int key = 2 * cases_.outcome_of(found.behind, column) + (is_special ? 1 : 0);
    if (key == closed_for_) return accepted_;
    closed_for_ = key;
    accepted_ = close(closure_, state, column);
    work_ += 10 + closure_.work() + minterms_.partition_labels(closure_.active);
    return accepted_;
  }

  constexpr void note_line_breaks(int column, line_break_targets& breaks) {
    switch (cases_.aheads.kind(column)) {
      case look_kind::cr: breaks.after_cr.special_kernel = kernel_after('\r'); break;
      case look_kind::lf: breaks.after_lf.kernel = breaks.after_lf.special_kernel = kernel_after('\n'); break;
      case look_kind::last_lf: breaks.after_lf.special_kernel = kernel_after('\n'); break;
      default:
        if (cases_.aheads.bytes(column).has('\r')) breaks.after_cr.kernel = kernel_after('\r');
    }
  }

  constexpr int kernel_after(int byte) {
    for (const minterm& each : minterms_.items) {
      if (each.bytes.has(byte)) return kernels.number_of(each.followers);
    }
    return 0;
  }

  // Adds an edge for each minterm. If its target has an anchor, which needs to know the byte behind, it adds
  // one for each column behind that the minterm meets instead.
  constexpr void add_edges(const byte_set& allowed) {
    for (const minterm& each : minterms_.items) {
      work_ += 2;
      if (!each.bytes.meets(allowed)) continue;
      const byte_set bytes = each.bytes & allowed;
      const int target = kernels.number_of(each.followers);
      if (!states_.has_anchor(target)) {
        add_edge(bytes, {target, target, usual_column, 0});
        continue;
      }
      for (int behind = 1; behind < cases_.behinds.count(); ++behind, work_ += 4) {
        const byte_set& column = cases_.behinds.bytes(behind);
        if (bytes.meets(column)) add_edge(bytes & column, {target, target, behind, 0});
      }
    }
  }

  constexpr void add_edge(const byte_set& bytes, const look_state& to) {
    work_ += 16;
    if (const state_id target = states_.number_of(to); target != dead_state)
      result.edges.push({bytes, target});
  }

  look_cases cases_;
  look_state_table states_{positions, kernels, cases_};

  // For the current step only.
  cost work_ = 0;
  vec<accept_code> row_;  // what the state accepts, by column
  int closed_for_ = -1;   // the key of the last closure
  accept_code accepted_ = accepts_nothing;
};

}  // namespace ctlex::detail
