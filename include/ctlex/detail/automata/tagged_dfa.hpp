// A DFA that finds groups (after Laurikari, 2000): the subset construction on the NFA of
// automata/ordered_nfa.hpp, which explains tags and marks.
//
// A thread is a node at which some path stands after a byte. It has a row of registers, one for each tag,
// which hold places in the text. A configuration is a list of threads in the order of their paths. On a byte
// each new thread comes from an old one: it copies that one's row, and writes the byte's place into the tags
// of the marks that it passed. Those copies and writes are the operations.
//
// In `(.*)/(.*)`, a thread is in the loop of group 1 (P), just after the slash (Q), or in the loop of group 2
// (R). Marks between two bytes are written when the second is taken:
//
//   configuration   byte    leads to    operations
//   [P]             other   [P]
//   [P]             /       [P, Q]      row 1 = row 0; in row 1, group 1 ends here
//   [P, Q]          other   [P, R]      in row 1, group 2 begins here
//   [P, R]          /       [P, Q, R]   row 2 = row 1; row 1 = row 0; in row 1, group 1 ends here
//
// A state is a configuration with the operations that lead into it, so the edges carry only bytes, as in any
// DFA. A pattern is one-pass if each configuration has one thread. Its operations are then only writes.
//
// It gives up if the DFA grows large, or if groups may depend on more than the next byte. The scanner then
// simulates the NFA.
#pragma once

#include "ctlex/detail/automata/dfa.hpp"
#include "ctlex/detail/automata/look_cases.hpp"
#include "ctlex/detail/automata/thompson.hpp"

namespace ctlex::detail {

// An operation is a target register and a source. If the source is `place_in_text`, it stores the place in
// the target. Otherwise it copies the row that begins at the source to the row that begins at the target.
inline constexpr int place_in_text = -1;

struct tagged_dfa {
  dfa automaton;
  list_table operations;    // list 0 is empty
  vec<int> on_entry;        // by state: a list of operations, for the place before the byte that led there
  vec<int> on_accepting;    // by state: a list that leaves the groups in row 0
  vec<int> accepts_at_end;  // by state: whether it accepts if the text ends there
  int most_threads = 1;
  int has_given_up = 0;

  constexpr void serialize(auto& archive) {
    archive(automaton, operations, on_entry, on_accepting, accepts_at_end, most_threads, has_given_up);
  }
};

class tagged_subsets {
 public:
  constexpr tagged_subsets(const thompson_nfa& nfa, const group_list& groups, tagged_dfa& out)
      : nfa_(nfa), groups_(groups), out_(out) {}

  constexpr void run(auto& passes) {
    passes.for_each(nfa_.conditions.size, &tagged_subsets::add_condition);
    passes.once(&tagged_subsets::add_starts);
    passes.for_each(configurations_.count, &tagged_subsets::expand);
    passes.for_each(states_.count, &tagged_subsets::add_state);
  }

  constexpr void serialize(auto& archive) {
    archive(out_, cases_, configurations_, states_, edges_, edge_ends_, finals_, final_at_end_, spent_);
  }

 private:
  static constexpr int none = -1;

  // A `take` or `accept` node that one of the threads reaches without consuming a byte, and the marks on the
  // way.
  struct arrival {
    int thread;
    int node;
    int first_mark;
    int end_mark;
  };

  constexpr cost add_condition(int index) {
    return cases_.add(nfa_.conditions.data[index], nfa_.labels.sets.data);
  }

  constexpr cost add_starts() {
    if (nfa_.counts.lookaheads > 0) out_.has_given_up = 1;
    out_.operations.intern();
    states_.intern();  // the dead one
    out_.automaton.behinds = cases_.behinds;
    for (int behind = 0; behind < cases_.behinds.count(); ++behind) {
      configurations_.items.push(cases_.representative_of(behind));
      configurations_.items.push(nfa_.start);
      out_.automaton.starts.push(state_for(configurations_.intern(), 0));
    }
    return 60 * cost{cases_.behinds.count()};
  }

  constexpr state_id state_for(int configuration, int operations) {
    states_.items.push(configuration);
    states_.items.push(operations);
    return states_.intern();
  }

  // ---- A configuration's edges

  constexpr cost expand(int configuration) {
    work_ = 20;
    finals_.push(none);
    final_at_end_.push(0);
    if (out_.has_given_up == 0 && !cases_.has_anchors()) {
      find_arrivals(configuration, text_end_column);
      add_edges(byte_set::all());
    }
    if (out_.has_given_up == 0 && cases_.has_anchors()) expand_for_each_column(configuration);
    edge_ends_.push(edges_.size);
    spent_ += static_cast<int>(work_);
    if (spent_ > limits::tagged_work || states_.count > limits::tagged_states) out_.has_given_up = 1;
    return work_;
  }

  // The columns (look_columns.hpp) for \r\n and for a last \n depend on what follows the next byte,
  // which an edge cannot see. So each must lead where that byte otherwise does, or the DFA is given up.
  constexpr void expand_for_each_column(int configuration) {
    for (int column = 0; column < aheads_.count() && is_within_step(); ++column) {
      if (looks_further(column)) continue;
      find_arrivals(configuration, column);
      for (int behind = 1; behind < cases_.behinds.count(); ++behind, work_ += 8)
        add_edges(aheads_.bytes(column) & cases_.behinds.bytes(behind));
    }
    for (int column = 0; column < aheads_.count() && is_within_step(); ++column) {
      if (!looks_further(column)) continue;
      find_arrivals(configuration, column);
      const int byte = aheads_.bytes(column).first();
      state_id usual = dead_state;
      for (int at = edge_ends_.back(); at < edges_.size; ++at) {
        if (edges_[at].bytes.has(byte)) usual = edges_[at].target;
      }
      byte_set alike{};
      if (target_on(byte, alike) != usual) out_.has_given_up = 1;
    }
  }

  constexpr bool looks_further(int column) const {
    return aheads_.kind(column) == look_kind::cr || aheads_.kind(column) == look_kind::last_lf;
  }

  // A step cannot pause, so one that grows too long gives the DFA up.
  constexpr bool is_within_step() {
    if (work_ > limits::tagged_step) out_.has_given_up = 1;
    return out_.has_given_up == 0;
  }

  // Fills in arrivals_, and notes how the configuration accepts.
  constexpr void find_arrivals(int configuration, int column) {
    tags_.reserve(tag_count());
    tag_places_.grow_to(tag_count(), 0);
    arrivals_.size = marks_.size = 0;
    const slice<int> threads = configurations_[configuration];  // after the column behind
    const surroundings around = cases_.between(threads[0], column);
    const ordered_nfa nfa = nfa_.view();
    const first_visits is_first = room_.begin_step(nfa_.counts);
    const marked_tags marked{tags_.data, tag_places_.data, 0, tag_count()};
    const auto enters = [&](int node, int note) {
      return (work_ += 7) <= limits::tagged_step && is_first(node, note);
    };
    const auto passes = [&](int kind, int value, int& mark_count) {
      if (kind == nfa_node::mark) marked.add(value, mark_count);
      return kind == nfa_node::mark || holds(value, nfa.labels, around);
    };
    for (int thread = 0; thread + 1 < threads.size; ++thread) {
      follow_paths(nfa, {threads[thread + 1], 0}, room_.untried.data, enters, passes,
                   [&](int node, int mark_count) {
                     arrivals_.push({thread, node, marks_.size, marks_.size + mark_count});
                     marks_.append(marked.tags, mark_count);
                     work_ += 6 * cost{mark_count};
                     return true;
                   });
    }
    if (!is_within_step()) return;
    for (const arrival& each : arrivals_) {
      if (nfa.kinds[each.node] != nfa_node::accept) continue;
      const int operations = operations_for({&each, 1});
      if (finals_.back() != none && finals_.back() != operations) out_.has_given_up = 1;
      finals_.back() = operations;
      if (column == text_end_column) final_at_end_.back() = 1;
    }
  }

  // Adds the edges for the bytes in `rest`, taking together those that every arrival treats alike.
  constexpr void add_edges(byte_set rest) {
    while (rest.any() && is_within_step()) {
      byte_set alike = rest;
      const state_id target = target_on(rest.first(), alike);
      rest = rest - alike;
      if (target == dead_state) continue;
      int at = edge_ends_.back();
      while (at < edges_.size && edges_.data[at].target != target) ++at;
      if (at == edges_.size) edges_.push({{}, target});
      edges_.data[at].bytes = edges_.data[at].bytes | alike;
    }
  }

  constexpr state_id target_on(int byte, byte_set& alike) {
    work_ += 20 + 5 * arrivals_.size;
    movers_.size = 0;
    for (arrival each : arrivals_) {
      if (nfa_.kinds.data[each.node] != nfa_node::take) continue;
      const byte_set& label = nfa_.labels.sets.data[nfa_.values.data[each.node]];
      alike = label.has(byte) ? alike & label : alike - label;
      if (!label.has(byte)) continue;
      each.node = nfa_.nexts.data[each.node];
      movers_.push(each);
    }
    if (movers_.size == 0) return dead_state;
    work_ += 60 + cases_.behinds.count() + 20 * movers_.size;
    out_.most_threads = larger(out_.most_threads, movers_.size);
    if (out_.most_threads * tag_count() > limits::tagged_registers) out_.has_given_up = 1;
    if (!is_within_step()) return dead_state;
    configurations_.items.push(cases_.representative_of(cases_.behinds.column_of(byte)));
    for (const arrival& each : movers_) configurations_.items.push(each.node);
    const int configuration = configurations_.intern();
    return state_for(configuration, operations_for({movers_.data, movers_.size}));
  }

  constexpr int tag_count() const { return 2 * groups_.count; }

  // The operations that give path n row n. The paths keep the order of their threads, so the copies can be
  // ordered as in memmove, and no row is overwritten before it is read.
  constexpr int operations_for(slice<arrival> paths) {
    const int width = tag_count();
    const auto add = [this](int target, int source) {
      out_.operations.items.push(target);
      out_.operations.items.push(source);
    };
    for (int row = 0; row < paths.size; ++row) {
      if (paths[row].thread > row) add(row * width, paths[row].thread * width);
    }
    for (int row = paths.size - 1; row >= 0; --row) {
      if (paths[row].thread < row) add(row * width, paths[row].thread * width);
    }
    for (int row = 0; row < paths.size; ++row) {
      for (int at = paths[row].first_mark; at < paths[row].end_mark; ++at, work_ += 5)
        add(row * width + marks_[at], place_in_text);
    }
    return out_.operations.intern();
  }

  // ---- States

  constexpr cost add_state(state_id state) {
    if (out_.has_given_up != 0) return 1;
    const bool is_dead = state == dead_state;
    const int configuration = is_dead ? 0 : states_[state][0];
    const int final = is_dead ? none : finals_[configuration];
    out_.on_entry.push(is_dead ? 0 : states_[state][1]);
    out_.on_accepting.push(larger(final, 0));
    out_.accepts_at_end.push(is_dead ? 0 : final_at_end_[configuration]);
    if (is_dead) return 10;
    work_ = 20;
    for (int at = edge_ends_[configuration]; at < edge_ends_[configuration + 1]; ++at, work_ += 5) {
      edge each = edges_.data[at];
      if (each.target == state && !is_idempotent(out_.operations[out_.on_entry.back()]))
        each.target = twin_of(state);
      out_.automaton.edges.push(each);
    }
    out_.automaton.add_state(final == none ? accepts_nothing : accept_code{1});
    return work_;
  }

  // The scanner skips all the bytes on which a state loops, and then does the state's operations once. That
  // is wrong if they copy from a row that they also write. Such a state gets a twin, and the loop alternates
  // between the two.
  constexpr bool is_idempotent(slice<int> operations) {
    if (tag_count() == 0) return true;
    vec<int> is_written(out_.most_threads, 0);
    work_ += 3 * cost{operations.size};
    for (int at = 0; at < operations.size; at += 2) is_written[operations[at] / tag_count()] = 1;
    for (int at = 1; at < operations.size; at += 2) {
      if (operations[at] != place_in_text && is_written[operations[at] / tag_count()] != 0) return false;
    }
    return true;
  }

  constexpr state_id twin_of(state_id state) {
    const int fields[] = {states_[state][0], states_[state][1], state};
    states_.items.append(fields, 3);
    return states_.intern();
  }

  const thompson_nfa& nfa_;
  const group_list& groups_;
  tagged_dfa& out_;
  look_cases cases_;
  const lookahead_columns& aheads_ = cases_.aheads;
  list_table configurations_;  // the column behind, then the threads
  list_table states_;          // a configuration and a list of operations; for a twin, also the original
  vec<edge> edges_;            // of the configurations
  vec<int> edge_ends_{1, 0};   // configuration n has the edges from edge_ends_[n] up to edge_ends_[n + 1]
  vec<int> finals_;            // by configuration: the operations with which it accepts, or none
  vec<int> final_at_end_;
  int spent_ = 0;

  // For the current step only.
  cost work_ = 0;
  vec<arrival> arrivals_;
  vec<arrival> movers_;  // the arrivals that take the byte, each moved on to the node after it
  vec<int> marks_;       // of the arrivals
  path_room room_;
  vec<int> tags_;  // these two are a marked_tags
  vec<int> tag_places_;
};

}  // namespace ctlex::detail
