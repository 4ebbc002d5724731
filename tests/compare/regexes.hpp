// Compares regexes with the oracle, throwing any disagreement.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ctlex/dynamic.hpp"
#include "oracle/regex.hpp"

namespace ctlex::test {

/// All that a regex says of one text.
struct regex_answers {
  bool matches = false;
  std::optional<oracle::match> prefix;
  std::optional<oracle::match> search;
  std::vector<oracle::match> all;
  friend bool operator==(const regex_answers&, const regex_answers&) = default;
};

regex_answers answers_of(const oracle::regex& pattern, std::string_view text);
regex_answers answers_of(const dynamic_regex& pattern, std::string_view text);

/// Whether a refusal is for one of the limits on size, which a good pattern may meet.
bool is_past_a_limit(const pattern_error& error);

/// Runs the pattern on each text through its DFA and simulate_nfa. Returns false if it was
/// past a limit.
bool compare_regex(const std::string& pattern, oracle::flags flags, const std::vector<std::string>& texts);

}  // namespace ctlex::test
