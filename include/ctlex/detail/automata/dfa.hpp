// A deterministic automaton whose edges carry sets of bytes. A state has few edges even where it has hundreds
// of transitions, so the algorithms do little work on it, which is what constant evaluation needs.
#pragma once

#include "ctlex/detail/automata/look_columns.hpp"
#include "ctlex/detail/base/hash_index.hpp"
#include "ctlex/detail/grammar/numbers.hpp"

namespace ctlex::detail {

using state_id = int;
inline constexpr state_id dead_state = 0;

// The code that every half of a rule with trailing context (syntax/expressions.hpp) accepts: the one after
// the last rule's.
constexpr accept_code code_of_halves(int rule_count) { return code_of(static_cast<rule_index>(rule_count)); }

// The codes where two patterns are compared.
inline constexpr accept_code only_first_matches{1};
inline constexpr accept_code only_second_matches{2};
inline constexpr accept_code both_match{3};

// The two earliest of the patterns that match a text, where any number are compared. Each pair has a code
// from both_match on.
struct matching_pair {
  static constexpr int none = 1 << 30;

  int first = none;
  int second = none;

  static constexpr matching_pair of(accept_code code, int count) {
    return {(code - both_match) / count, (code - both_match) % count + 1};
  }

  constexpr void add(int rule) {
    if (rule == first) return;
    second = smaller(second, larger(first, rule));
    first = smaller(first, rule);
  }

  // Any lone pattern but the first counts as the second.
  constexpr accept_code code(int count) const {
    if (second == none) return first == 0 ? only_first_matches : only_second_matches;
    return static_cast<accept_code>(both_match + first * count + second - 1);
  }
};

struct edge {
  byte_set bytes;
  state_id target;
};

// The edges of a state are disjoint and not empty. Bytes without an edge lead to the dead state.
struct dfa {
  vec<edge> edges;
  vec<int> first_edge;       // by state, and one more for the end
  vec<accept_code> accepts;  // by state
  // For the states whose accept_code is negative, since it depends on the text ahead: rows of codes, with a
  // column for each case in `aheads`.
  vec<accept_code> lookahead_accepts;
  lookahead_columns aheads;
  lookbehind_columns behinds;

  // What one rule does not describe (ordered_closure.hpp). For a set, an outcome lists the patterns that
  // match. Otherwise it is a rule that is accepted late, and its delay in characters.
  list_table outcomes;
  int first_outcome = 1 << 30;  // the accept_code of outcome 0

  // By slot, then by the column in `behinds` of the byte before. There is a slot for each mode, then one for
  // each half.
  vec<state_id> starts;

  constexpr dfa() : first_edge(2, 0), accepts(1, accepts_nothing) {}

  // The number of states, the dead one included.
  constexpr int size() const { return accepts.size; }

  // Closes the next state, whose edges have just been pushed.
  constexpr void add_state(accept_code code) {
    accepts.push(code);
    first_edge.push(edges.size);
  }

  constexpr slice<edge> edges_of(state_id state) const {
    const int count = first_edge.data[state + 1] - first_edge.data[state];
    return {count == 0 ? nullptr : edges.data + first_edge.data[state], count};
  }

  // The edge that takes `byte`, or -1.
  constexpr int find_edge(state_id state, int byte) const {
    const int index = byte >> 6;
    const uint64 bit = uint64{1} << (byte & 63);
    for (int at = first_edge.data[state], end = first_edge.data[state + 1]; at < end; ++at) {
      if ((edges.data[at].bytes.words[index] & bit) != 0) return at;
    }
    return -1;
  }

  constexpr state_id next(state_id state, int byte) const {
    const int at = find_edge(state, byte);
    return at < 0 ? dead_state : edges.data[at].target;
  }

  // The bytes on which `from` goes to `to`. There must be at most one such edge, as in a minimised DFA.
  constexpr byte_set bytes_between(state_id from, state_id to) const {
    for (int at = first_edge.data[from], end = first_edge.data[from + 1]; at < end; ++at) {
      if (edges.data[at].target == to) return edges.data[at].bytes;
    }
    return {};
  }

  constexpr byte_set live_bytes(state_id state) const {
    byte_set live{};
    for (const edge& out : edges_of(state)) live = live | out.bytes;
    return live;
  }

  constexpr state_id start(int slot, int behind) const { return starts[slot * behinds.count() + behind]; }
  constexpr state_id start(int slot, look_kind behind) const { return start(slot, static_cast<int>(behind)); }

  // The accept_code for a row that has a code for each column of `aheads`: its one value if all agree, and
  // otherwise a reference to a row of lookahead_accepts. Equal rows are shared, so that minimisation can
  // compare codes.
  constexpr accept_code code_of_row(const vec<accept_code>& row) {
    const int width = row.size;
    int same = 1;
    while (same < width && row.data[same] == row.data[0]) ++same;
    if (same == width) return row.data[0];
    const int rows = lookahead_accepts.size / width;
    for (int known = 0; known < rows; ++known) {
      same = 0;
      while (same < width && row.data[same] == lookahead_accepts.data[known * width + same]) ++same;
      if (same == width) return static_cast<accept_code>(~known);
    }
    lookahead_accepts.append(row.data, width);
    return static_cast<accept_code>(~rows);
  }

  // The accept_code for the outcome whose items have just been pushed.
  constexpr accept_code code_of_outcome() {
    return static_cast<accept_code>(first_outcome + outcomes.intern());
  }

  constexpr bool is_late(accept_code code) const { return code >= first_outcome; }
  constexpr rule_index rule_in(accept_code code) const {
    return is_late(code) ? static_cast<rule_index>(outcomes[code - first_outcome][0]) : rule_of(code);
  }

  // What a state accepts if the text ahead falls in this column of `aheads`.
  constexpr accept_code accepts_before(state_id state, int column) const {
    const accept_code found = accepts.data[state];
    return found >= 0 ? found : lookahead_accepts[~found * aheads.count() + column];
  }

  constexpr void serialize(auto& archive) {
    archive(edges, first_edge, accepts, lookahead_accepts, aheads, behinds, outcomes, first_outcome, starts);
  }
};

}  // namespace ctlex::detail
