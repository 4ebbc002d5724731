// Direct code's way with a token, for states that have no code: they step through the transition table.
#pragma once

#include "ctlex/detail/scan/end_token.hpp"
#include "ctlex/detail/scan/reach.hpp"

namespace ctlex::detail {

// Returns whether to go on.
template <class Char>
CTLEX_INLINE inline bool give(const auto& sink, const auto& table, basic_input<Char> text, const Char* start,
                              const Char* end, rule_id rule) {
  CTLEX_COUNT(by_direct_code);
  return sink.take(table, text, lexeme<Char>{start, end, rule});
}

// For a run from `start` that has died at `at`, or reached `end` there, in a state whose rule must be read
// from the tables. Gives nothing, and changes nothing, where the table walk must take over.
template <bool IsFinal, layout Layout, class Char>
CTLEX_INLINE inline lexeme<Char> end_in_state(const tables<Layout>& table, scan_state<Layout, Char>& shared,
                                              unsigned state, const Char* start, const Char* at,
                                              const Char* end) {
  constexpr std::size_t undecided = Layout.has_symbols ? longest_character<char> : most_lookahead;
  if (!IsFinal && static_cast<std::size_t>(end - at) < undecided) return lexeme<Char>::nothing_at(start);
  const basic_input<Char> text = shared.text;
  const auto reached = static_cast<std::size_t>(at - text.data);
  longest_match match{static_cast<std::size_t>(start - text.data), reached,
                      table.accepts(state, text, reached)};
  if (match.rule == no_rule) return lexeme<Char>::nothing_at(start);
  lexeme found = end_token<Layout>(table, text, shared.modes, match, IsFinal, nullptr);
  if (found.rule == error_rule) return lexeme<Char>::nothing_at(start);
  // The end of a token that is empty, or shorter than its run, does not tell how far the scan has looked.
  if ((Layout.has_context || Layout.has_empty_tokens) && (found.end != at || at == start))
    shared.reach = larger(shared.reach, reach_of_character(table, text, reached));
  return found;
}

// How far a run has come, and its last live state.
template <class Char>
struct stepped {
  const Char* at;
  std::size_t state;
};

// Whether a run is at a character that must be decoded.
template <layout Layout, class Char>
CTLEX_INLINE inline bool is_outside_ascii(const tables<Layout>& table, const Char* at, const Char* end) {
  return table.has_symbols() && at != end && !is_ascii(*at);
}

// Runs the DFA over such characters. If it stops at one, the DFA has died there.
template <layout Layout, class Char>
CTLEX_INLINE inline stepped<Char> step_outside_ascii(const tables<Layout>& table, stepped<Char> run,
                                                     const Char* end) {
  constexpr unsigned none = ~0U;
  unsigned looping = none;  // a value on which the state is known to stay, or none
  do {
    decoded next = decode(run.at, static_cast<std::size_t>(end - run.at));
    if (next.code_point < 0) break;
    // Most blocks have one value, which is then their entry.
    if (const unsigned entry = table.characters.block_entry(next.code_point); entry != looping) {
      const unsigned value = table.characters.value_in(entry, next.code_point);
      const unsigned target =
          table.step_outside_ascii(static_cast<unsigned>(run.state), table.characters.symbols[value]);
      if (target == 0) break;
      looping = target == run.state ? value : none;
      run.state = target;
    }
    CTLEX_COUNT(steps);
    run.at += next.length;
  } while (run.at != end && !is_ascii(*run.at));
  return run;
}

// Runs the DFA a unit at a time, until it dies, or comes to `end` or to a character that must be decoded.
template <layout Layout, class Char>
CTLEX_INLINE inline stepped<Char> step_by_units(const tables<Layout>& table, stepped<Char> from,
                                                const Char* end) {
  auto [at, state] = from;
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
      if (++at == end) return {at, state};
      CTLEX_COUNT(steps);
      target = row[classes[as_byte(*at)]];
    }
    if (target == 0) break;
    state = target;
  }
  return {at, state};
}

template <layout Layout, class Char>
CTLEX_INLINE inline stepped<Char> step_until_dead(const tables<Layout>& table, stepped<Char> run,
                                                  const Char* end) {
  if (!is_outside_ascii(table, run.at, end)) run = step_by_units(table, run, end);
  while (is_outside_ascii(table, run.at, end)) {
    run = step_outside_ascii(table, run, end);
    if (run.at != end && !is_ascii(*run.at)) break;
    run = step_by_units(table, run, end);
  }
  return run;
}

// A dynamic_lexer has this in place of direct code, with the same contract (see back_end.hpp).
template <layout Layout, class Char, class Sink>
CTLEX_INLINE inline direct_stop<Char> run_by_steps(const auto& table, const Char* at, const Char* end,
                                                   scan_state<Layout, Char>& shared, Sink sink) {
  if (table.packed()) return direct_stop<Char>::before(at);
  const basic_input<Char> text = shared.text;
  while (!sink.pauses(at, end)) {
    const int mode = shared.modes.index();
    const std::size_t state = table.has_anchors
                                  ? table.start(mode, text, static_cast<std::size_t>(at - text.data))
                                  : table.starts[mode * table.starts_in_a_slot()];
    if (state == 0) break;
    stepped run = step_until_dead(table, stepped<Char>{at, state}, end);
    lexeme found =
        end_in_state<Sink::is_final>(table, shared, static_cast<unsigned>(run.state), at, run.at, end);
    if (found.is == outcome::nothing) break;
    at = found.end;
    if (found.is == outcome::skipped) continue;
    if (!give(sink, table, text, found.start, at, found.rule))
      return direct_stop<Char>::after(found.start, at, found.rule);
  }
  return direct_stop<Char>::before(at);
}

}  // namespace ctlex::detail
