// A pattern for the language of a minimal DFA.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>

#include "ctlex/detail/explain/elimination.hpp"
#include "ctlex/detail/explain/reversal.hpp"
#include "ctlex/detail/explain/subject.hpp"

namespace ctlex::detail {

inline constexpr std::size_t max_pattern_length = 1 << 16;

// The minimal DFA of the texts that some rule matches whole. It has one start and one accept_code.
inline dfa recognizer_of(const dfa& automaton) {
  whole_text_dfa whole_texts(automaton);
  whole_texts.build();
  for (accept_code& each : whole_texts.result.accepts)
    each = automaton.is_late(each) ? accepts_nothing : smaller(each, only_first_matches);
  minimization minimal{whole_texts.result};
  const fault none;
  driver drive({{}, 0, driver::unlimited}, none);
  minimal.minimize(drive);
  return minimal.merged.result;
}

// The length, plus one for each group, since groups are harder to read: [ab]*abb is plainer than (b*a)+bb.
inline std::ptrdiff_t reading_effort(const std::string& pattern) {
  return std::ssize(pattern) + std::count(pattern.begin(), pattern.end(), '(');
}

// The same language can be short to write from one end and very long from the other, so both are tried.
inline std::multimap<std::ptrdiff_t, std::string> patterns_by_effort(const dfa& automaton,
                                                                     const alphabet& letters) {
  std::multimap<std::ptrdiff_t, std::string> found;
  const auto eliminate = [&](const dfa& source, direction reading) {
    const std::optional<std::string> pattern =
        state_elimination{source, letters, reading, max_pattern_length}.run();
    if (pattern) found.emplace(reading_effort(*pattern), (letters.has_symbols() ? "(?u)" : "") + *pattern);
  };
  eliminate(automaton, direction::forwards);
  if (const std::optional<dfa> reversed = reversal{automaton}.run())
    eliminate(*reversed, direction::backwards);
  return found;
}

inline std::string read_back(const subject& shown) {
  const auto built = shown.whole_dfa(/*wants_whole_text=*/true);
  const dfa automaton = recognizer_of(built->minimal_dfa());
  if (automaton.size() == 1) return class_text({});
  if (built->parsed.letters.has_pairs())
    raise(
        std::length_error("too large to write as a pattern: with a lookaround outside ASCII, the limit is " +
                          std::to_string(part_symbol_count) + " kinds of character outside ASCII"));
  // A pattern's DFA can explode before it is minimised, and one that nobody can compile is no answer.
  const int state_limit = larger(built->parsed.rules.max_states, limits::default_states);
  for (const auto& [effort, pattern] : patterns_by_effort(automaton, built->parsed.letters)) {
    if (dynamic_regex::try_compile(pattern, {max_states(state_limit)})) return pattern;
  }
  raise(std::length_error("too large to write as a pattern: the limits are " +
                          std::to_string(max_pattern_length) + " bytes, groups nested " +
                          std::to_string(limits::nesting) + " deep and max_states(" +
                          std::to_string(state_limit) + ")"));
}

}  // namespace ctlex::detail
