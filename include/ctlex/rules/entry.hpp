// A grammar as plain data: what the templates and the dynamic types both hand to the compiler.
#pragma once

#include <string_view>

#include "ctlex/support/vec.hpp"

namespace ctlex::detail {

enum class role : unsigned char {
  // Rules.
  bare,
  token,
  skip,
  invalid,
  // Attachments, which follow the rule that they modify.
  exception,
  in_mode,
  // A definition is two entries: its name, then its pattern.
  name,
  definition,
  // Options.
  ignore_case,
  utf8,
  lex_syntax,
  compact,
  allow_unreachable,
  simulate_nfa,
  on_error,
  on_end,
  max_states,
  max_depth,
};

constexpr bool is_rule(role what) { return what <= role::invalid; }

enum class mode_change : unsigned char { none, to, push, pop, conflicting };

struct modifiers {
  bool is_literal;
  bool ignore_case;
  bool shortest;
  bool in_all;
  mode_change change;
  long long target;  // the mode of `to` and `push`
};

struct entry {
  role what;
  long long value;  // a kind, a mode or a limit
  const char* text;
  int size;
  modifiers with;

  constexpr std::string_view view() const { return {text, static_cast<std::size_t>(size)}; }
};

using entry_list = slice<entry>;

// What a grammar is compiled for.
enum class goal : unsigned char {
  lexer,            // tables for tokenizing, with keywords moved to a hash
  lexer_automaton,  // the minimal DFA of all the rules
  regex,            // tables for matching and searching
  regex_automaton,  // the minimal DFA of the pattern
  whole_texts,      // the minimal DFA of the texts that `matches` accepts
  comparison,       // a DFA whose verdicts say which of two patterns match
};

constexpr bool is_lexer(goal purpose) { return purpose <= goal::lexer_automaton; }

}  // namespace ctlex::detail
