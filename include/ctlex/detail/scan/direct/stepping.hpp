// Direct code's way with a token, for states that have no code: they step through the transition table.
#pragma once

#include "ctlex/detail/scan/end_token.hpp"

namespace ctlex::detail {

// Returns whether to go on.
CTLEX_INLINE inline bool give(const auto& sink, const auto& table, input text, const char* start,
                              const char* end, rule_id rule) {
  CTLEX_COUNT(by_direct_code);
  return sink.take(table, text, {start, end, rule});
}

// For a run from `start` that has died at `at`, or reached `end` there, in a state whose rule must be read
// from the tables. Gives nothing, and changes nothing, where the table walk must take over.
template <bool IsFinal, layout Layout>
CTLEX_INLINE inline lexeme end_in_state(const tables<Layout>& table, scan_state<Layout>& shared,
                                        unsigned state, const char* start, const char* at, const char* end) {
  if (!IsFinal && static_cast<std::size_t>(end - at) < most_lookahead) return lexeme::nothing_at(start);
  const input text = shared.text;
  const auto reached = static_cast<std::size_t>(at - text.data);
  longest_match match{static_cast<std::size_t>(start - text.data), reached,
                      table.accepts(state, text, reached)};
  if (match.rule == no_rule) return lexeme::nothing_at(start);
  lexeme found = end_token<Layout>(table, text, shared.modes, match, IsFinal, nullptr);
  if (found.rule == error_rule) return lexeme::nothing_at(start);
  return found;
}

// Runs the DFA until it dies or comes to `end`, and leaves the last live state in `state`.
template <layout Layout>
CTLEX_INLINE inline const char* step_until_dead(const tables<Layout>& table, std::size_t& state,
                                                const char* at, const char* end) {
  CTLEX_ASSERT(!table.packed());
  const uint8* const classes = table.classes;
  const auto* const next = table.next;
  const unsigned shift = table.row_shift;
  for (; at != end; ++at) {
    CTLEX_COUNT(steps);
    const auto* const row = next + (state << shift);
    std::size_t target = row[classes[as_byte(*at)]];
    // While the state stays, the processor can overlap the steps.
    while (target == state) {
      if (++at == end) return at;
      CTLEX_COUNT(steps);
      target = row[classes[as_byte(*at)]];
    }
    if (target == 0) break;
    state = target;
  }
  return at;
}

// A dynamic_lexer has this in place of direct code, with the same contract (see back_end.hpp).
template <layout Layout, class Sink>
CTLEX_INLINE inline direct_stop run_by_steps(const auto& table, const char* at, const char* end,
                                             scan_state<Layout>& shared, Sink sink) {
  if (table.packed()) return direct_stop::before(at);
  const input text = shared.text;
  while (!sink.pauses(at, end)) {
    const int mode = shared.modes.index();
    std::size_t state = table.has_anchors ? table.start(mode, text, static_cast<std::size_t>(at - text.data))
                                          : table.starts[mode * look_kind_count];
    if (state == 0) break;
    const char* const reached = step_until_dead(table, state, at, end);
    lexeme found =
        end_in_state<Sink::is_final>(table, shared, static_cast<unsigned>(state), at, reached, end);
    if (found.is == outcome::nothing) break;
    at = found.end;
    if (found.is == outcome::skipped) continue;
    if (!give(sink, table, text, found.start, at, found.rule))
      return direct_stop::after(found.start, at, found.rule);
  }
  return direct_stop::before(at);
}

}  // namespace ctlex::detail
