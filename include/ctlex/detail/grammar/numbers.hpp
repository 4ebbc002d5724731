// The different numbers that identify a rule. Each type converts to an integer, to index an array, but
// nothing converts to it implicitly. In
//
//   lexer<define("d", "[0-9]"), skip(" +"), rule(7, "if"), rule(8, "[a-z]+")>
//
// the rule "if" has entry_index 3, since a definition is two entries (entry.hpp), and rule_index 1. A state
// that accepts it has the accept_code 2. Its rule_id is 3, since keywords (automata/keywords.hpp) come last
// there. Its kind, which only the user gives a meaning, is 7.
#pragma once

namespace ctlex::detail {

// An index into the list of entries.
enum entry_index : int {
  no_entry = -1,
  all_entries = -2,  // for a limit that the rules exceed together
};

// An index among the rules alone, as messages count them. The lower one wins a tie.
enum rule_index : int {};

// What a state of a DFA accepts: nothing, or its rule_index plus 1. With anchors that may depend on the text
// ahead. The code is then ~n, for row n of the DFA's lookahead_accepts (automata/dfa.hpp).
enum accept_code : int { accepts_nothing = 0 };

constexpr accept_code code_of(rule_index rule) { return static_cast<accept_code>(rule + 1); }
constexpr rule_index rule_of(accept_code code) { return static_cast<rule_index>(code - 1); }

// A rule in the scanner's tables: no_rule, then the rules in the DFA, then the keywords, then the outcomes
// (automata/dfa.hpp). In the table of what each state accepts, the numbers after those stand for rows of
// lookahead_accepts.
enum rule_id : unsigned { no_rule = 0 };

}  // namespace ctlex::detail
