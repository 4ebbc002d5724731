// A grammar as plain data: a flat list of entries. The templates and the dynamic types both hand one to a
// pipeline (driver/pipelines.hpp).
//
// `define("d", "[0-9]"), rule(7, "{d}+").except("0"), utf8` is five entries, with the roles name, definition,
// token, exception and utf8. The 7 is the rule's kind: the value that its tokens carry.
#pragma once

#include <string_view>

#include "ctlex/detail/base/vec.hpp"
#include "ctlex/detail/grammar/numbers.hpp"

namespace ctlex::detail {

enum class role : unsigned char {
  // Rules.
  bare,  // a plain string, with no rule() around it
  token,
  skip,
  invalid,
  // Attachments, which follow the rule that they modify.
  exception,
  label,
  in_no_mode,  // .in() with an empty range
  in_mode,
  // A definition is two entries: its name, then its pattern.
  name,
  definition,
  // These stand around a *bundle*, which is what ctlex::group makes. Elsewhere in the library a group is a
  // part of a pattern. The bundle's own in_mode entries follow the first, whose value is 1 for
  // .in_all().
  bundle_start,
  bundle_end,
  // Options.
  ignore_case,
  utf8,
  unicode_classes,
  lex_syntax,
  glob_syntax,
  compact,
  allow_unreachable,
  simulate_nfa,
  leftmost_first,
  on_error,
  on_end,
  max_states,
  max_depth,
};

constexpr bool is_rule(role what) { return what <= role::invalid; }
constexpr bool is_attachment(role what) { return what > role::invalid && what <= role::in_mode; }

// How a kind was written: as 43, '+' or tok::plus. That decides how messages name it.
enum class kind_form : unsigned char { number, character, enumerator };

enum class mode_change : unsigned char { none, to, push, pop, conflicting };

struct modifiers {
  bool is_literal;
  bool ignore_case;
  bool shortest;
  bool leftmost_first;
  bool in_all;
  mode_change change;
  long long target;  // the mode of `to` and `push`
  bool allows_empty;
  bool has_doubtful_end;  // see fixed_text in texts.hpp
  kind_form form;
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

constexpr bool has_role(entry_list entries, role what) {
  for (const entry& each : entries) {
    if (each.what == what) return true;
  }
  return false;
}

// Whether a regex whose DFA is too large is to run without one. The engines whose patterns leftmost_first
// takes refuse none for that. But a user who sets max_states has asked for a refusal.
constexpr bool may_give_up_dfa(entry_list entries) {
  return has_role(entries, role::leftmost_first) && !has_role(entries, role::max_states);
}

// Whether a kind or a mode survives being carried as an int, as any 32-bit value does.
constexpr bool fits_int(long long value) { return value >= -(1LL << 31) && value < 1LL << 32; }

// The first entry whose kind does not fit an int, or no_entry.
constexpr entry_index find_wide_kind(entry_list entries) {
  for (int index = 0; index < entries.size; ++index) {
    const entry& item = entries.data[index];
    if ((item.what == role::token || item.what == role::on_error || item.what == role::on_end) &&
        !fits_int(item.value))
      return static_cast<entry_index>(index);
  }
  return no_entry;
}

// The first entry whose text may not end where its author meant it to.
constexpr entry_index find_doubtful_end(entry_list entries) {
  for (int index = 0; index < entries.size; ++index) {
    if (entries.data[index].with.has_doubtful_end) return static_cast<entry_index>(index);
  }
  return no_entry;
}

// What a grammar is compiled for.
enum class usage : unsigned char {
  lexer,
  regex,
  captures,    // the groups of a regex
  set,         // which of many patterns match
  language,    // a question about one pattern
  comparison,  // a question about two
};

// Where the tables are built: at run time or at compile time. The limits differ, and only the compiler can
// turn the DFA into code (scan/direct).
enum class site : bool { program, compiler };

}  // namespace ctlex::detail
