// Chooses the states that become direct code (see state_code.hpp), and the tests that each of them makes.
// Every choice here affects only speed: a state without code is stepped through the transition table.
#pragma once

#include "ctlex/detail/automata/dfa.hpp"
#include "ctlex/detail/tables/byte_tests.hpp"
#include "ctlex/detail/tables/commonness.hpp"
#include "ctlex/detail/tables/rule_table.hpp"

namespace ctlex::detail {

// format.hpp describes the fields that are stored.
struct direct_data {
  vec<state_code> state_codes;  // by label. They become code, and are not stored
  vec<int> state_labels;
  vec<int> byte_tables;

  constexpr void serialize(auto& archive) { archive(state_codes, state_labels, byte_tables); }

  template <layout Layout>
  constexpr void store_in(tables<Layout>& view, auto& store) const {
    view.state_labels = store.template keep<uint8>(state_labels);
    view.byte_tables = store.template keep<uint8>(byte_tables);
  }
};

class direct_planner {
 public:
  constexpr direct_planner(const dfa& automaton, const alphabet& letters, const rule_data& described,
                           direct_data& out)
      : automaton_(automaton), letters_(letters), described_(described), out_(out) {}

  constexpr void run(auto& passes) {
    passes.once(&direct_planner::start_search);
    passes.for_each(nearest_.size, &direct_planner::search_from);
    passes.once(&direct_planner::choose_states);
    passes.for_each(states_.size, &direct_planner::add_code);
  }

  constexpr void serialize(auto& archive) {
    archive(out_, nearest_, states_, tests_, jump_tables_, calls_in_place_);
  }

 private:
  static constexpr int most_searched = 4 * most_labels;
  static constexpr int most_jump_tables = 16;
  // Each call takes time to compile, and may hold a copy of the user's function if the compiler finds that
  // small.
  static constexpr int most_calls_in_place = 16;

  // Until the states are chosen, a label of 1 says that the search has found the state.
  constexpr void find(state_id state) {
    if (state == dead_state || out_.state_labels.data[state] != 0 || nearest_.size == most_searched) return;
    out_.state_labels.data[state] = 1;
    nearest_.push(state);
  }

  constexpr cost start_search() {
    const int start_count = rules_.mode_count() * automaton_.behinds.count();
    out_.state_labels.grow_to(automaton_.size(), 0);
    for (int start = 0; start < start_count; ++start) find(automaton_.starts.data[start]);
    return 10 + automaton_.size() / 4 + 3 * start_count;
  }

  // Breadth first. If the DFA has more states than there are labels, only edges with an ASCII byte are
  // followed, so that Unicode classes cost no code.
  constexpr cost search_from(int index) {
    const slice<edge> edges = automaton_.edges_of(nearest_.data[index]);
    for (const edge& each : edges) {
      if (automaton_.size() <= most_labels || (each.bytes.words[0] | each.bytes.words[1]) != 0)
        find(each.target);
    }
    return 5 + 3 * edges.size;
  }

  // The states nearest a start get the labels, but a quarter may go to farther ones that loop, such as the
  // inside of a comment.
  constexpr cost choose_states() {
    for (const state_id state : nearest_) out_.state_labels.data[state] = 0;
    states_.push(dead_state);
    for (int index = 0; index < nearest_.size; ++index) {
      const state_id state = nearest_.data[index];
      if (4 * index < 3 * most_labels || automaton_.bytes_between(state, state).any()) choose(state);
    }
    for (int index = 0; index < smaller(nearest_.size, most_labels); ++index) choose(nearest_.data[index]);
    return 10 + 10 * nearest_.size;
  }

  constexpr void choose(state_id state) {
    if (out_.state_labels.data[state] != 0 || states_.size == most_labels) return;
    out_.state_labels.data[state] = states_.size;
    states_.push(state);
  }

  constexpr cost add_code(int label) {
    state_code code = ending_of(states_.data[label]);
    if (code.ends_as == ending::token && calls_in_place_ < most_calls_in_place) {
      code.ends_as = ending::token_in_place;
      ++calls_in_place_;
    }
    add_transitions(code);
    out_.state_codes.push(code);
    return 40 + 20 * automaton_.edges_of(code.state).size + 40 * code.branch_count +
           (code.loop.by == loop_code::method::none ? 0 : 400) + (code.jump_table < 0 ? 0 : 600);
  }

  constexpr void add_transitions(state_code& code) {
    const state_id state = code.state;
    code.can_go_on = automaton_.edges_of(state).size > 0;
    vec<edge> branches;
    byte_set table_bytes{};
    const bool has_symbols = letters_.has_symbols();
    for (edge each : automaton_.edges_of(state)) {
      // Code tests only ASCII. The other characters must be decoded, which is done where the table is read.
      if (has_symbols && each.bytes.meets(outside_ascii)) {
        table_bytes = table_bytes | outside_ascii;
        each.bytes = each.bytes - outside_ascii;
        if (!each.bytes.any()) continue;
      }
      if (each.target == state) {
        code.loop = loop_for(state, each.bytes, code.ends_as != ending::no_match);
      } else if (out_.state_labels.data[each.target] != 0) {
        branches.push(each);
      } else {
        table_bytes = table_bytes | each.bytes;
      }
    }
    if (branches.size <= state_code::most_branches) {
      if (branches.size > 0) add_branches(code, branches, 0);
    } else if (jump_tables_ < most_jump_tables) {
      add_branches(code, branches,
                   commonness(byte_set::of(' ')));  // a test is quicker than a table, if it often passes
      add_jump_table(code, branches);
    } else {
      table_bytes = table_bytes | automaton_.live_bytes(state);
    }
    code.asks_table = table_bytes.any();
    if (code.asks_table) code.table_bytes = tests_.test_for(table_bytes, out_.byte_tables);
  }

  // Testing 16 bytes at once takes as long as a dozen single tests, but avoids a mispredicted branch at the
  // end of the loop. That pays for strings and comments, and for space and names if their state accepts.
  constexpr loop_code loop_for(state_id state, const byte_set& bytes, bool accepts) {
    using method = loop_code::method;
    const int width = bytes.count();
    const bool is_wide = width >= 100;  // most of ASCII
    const bool is_narrow = width < 26;
    const bool is_space = is_narrow && accepts && bytes.has(' ');
    loop_code loop{is_narrow && !is_space ? method::bytewise : method::unrolled,
                   tests_.test_for(bytes, out_.byte_tables),
                   {},
                   {}};
    if (!CTLEX_VECTORS || loop.by == method::bytewise || !(is_wide || accepts)) return loop;
    loop.all_stay = vector_test_for(bytes);
    if (!fits(loop.all_stay)) return loop;
    loop.by = is_space ? method::byte_then_vector : method::vector;  // most space is one byte
    if (width == tested_bytes().count() - 1 && rules_.use != usage::captures) find_pair(state, loop);
    return loop;
  }

  constexpr byte_set tested_bytes() const {
    return letters_.has_symbols() ? byte_set::all() - outside_ascii : byte_set::all();
  }

  // In a C comment, `*` leads to a second state, and from there all but `/` lead to one of the two, just as
  // they do from the first. So nothing matters before the pair `*/`.
  constexpr void find_pair(state_id state, loop_code& loop) const {
    const byte_set first = tested_bytes() - automaton_.bytes_between(state, state);
    const state_id other = automaton_.next(state, first.first());
    const byte_set alike =
        (automaton_.bytes_between(other, state) - first) | (automaton_.bytes_between(other, other) & first);
    const byte_set second = tested_bytes() - alike;
    if (second.count() != 1 || (letters_.has_symbols() && !are_alike_outside_ascii(state, other))) return;
    loop.by = letters_.has_symbols() ? loop_code::method::ascii_pair : loop_code::method::pair;
    loop.pair[0] = static_cast<uint8>(first.first());
    loop.pair[1] = static_cast<uint8>(second.first());
  }

  // The skip stops at a character outside ASCII, and does not know in which of the two states.
  constexpr bool are_alike_outside_ascii(state_id state, state_id other) const {
    const byte_set staying = automaton_.bytes_between(state, state) & outside_ascii;
    return automaton_.accepts[state] == automaton_.accepts[other] &&
           (automaton_.bytes_between(other, state) & outside_ascii) == staying &&
           ((automaton_.live_bytes(state) | automaton_.live_bytes(other)) & outside_ascii) == staying;
  }

  // Moves those that are at least so common from `branches` to the code, the likeliest first.
  constexpr void add_branches(state_code& code, vec<edge>& branches, int least_commonness) {
    vec<int> weights;
    for (const edge& each : branches) weights.push(branches.size == 1 ? 1 : commonness(each.bytes));
    while (branches.size > 0 && code.branch_count < state_code::most_branches) {
      int best = 0;
      for (int index = 1; index < branches.size; ++index) {
        if (weights.data[index] > weights.data[best]) best = index;
      }
      if (weights.data[best] < least_commonness) return;
      const edge chosen = branches.data[best];
      branches.data[best] = branches.data[--branches.size];
      weights.data[best] = weights.data[branches.size];
      code.branches[code.branch_count++] = {tests_.test_for(chosen.bytes, out_.byte_tables),
                                            out_.state_labels.data[chosen.target]};
    }
  }

  constexpr void add_jump_table(state_code& code, const vec<edge>& branches) {
    ++jump_tables_;
    code.jump_table = out_.byte_tables.size;
    out_.byte_tables.grow_to(code.jump_table + 256, 0);
    int* const labels = out_.byte_tables.data + code.jump_table;
    for (const edge& each : branches) {
      int members[256];
      const int count = each.bytes.list(members);
      for (int i = 0; i < count; ++i) labels[members[i]] = out_.state_labels.data[each.target];
    }
  }

  // The state's code, as yet without transitions.
  constexpr state_code ending_of(state_id state) const {
    const int rule = described_.accepting_rules.data[state];
    const auto what = static_cast<unsigned>(described_.actions.data[rule]);
    state_code code{};
    code.state = state;
    code.jump_table = -1;
    code.rule = static_cast<rule_id>(rule);
    code.next_mode = -1;
    if (rule == no_rule) {
      code.ends_as = ending::no_match;
    } else if ((what & action::special & ~action::enter) != 0 ||
               (described_.may_be_empty.size > 0 && described_.may_be_empty.data[rule] != 0)) {
      code.ends_as = ending::by_table;
    } else {
      if ((what & action::enter) != 0) code.next_mode = described_.targets.data[rule];
      code.ends_as = (what & action::skip) != 0                ? ending::skip
                     : described_.is_name_rule.data[rule] != 0 ? ending::name
                                                               : ending::token;
    }
    return code;
  }

  const dfa& automaton_;
  const alphabet& letters_;
  const grammar& rules_ = letters_.leaves.patterns.rules;
  const rule_data& described_;
  direct_data& out_;
  vec<state_id> nearest_;  // in the order of their distance from a start
  vec<state_id> states_;   // by label
  byte_test_builder tests_;
  int jump_tables_ = 0;
  int calls_in_place_ = 0;
};

}  // namespace ctlex::detail
