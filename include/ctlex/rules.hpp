// The entries of a grammar: rules, definitions, groups and options.
#pragma once

#include <cstddef>
#include <type_traits>

#include "ctlex/detail/grammar/builders.hpp"
#include "ctlex/detail/grammar/fixed_string.hpp"

namespace ctlex {

/// The text of an array up to its first NUL. It stands wherever a pattern or a literal's text does.
template <class Char, std::size_t Size>
  requires(std::is_same_v<Char, char> || std::is_same_v<Char, char8_t>)
constexpr detail::fixed_text<Size> c_string(const Char (&array)[Size]) {
  return {detail::up_to_nul{}, array};
}

/// A rule: text that matches `pattern` is a token of this kind.
template <detail::number_like Kind, class Pattern, class Text = detail::held_text<Pattern>>
constexpr detail::rule_builder<Text, detail::kind_signature<Kind>> rule(Kind kind, Pattern&& pattern) {
  detail::modifiers with{};
  with.form = detail::form_of<Kind>;
  return {detail::role::token, static_cast<long long>(kind), Text(pattern), with};
}

/// A rule for exactly `text`, in which nothing needs escaping.
template <detail::number_like Kind, class Literal, class Text = detail::held_text<Literal>>
constexpr detail::rule_builder<Text, detail::kind_signature<Kind>> literal(Kind kind, Literal&& text) {
  detail::modifiers with{};
  with.form = detail::form_of<Kind>;
  with.is_literal = true;
  return {detail::role::token, static_cast<long long>(kind), Text(text), with};
}

/// A rule whose matches are not reported.
template <class Pattern, class Text = detail::held_text<Pattern>>
constexpr detail::rule_builder<Text, detail::no_signature> skip(Pattern&& pattern) {
  return {detail::role::skip, 0, Text(pattern)};
}

/// A rule whose matches are error tokens: one token for a whole malformed lexeme.
template <class Pattern, class Text = detail::held_text<Pattern>>
constexpr detail::rule_builder<Text, detail::no_signature> invalid(Pattern&& pattern) {
  return {detail::role::invalid, 0, Text(pattern)};
}

/// A regular definition: patterns write `{name}` for `pattern`.
template <class Name, class Pattern, class NameText = detail::held_text<Name>,
          class Text = detail::held_text<Pattern>>
constexpr auto define(Name&& name, Pattern&& pattern) {
  return detail::make_bundle(detail::text_builder<NameText>{detail::role::name, NameText(name)},
                             detail::text_builder<Text>{detail::role::definition, Text(pattern)});
}

/// A reusable run of entries that stands wherever one entry can. It has the modifiers `.in`, `.in_all` and
/// `.ignore_case`.
template <class... Entries>
constexpr auto group(Entries&&... entries) {
  using members = detail::bundle_builder<decltype(detail::as_builder(entries))...>;
  return detail::bundle_with_modifiers<members>{detail::make_bundle(detail::as_builder(entries)...)};
}

/// Option: `(?i)` for every rule, literals too.
inline constexpr detail::number_builder<> ignore_case{detail::role::ignore_case, 0};

/// Option: `(?u)` for every rule, literals too. An error token is then a whole code point.
inline constexpr detail::number_builder<> utf8{detail::role::utf8, 0};

/// Option: `utf8`, and `\w`, `\d`, `\s`, `\b` and the POSIX classes have their Unicode meanings.
inline constexpr detail::number_builder<> unicode_classes{detail::role::unicode_classes, 0};

/// Option: patterns mean what they mean to flex.
inline constexpr detail::number_builder<> lex_syntax{detail::role::lex_syntax, 0};

/// Option: patterns are file-name patterns, such as `src/**/*.{c,h}`.
inline constexpr detail::number_builder<> glob_syntax{detail::role::glob_syntax, 0};

/// Option: the smallest tables and code instead of the fastest.
inline constexpr detail::number_builder<> compact{detail::role::compact, 0};

/// Option: rules that never win are accepted.
inline constexpr detail::number_builder<> allow_unreachable{detail::role::allow_unreachable, 0};

/// Option: of the matches that start earliest, the one that Perl gives, not the longest. It allows lazy
/// repeats. In a lexer the first rule that matches wins.
inline constexpr detail::number_builder<> leftmost_first{detail::role::leftmost_first, 0};

/// Option for a `regex` or a set: builds only the states that a text leads to, while it is read, so the DFA
/// cannot be too large.
inline constexpr detail::number_builder<> simulate_nfa{detail::role::simulate_nfa, 0};

/// Option: the kind of error tokens.
template <detail::number_like Kind>
constexpr detail::number_builder<detail::kind_signature<Kind>> on_error(Kind kind) {
  return {detail::role::on_error, static_cast<long long>(kind), detail::form_of<Kind>};
}

/// Option: the kind of a cursor's end token.
template <detail::number_like Kind>
constexpr detail::number_builder<detail::kind_signature<Kind>> on_end(Kind kind) {
  return {detail::role::on_end, static_cast<long long>(kind), detail::form_of<Kind>};
}

/// Option: the limit on DFA states before minimisation; 8,192 by default. More than 65,535 counts as that,
/// and a template warns of it.
constexpr detail::number_builder<> max_states(long long count) { return {detail::role::max_states, count}; }

/// Option: the limit on open pushes; 64 by default, and 4,096 at most.
constexpr detail::number_builder<> max_depth(long long count) { return {detail::role::max_depth, count}; }

}  // namespace ctlex
