// A fault as a message, the same for the compiler's error and for pattern_error.
#pragma once

#include <string_view>

#include "ctlex/detail/grammar/entry.hpp"
#include "ctlex/detail/grammar/wording.hpp"

namespace ctlex::detail {

struct message {
  vec<char> text;

  constexpr void add(std::string_view words) { text.append(words.data(), static_cast<int>(words.size())); }

  constexpr void add_number(long long number) {
    if (number >= 10) add_number(number / 10);
    text.push(static_cast<char>('0' + number % 10));
  }

  // Users' text, with unprintable bytes as \xHH.
  constexpr void add_visible(std::string_view bytes) {
    for (const char character : bytes) {
      const int byte = as_byte(character);
      if (byte >= ' ' && byte <= '~') {
        text.push(character);
      } else {
        add("\\x");
        text.push("0123456789ABCDEF"[byte >> 4]);
        text.push("0123456789ABCDEF"[byte & 15]);
      }
    }
  }

  // The part of a pattern around `offset`. Returns how many characters stand before that offset.
  constexpr int add_excerpt(std::string_view pattern, int offset) {
    constexpr std::size_t reach = 60;
    const int began = text.size;
    const auto at = static_cast<std::size_t>(larger(offset, 0));
    const std::size_t before = smaller(at, reach);
    if (before < at) add("...");
    add_visible(pattern.substr(at - before, before));
    const int column = text.size - began;
    add_visible(pattern.substr(at, reach));
    if (at + reach < pattern.size()) add("...");
    return column;
  }
};

// The number of the rule that an entry is or modifies, counted from 0; otherwise -1.
constexpr int rule_number(entry_list entries, int index) {
  if (index < 0 || entries[index].what > role::in_mode) return -1;
  int number = -1;
  for (int i = 0; i <= index; ++i) number += is_rule(entries.data[i].what) ? 1 : 0;
  return number;
}

constexpr void add_place(message& out, entry_list entries, const fault& problem) {
  const role what = entries[problem.entry].what;
  if (what == role::name || what == role::definition) {
    out.add("definition ");
    out.add_excerpt(entries[problem.entry - (what == role::definition ? 1 : 0)].view(), 0);
  } else {
    out.add("rule ");
    out.add_number(rule_number(entries, problem.entry));
    if (what == role::exception) out.add(" .except()");
    if (what == role::label) out.add(" .label()");
  }
  if (problem.offset >= 0) {
    out.add(", offset ");
    out.add_number(problem.offset);
  }
}

constexpr void add_reason(message& out, const fault& problem) {
  const wording found = describe(problem.why);
  const int* limit = found.limits;
  for (const char character : found.words) {
    if (character == '@' || character == '#') {
      out.add_number(character == '@' ? problem.detail : *limit++);
    } else {
      out.text.push(character);
    }
  }
  if ((problem.remedies & remedy::in_lexer) != 0) out.add(lexers_remedy(problem.why));
}

// A line for each remedy that depends on the grammar, the surest first. Those that start with "try" may only
// move the limit: how large the whole DFA would be is not known.
constexpr void add_remedies(message& out, const fault& problem) {
  const auto has = [&problem](unsigned bits) { return (problem.remedies & bits) != 0; };
  if (has(remedy::allow_unreachable))
    out.add("\nadd ctlex::allow_unreachable: only the check that each rule can win needs so large a DFA");
  if (has(remedy::utf8)) out.add("\ntry ctlex::utf8, which makes a Unicode class as cheap as an ASCII one");
  if (has(remedy::simulate_nfa)) out.add("\nadd ctlex::simulate_nfa, which builds no DFA");
  if (has(remedy::dynamic_lexer | remedy::dynamic_regex | remedy::dynamic_regex_set)) {
    out.add(has(remedy::is_certain) ? "\n" : "\ntry ");
    out.add(has(remedy::dynamic_lexer)   ? "ctlex::dynamic_lexer"
            : has(remedy::dynamic_regex) ? "ctlex::dynamic_regex"
                                         : "ctlex::dynamic_regex_set");
    out.add(has(remedy::is_certain) ? " can build it" : ", whose limits are higher");
  }
  if (has(remedy::max_states)) {
    const bool is_its_limit = problem.why == reason::too_many_states;
    out.add(is_its_limit ? "\ntry a larger ctlex::max_states, up to " : "\ntry ctlex::max_states(");
    out.add_number(limits::states);
    if (!is_its_limit) out.add("), which raises this limit too");
  }
}

// The names in a cycle of definitions, as "a -> b -> a".
constexpr void add_cycle(message& out, entry_list entries, const fault& problem) {
  out.add("\n");
  for (int index = 0; index < smaller(problem.detail, fault::most_listed); ++index) {
    out.add_excerpt(entries[problem.listed[index] - 1].view(), 0);
    out.add(" -> ");
  }
  if (problem.detail > fault::most_listed) out.add("... -> ");
  out.add_excerpt(entries[problem.listed[0] - 1].view(), 0);
}

// Lines: the reason and the remedies; the place; the pattern; and, if asked for, a caret.
constexpr message explain_fault(entry_list entries, const fault& problem, bool with_caret) {
  message out;
  add_reason(out, problem);
  add_remedies(out, problem);
  if (problem.why == reason::cycle_of_definitions) add_cycle(out, entries, problem);
  if (problem.entry == all_entries) out.add("\nin the rules together: no single one stands out");
  if (problem.entry < 0 || entries[problem.entry].what > role::definition) return out;
  out.add("\nin ");
  add_place(out, entries, problem);
  out.add(":\n");
  const int column = out.add_excerpt(entries[problem.entry].view(), problem.offset);
  if (with_caret && !is_limit_of_construction(problem.why)) {
    out.add("\n");
    out.text.grow_to(out.text.size + column, ' ');
    out.add("^");
  }
  if (problem.why == reason::unreachable_rule) {
    out.add("\nhidden by rule ");
    out.add_number(rule_number(entries, problem.detail));
    out.add(":\n");
    out.add_excerpt(entries[problem.detail].view(), 0);
    if (entries[problem.detail].view() == ".")
      out.add("\nwhich matches any character; for a dot use ctlex::literal");
  }
  return out;
}

}  // namespace ctlex::detail
