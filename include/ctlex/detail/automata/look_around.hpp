// Anchors and lookarounds, as a layer over the subset construction.
//
// Whether one holds depends on the bytes on either side. A state knows the one behind (look_states.hpp). Its
// closure is taken once for each case of what may lie ahead, called a column (look_columns.hpp), and gives
// the edges on that column's bytes. What the state accepts may then depend on the column too.
//
// The kernels are sets of positions or, if the grammar needs an order, lists of threads
// (ordered_kernels.hpp).
#pragma once

#include "ctlex/detail/automata/look_states.hpp"
#include "ctlex/detail/automata/subset.hpp"

namespace ctlex::detail {

class look_around_subsets : public subset_construction {
 public:
  ordered_kernels ordered;

  // Just one of `automaton` and `nfa` is built.
  constexpr look_around_subsets(const position_automaton& automaton, const thompson_nfa& nfa,
                                const alphabet& letters)
      : subset_construction(automaton, letters.leaves.patterns.rules), ordered(nfa, letters, result) {}

  constexpr void run(auto& passes) {
    if (!is_ordered() && !has_anchors()) return subset_construction::run(passes);
    is_ordered() ? passes.once(&look_around_subsets::prepare_ordered) : prepare(passes);
    passes.for_each(conditions().size, &look_around_subsets::add_condition);
    passes.once(&look_around_subsets::copy_columns);
    passes.for_each(slot_count_, &look_around_subsets::add_start);
    passes.for_each(states_.items.size, &look_around_subsets::expand, first_new_state_);
  }

  constexpr bool is_ordered() const { return ordered.nfa.counts.nodes > 0; }
  constexpr bool has_anchors() const { return conditions().size > 0; }

  constexpr look_state state_at(state_id state) const {
    return is_ordered() || has_anchors() ? states_.items.data[state]
                                         : look_state{state, state, usual_column, 0};
  }

  // Takes the closure of a state of positions, for one column of what may lie ahead.
  constexpr accept_code close(closure& out, state_id state, int column) const {
    const look_state found = state_at(state);
    const surroundings around = cases_.between(found.behind, column);
    return out.compute(kernels, found.kernel_before(around.ahead), around);
  }

  constexpr void serialize(auto& archive) {
    archive(static_cast<subset_construction&>(*this), ordered, cases_, states_);
  }

 private:
  // The states that \r and \n lead to. Each gets its two kernels from two columns.
  struct line_break_targets {
    look_state after_cr{0, 0, static_cast<int>(look_kind::cr), 0};
    look_state after_lf{0, 0, static_cast<int>(look_kind::lf), 0};
  };

  constexpr const vec<int>& conditions() const {
    return is_ordered() ? ordered.nfa.conditions : positions.conditions;
  }

  constexpr cost prepare_ordered() {
    begin_run();
    for (const expression& each : ordered.nfa.sources) slot_count_ += each.covers == part::whole_rule ? 0 : 1;
    return ordered.update();
  }

  constexpr cost add_condition(int index) {
    return cases_.add(conditions().data[index],
                      (is_ordered() ? ordered.nfa.labels : positions.labels).sets.data);
  }

  constexpr cost copy_columns() {
    result.aheads = cases_.aheads;
    result.behinds = cases_.behinds;
    return 20 + cases_.aheads.count() + cases_.behinds.count();
  }

  constexpr cost add_start(int slot) {
    const int start = is_ordered() ? ordered.start_kernel(slot, start_mode_of(slot)) : start_kernel(slot);
    for (int behind = 0; behind < cases_.behinds.count(); ++behind)
      result.starts.push(states_.number_of({start, start, behind, 0}));
    return 16 * cases_.behinds.count() + 3 * positions.roots.size + ordered.take_cost() +
           end_step(states_.items.size);
  }

  constexpr cost expand(state_id state) {
    const look_state found = states_.items.data[state];
    work_ = 0;
    if (found.kernel != found.special_kernel || states_.has_anchor(found.kernel)) {
      expand_for_each_column(state);
    } else {
      const accept_code accepts = close_kernel(found.kernel, {});
      add_edges(byte_set::all());
      result.add_state(accepts);
    }
    return work_ + ordered.take_cost() + end_step(states_.items.size);
  }

  constexpr void expand_for_each_column(state_id state) {
    line_break_targets breaks;
    closed_for_ = -1;
    row_.grow_to(cases_.aheads.count(), accepts_nothing);
    for (int turn = 0; turn < row_.size; ++turn) {
      const int column = column_in_turn(turn);
      const look_kind ahead = cases_.aheads.kind(column);
      row_.data[column] = close_before(state, column);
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

  // Returns what the state accepts before a column. The closure for the last column serves again if the
  // anchors do not tell the two apart.
  constexpr accept_code close_before(state_id state, int column) {
    const look_state found = states_.items.data[state];
    const bool is_special = found.kernel_before(cases_.aheads.kind(column)) != found.kernel;
    const int key = 2 * cases_.outcome_of(found.behind, column) + (is_special ? 1 : 0);
    if (key == closed_for_) return accepted_;
    closed_for_ = key;
    work_ += 10;
    const surroundings around = cases_.between(found.behind, column);
    return accepted_ = close_kernel(found.kernel_before(around.ahead), around);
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

  // If the kernel has an anchor, which needs to know the byte behind, there is an edge for each column
  // behind.
  constexpr void add_edges_to(int kernel, const byte_set& bytes) {
    if (!states_.has_anchor(kernel)) return add_edge(bytes, {kernel, kernel, usual_column, 0});
    for (int behind = 1; behind < cases_.behinds.count(); ++behind, work_ += 4) {
      const byte_set& column = cases_.behinds.bytes(behind);
      if (bytes.meets(column)) add_edge(bytes & column, {kernel, kernel, behind, 0});
    }
  }

  constexpr void add_edge(const byte_set& bytes, const look_state& to) {
    work_ += 16;
    if (const state_id target = states_.number_of(to); target != dead_state)
      result.edges.push({bytes, target});
  }

  // ---- The two kinds of kernel

  // Returns what it accepts. The two functions below then give its successors.
  constexpr accept_code close_kernel(int kernel, surroundings around) {
    if (is_ordered()) return ordered.close(kernel, around);
    const accept_code accepts = closure_.compute(kernels, kernel, around);
    work_ += closure_.work() + minterms_.partition_labels(closure_.active);
    return accepts;
  }

  constexpr int kernel_after(int byte) {
    byte_set only = byte_set::of(byte);
    if (is_ordered()) return ordered.move(only);
    for (const minterm& each : minterms_.items) {
      if (each.bytes.has(byte)) return kernels.number_of(each.followers);
    }
    return 0;
  }

  constexpr void add_edges(const byte_set& allowed) {
    for (byte_set rest = allowed, alike{}; is_ordered() && rest.any(); rest = rest - alike) {
      const int kernel = ordered.move(alike = rest);
      add_edges_to(kernel, alike);
    }
    for (const minterm& each : minterms_.items) {
      work_ += 2;
      if (each.bytes.meets(allowed)) add_edges_to(kernels.number_of(each.followers), each.bytes & allowed);
    }
  }

  look_cases cases_;
  look_state_table states_{positions, kernels, ordered, cases_};

  // For the current step only.
  cost work_ = 0;
  vec<accept_code> row_;  // what the state accepts, by column
  int closed_for_ = -1;   // the key of the last closure
  accept_code accepted_ = accepts_nothing;
};

}  // namespace ctlex::detail
