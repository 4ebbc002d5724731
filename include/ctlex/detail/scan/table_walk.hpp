// The table walk: the longest match at one place, a byte at a time. It is the reference for the other back
// ends, takes the tokens that they leave, and is the only one in constant evaluation and for `compact`.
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

  CTLEX_INLINE constexpr void note_match(const tables<Layout>& table, input text) {
    if (const rule_id found = table.accepts(state, text, at); found != no_rule) {
      rule = found;
      end = at;
    }
  }

  // Returns whether the DFA has died; otherwise the run reached the limit.
  CTLEX_INLINE constexpr bool advance(const tables<Layout>& table, input text, std::size_t limit) {
    CTLEX_ASSERT(limit <= text.size);
    while (at < limit) {
      state = table.step(state, text.data[at]);
      if (state == 0) return true;
      ++at;
      // In a loop on one state the processor can overlap the steps, and the match need be noted only at the
      // end. That would be wrong for a state whose accepting rule depends on the text ahead.
      if (!Layout.has_anchors || table.accepting_rules[state] < table.first_lookahead) {
        while (at < limit && table.step(state, text.data[at]) == state) ++at;
      }
      note_match(table, text);
    }
    return false;
  }
};

}  // namespace ctlex::detail
