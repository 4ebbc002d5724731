// From the longest match to a token: errors, keywords, trailing context and the change of mode.
//
// This is the one place that knows what follows a match. Windows and direct code do without it only for the
// rules of which tables/ has found that it would do no more than look up a keyword or enter a mode.
#pragma once

#include "ctlex/detail/base/utf8.hpp"
#include "ctlex/detail/scan/back_end.hpp"
#include "ctlex/detail/scan/keyword_lookup.hpp"
#include "ctlex/detail/scan/trailing_context.hpp"

namespace ctlex::detail {

// The longest match at one place, in offsets.
struct longest_match {
  std::size_t start;
  std::size_t end;
  rule_id rule;  // or no_rule
};

// The error token for the character at `start`, if that is there and whole.
template <layout Layout, class Char>
CTLEX_INLINE constexpr lexeme<Char> bad_character(const tables<Layout>& table, basic_input<Char> text,
                                                  std::size_t start, error_cause cause, bool is_final) {
  const basic_input<Char> rest{text.data + start, text.size - start};
  if (Layout.has_empty_tokens && rest.size == 0) return lexeme<Char>::nothing_at(rest.data);
  CTLEX_ASSERT(rest.size > 0);
  if (!Layout.may_be_utf8 || !table.is_utf8) return {rest.data, rest.data + 1, error_rule, cause};
  if constexpr (!wide_character<Char>) {
    if (!is_final && is_unfinished_utf8(rest.data, rest.size)) return lexeme<Char>::nothing_at(rest.data);
  }
  return {rest.data, text.data + character_end(text, start), error_rule, cause};
}

// The place that is `count` bytes or characters before `end`.
template <layout Layout, class Char>
CTLEX_INLINE constexpr std::size_t go_back(const tables<Layout>& table, basic_input<Char> text,
                                           std::size_t end, int count) {
  if (!table.has_symbols()) return end - static_cast<std::size_t>(count);
  for (; count > 0; --count) end = static_cast<std::size_t>(last_character(text.data + end) - text.data);
  return end;
}

// A match that was accepted late (automata/ordered_closure.hpp) ends before the run did.
template <layout Layout, class Char>
CTLEX_INLINE constexpr longest_match without_delay(const tables<Layout>& table, basic_input<Char> text,
                                                   longest_match match) {
  if (!table.is_outcome(match.rule)) return match;
  const int* const outcome = table.outcome(match.rule);
  return {match.start, go_back(table, text, match.end, outcome[2]), static_cast<rule_id>(outcome[1])};
}

// Where the token ends, which is before the end of the match if the rule has trailing context.
template <layout Layout, class Char>
CTLEX_INLINE constexpr std::size_t end_before_context(const tables<Layout>& table, basic_input<Char> text,
                                                      longest_match match, split_memo<Layout>* splits) {
  if constexpr (Layout.has_context) {
    const unsigned what = table.actions[match.rule];
    if ((what & action::trim) != 0) return go_back(table, text, match.end, table.contexts[match.rule]);
    if ((what & action::split) != 0) {
      const int slot = table.contexts[match.rule];
      return !is_null(splits)
                 ? splits->token_end(table, text, slot, match.start, match.end)
                 : context_splitter<Layout>::token_end(table, text, slot, match.start, match.end);
    }
  }
  return match.end;
}

// The modes change only if the result is a rule's match, so not for an error or for nothing. `splits` may be
// null.
template <layout Layout, class Char>
CTLEX_INLINE constexpr lexeme<Char> end_token(const tables<Layout>& table, basic_input<Char> text,
                                              mode_stack<Layout>& modes, longest_match match, bool is_final,
                                              split_memo<Layout>* splits) {
  if (match.rule == no_rule) [[unlikely]] {
    return bad_character(table, text, match.start, error_cause::no_match, is_final);
  }
  // A keyword would have beaten any later rule that waited for a lookahead (automata/keywords.hpp).
  const bool may_be_keyword = Layout.has_keywords && !table.is_outcome(match.rule);
  if constexpr (Layout.has_context) match = without_delay(table, text, match);
  const Char* const start = text.data + match.start;
  const Char* const end = text.data + end_before_context(table, text, match, splits);
  const unsigned what = table.actions[match.rule];
  const outcome is = (what & action::skip) != 0 ? outcome::skipped : outcome::token;

  if (Layout.has_modes && (what & action::changes_mode) != 0) {
    const error_cause refusal = modes.refusal_of(table, what);
    if (Layout.has_empty_tokens && end == start) {
      if (refusal != error_cause::no_match || !modes.admits_empty(table, match.rule, match.start))
        return bad_character(table, text, match.start, refusal, is_final);
    } else if (refusal != error_cause::no_match) {
      return {start, end, error_rule, refusal};
    }
    modes.follow(table, match.rule);
  } else if (may_be_keyword && is == outcome::token && (what & action::special) == 0) {
    return {
        start, end,
        keyword_or_rule(table, modes.index(), lexeme<Char>{start, end, match.rule}, text.size - match.start)};
  }
  return {start, end, match.rule, error_cause::no_match, is};
}

}  // namespace ctlex::detail
