// Compares regexes with the oracle, throwing any disagreement.
#pragma once

#include <string>
#include <vector>

#include "compare/regex_answers.hpp"
#include "ctlex/dynamic.hpp"

namespace ctlex::test {

/// Whether a refusal is for one of the limits on size, which a good pattern may meet.
bool is_past_a_limit(const pattern_error& error);

/// `unicode_classes`, or else `utf8`.
dynamic_entry unicode_option(bool has_unicode_classes);
std::vector<dynamic_entry> options_for(oracle::flags flags);

/// Runs the pattern on each text through its DFA, the compact one and simulate_nfa with each size of cache,
/// and in every encoding that it takes. Returns false if it was past a limit, or needs characters but has raw
/// bytes.
bool compare_regex(const std::string& pattern, oracle::flags flags, const std::vector<std::string>& texts);

/// The same for `capture`, `groups` and `split`.
bool compare_groups(const std::string& pattern, oracle::flags flags, const std::vector<std::string>& texts);

/// The same for a set, which must answer as its patterns do one by one.
bool compare_set(const std::vector<std::string>& patterns, oracle::flags flags,
                 const std::vector<std::string>& texts);

}  // namespace ctlex::test
