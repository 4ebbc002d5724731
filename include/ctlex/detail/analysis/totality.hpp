// Whether a lexer leaves no byte of any input unmatched. The search looks for a gap: a place before the
// input's end where a token must start and no rule matches.
//
// It runs the lexer on all inputs at once. At each accepting state it tries both ending the token and going
// on. Ending it is right only if no longer match follows: with the rules `a` and `ab`, only if no `b` is
// next. So that state joins the barred states, which are stepped along over the bytes that follow, and a path
// on which one of them accepts is dropped. To look for a gap, the start state itself is barred. The gap is
// real if such a path reaches the end of the input.
//
// The answer is exact but for two assumptions, which can only find a gap where there is none: a pop may
// return to any mode that has a push, and anything may follow a token with trailing context, one that is
// accepted late, or a push or pop that may be empty.
#pragma once

#include "ctlex/detail/automata/dfa.hpp"
#include "ctlex/detail/syntax/expressions.hpp"

namespace ctlex::detail {

class gap_search {
 public:
  int has_gap = 0;

  constexpr gap_search(const dfa& automaton, const expression_list& expressions)
      : automaton_(automaton), expressions_(expressions), rules_(expressions.patterns.rules) {}

  constexpr void run(auto& passes) {
    passes.once(&gap_search::prepare);
    passes.for_each(turns_, &gap_search::take_turn);
  }

  constexpr void serialize(auto& archive) { archive(has_gap, places_, turns_); }

 private:
  enum phase : unsigned char { token_starts, in_token, gap_starts, in_gap };
  // What the path so far allows next: one column (automata/look_columns.hpp), by its number, or one of
  // these.
  enum : int { any_ahead = -1, line_feed_ahead = -2, no_line_feed_ahead = -3, not_the_end = -4 };

  // A node of the search: what is known at one place in an input. It is stored as these fields, then its
  // barred states in rising order.
  struct place {
    int stage;
    int mode;
    int behind;
    int allowed_ahead;
    state_id state;
  };
  static constexpr int place_fields = 5;

  constexpr cost prepare() {
    work_ = 100 * rules_.mode_values.size;
    if (!matches_every_byte()) begin_token(0, static_cast<int>(look_kind::text_edge), any_ahead);
    return work_;
  }

  // One step of the search: one place, with one column of what may lie ahead.
  constexpr cost take_turn(int turn) {
    work_ = 20;
    visit(turn / aheads_.count(), turn % aheads_.count());
    if (has_gap != 0) turns_ = 0;
    return work_;
  }

  // The usual case, which needs no search: from every start state, each byte by itself is a match.
  constexpr bool matches_every_byte() const {
    for (int slot = 0; slot < rules_.mode_values.size * behinds_.count(); ++slot) {
      if (slot > 0 && automaton_.starts[slot] == automaton_.starts[slot - 1]) continue;
      byte_set matched{};
      for (const edge& out : automaton_.edges_of(automaton_.starts[slot])) {
        if (automaton_.accepts[out.target] > 0) matched = matched | out.bytes;
      }
      if (matched != byte_set::all()) return false;
    }
    return true;
  }

  constexpr void visit(int index, int column) {
    const slice<int> stored = places_[index];
    const place here{stored[0], stored[1], stored[2], stored[3], stored[4]};
    if (!allows(here.allowed_ahead, column)) return;
    barred_.size = 0;
    barred_.append(stored.data + place_fields, stored.size - place_fields);
    // Not checked where a token starts: there the state that ended the one before is barred but accepts.
    if ((here.stage == in_token || here.stage == in_gap) && any_accepts(barred_, column)) return;
    if (column == text_end_column) {
      if (here.stage == in_gap) has_gap = 1;
      return;
    }
    if (const accept_code accepts = automaton_.accepts_before(here.state, column);
        accepts != accepts_nothing) {
      if (here.stage == gap_starts) return;
      end_token(here, accepts, column);
    }
    read_column(here, column);
  }

  constexpr bool allows(int allowed, int column) const {
    const look_kind kind = aheads_.kind(column);
    const bool is_line_feed = kind == look_kind::lf || kind == look_kind::last_lf;
    switch (allowed) {
      case any_ahead: return true;
      case line_feed_ahead: return is_line_feed;
      case no_line_feed_ahead: return !is_line_feed;
      case not_the_end: return column != text_end_column;
      default: return column == allowed;
    }
  }

  // A column may restrict the byte after the next one too: in that of \r\n, a \n must follow the \r.
  constexpr void read_column(const place& here, int column) {
    const look_kind kind = aheads_.kind(column);
    const byte_set bytes = aheads_.bytes(column);
    if (kind == look_kind::cr) return read(here, bytes, line_feed_ahead);
    if (kind == look_kind::last_lf) return read(here, bytes, text_end_column);
    if (kind == look_kind::lf && aheads_.is_refined()) return read(here, bytes, not_the_end);
    read(here, bytes - byte_set::of('\r'), any_ahead);
    read(here, bytes & byte_set::of('\r'), no_line_feed_ahead);
  }

  constexpr void end_token(const place& here, accept_code code, int allowed_ahead) {
    const rule_index rule = automaton_.rule_in(code);
    const rule_info& info = rules_.rules[rule];
    const mode_change change = rules_.entries[info.entry].with.change;
    byte_set modes{};
    // A push past max_depth, or a pop with nothing pushed, leaves the mode as it was.
    if (change != mode_change::to) modes.add(here.mode);
    if (change == mode_change::to || change == mode_change::push) modes.add(info.target);
    for (int other = 0; change == mode_change::pop && other < rules_.rules.size; ++other, work_ += 3) {
      const rule_info& pusher = rules_.rules[other];
      if (rules_.entries[pusher.entry].with.change == mode_change::push) modes = modes | pusher.modes;
    }
    // If an empty push or pop fails, the next character becomes an error token, so what follows is not known.
    const bool may_fail_empty = expressions_.patterns.trees[rule].may_be_empty && change != mode_change::to;
    const bool is_sequel_known =
        !expressions_.has_context(rule) && !automaton_.is_late(code) && !may_fail_empty;
    next_.size = 0;
    if (is_sequel_known) {
      for (const state_id state : barred_) insert(state);
      if (automaton_.edges_of(here.state).size > 0) insert(here.state);
    }
    for (int mode = 0; mode < rules_.mode_values.size; ++mode) {
      if (!modes.has(mode)) continue;
      if (is_sequel_known) {
        begin_token(mode, here.behind, allowed_ahead);
        continue;
      }
      const int first_behind = expressions_.patterns.trees[rule].may_be_empty ? 0 : 1;
      for (int behind = first_behind; behind < behinds_.count(); ++behind)
        begin_token(mode, behind, any_ahead);
    }
  }

  constexpr void begin_token(int mode, int behind, int allowed_ahead) {
    const state_id start = automaton_.start(mode, behind);
    add({token_starts, mode, behind, allowed_ahead, start});
    add({gap_starts, mode, behind, allowed_ahead, start});
  }

  // Steps over each of some bytes, taking together those that every state treats alike.
  constexpr void read(const place& here, byte_set rest, int allowed_ahead) {
    const bool is_gap = here.stage >= gap_starts;
    while (rest.any()) {
      const int byte = rest.first();
      const int behind = behinds_.column_of(byte);
      byte_set alike = rest & behinds_.bytes(behind);
      next_.size = 0;
      const state_id target = step(here.state, byte, alike);
      for (const state_id state : barred_) insert(step(state, byte, alike));
      rest = rest - alike;
      if (is_gap) insert(target);
      if (any_always_accepts(next_) || (!is_gap && target == dead_state)) continue;
      add(is_gap ? place{in_gap, 0, 0, allowed_ahead, dead_state}
                 : place{in_token, here.mode, behind, allowed_ahead, target});
    }
  }

  constexpr state_id step(state_id state, int byte, byte_set& alike) {
    const int at = automaton_.find_edge(state, byte);
    work_ += 20 + (at < 0 ? 3 : 1) * automaton_.edges_of(state).size;
    alike = at < 0 ? alike - automaton_.live_bytes(state) : alike & automaton_.edges[at].bytes;
    return at < 0 ? dead_state : automaton_.edges[at].target;
  }

  constexpr bool any_accepts(const vec<state_id>& states, int column) const {
    for (const state_id state : states) {
      if (automaton_.accepts_before(state, column) != accepts_nothing) return true;
    }
    return false;
  }

  constexpr bool any_always_accepts(const vec<state_id>& states) const {
    for (const state_id state : states) {
      if (automaton_.accepts[state] > 0) return true;
    }
    return false;
  }

  constexpr void insert(state_id state) {
    int at = next_.size;
    while (at > 0 && next_[at - 1] > state) --at;
    if (state == dead_state || (at > 0 && next_[at - 1] == state)) return;
    next_.push(state);
    for (int i = next_.size - 1; i > at; --i) next_[i] = next_[i - 1];
    next_[at] = state;
  }

  // Queues a place whose barred states are next_, unless it is known.
  constexpr void add(const place& found) {
    const int head[place_fields] = {found.stage, found.mode, found.behind, found.allowed_ahead, found.state};
    places_.items.append(head, place_fields);
    places_.items.append(next_.data, next_.size);
    places_.intern();
    work_ += 40 + 3 * next_.size;
    turns_ = places_.count * aheads_.count();
  }

  const dfa& automaton_;
  const lookahead_columns& aheads_ = automaton_.aheads;
  const lookbehind_columns& behinds_ = automaton_.behinds;
  const expression_list& expressions_;
  const grammar& rules_;
  list_table places_;
  vec<state_id> barred_;
  vec<state_id> next_;
  int turns_ = 0;
  cost work_ = 0;  // of the current step
};

}  // namespace ctlex::detail
