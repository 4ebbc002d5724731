// The table walk: the longest match at one place, a byte or a character at a time. It is the reference for
// the other back ends, takes the tokens that they leave, and is the only one in constant evaluation and for
// `compact`.
#pragma once

#include "ctlex/detail/tables/format.hpp"

namespace ctlex::detail {

// A run of the DFA. It can stop at a limit and go on later, which is what a stream needs.
template <layout Layout>
struct dfa_run {
  std::size_t at;
  std::size_t end;  // of the longest match so far; where the run began if there is none
  unsigned state;
  rule_id rule;

  CTLEX_INLINE static constexpr dfa_run from(std::size_t place, unsigned start) {
    return {place, place, start, no_rule};
  }

  CTLEX_INLINE constexpr void note_match(const tables<Layout>& table, auto text) {
    if (const rule_id found = table.accepts(state, text, at); found != no_rule) {
      rule = found;
      end = at;
    }
  }

  // One step, without a look at what the state accepts.
  CTLEX_INLINE constexpr void step(const tables<Layout>& table, auto text) {
    text_character next = table.read(text, at);
    state = table.step(state, next);
    at += next.length;
  }

  // Returns whether the DFA has died; otherwise the run reached the limit, or the end of the character there.
  CTLEX_INLINE constexpr bool advance(const tables<Layout>& table, auto text, std::size_t limit) {
    CTLEX_ASSERT(limit <= text.size);
    while (at < limit) {
      if (Layout.has_symbols && table.has_symbols() && !is_ascii(text.data[at])) {
        if (!step_outside_ascii(table, text, limit)) return true;
      } else {
        state = table.step_by_unit(state, text.data[at]);
        if (state == 0) return true;
        ++at;
      }
      // In a loop on one state the processor can overlap the steps, and the match need be noted only at the
      // end. That would be wrong for a state whose accepting rule depends on the text ahead.
      if (!table.looks_ahead(state)) {
        while (at < limit && table.step_by_unit(state, text.data[at]) == state) ++at;
      }
      note_match(table, text);
    }
    return false;
  }

 private:
  // Takes one character, and any more on which the state then loops. Returns false if the DFA dies.
  CTLEX_INLINE constexpr bool step_outside_ascii(const tables<Layout>& table, auto text, std::size_t limit) {
    text_character next = table.characters.read_outside_ascii(text.data + at, text.size - at);
    state = table.step_outside_ascii(state, next.symbols);
    if (state == 0) return false;
    at += next.length;
    while (!Layout.is_compact() && at < limit && !is_ascii(text.data[at]) && !table.looks_ahead(state)) {
      next = table.characters.read_outside_ascii(text.data + at, text.size - at);
      if (table.step_outside_ascii(state, next.symbols) != state) break;
      at += next.length;
    }
    return true;
  }
};

}  // namespace ctlex::detail
