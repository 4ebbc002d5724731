// Facts about languages, decided by the compiler. A pattern's language is the set of texts that
// `regex::matches` accepts. Definitions and options may follow the patterns.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "ctlex/detail/api/source.hpp"
#include "ctlex/detail/api/warnings.hpp"
#include "ctlex/detail/driver/questions.hpp"
#include "ctlex/rules.hpp"

namespace ctlex {

namespace detail {

// The shortest text that disproves a claim about two patterns, if there is one.
template <class Source, claim Claim>
struct disproof {
  using checked = compiled<Source, comparison_pipeline<Claim>>;
  static_assert(check<typename checked::error>::passes && warn_of_entries<Source>());

  static constexpr auto matched = static_cast<accept_code>(checked::result().number);
  static constexpr bool exists = matched != accepts_nothing;
};

template <class Disproof>
inline constexpr auto witness_storage = [] {
  says<static_cast<std::size_t>(Disproof::checked::result().text.size) + 1> copy{};
  const auto found = Disproof::checked::result();
  copy_items(copy.text, found.text.data, found.text.size);
  return copy;
}();

template <class Disproof>
inline constexpr std::string_view witness{witness_storage<Disproof>.text,
                                          sizeof witness_storage<Disproof>.text - 1};

template <class Source, claim Claim>
struct disproof_report {
  using found = disproof<Source, Claim>;
  static constexpr claim headline = Claim;
  static constexpr printable text{
      explain_witness(Claim, Source::entries.list(), found::matched, witness<found>)};
};

template <class Source>
inline constexpr auto size_of_language =
    static_cast<language_size>((warn_of_entries<Source>(), number_from<Source, language_size_pipeline>()));

template <class Source, claim Claim>
consteval bool expect() {
  if constexpr (disproof<Source, Claim>::exists)
    static_assert(check<error_type<disproof_report<Source, Claim>>>::passes);
  return true;
}

}  // namespace detail

/// Whether the two patterns have the same language.
template <detail::argument First, detail::argument Second, detail::argument... Entries>
inline constexpr bool equivalent =
    !detail::disproof<detail::source_of<First, Second, Entries...>, detail::claim::not_equivalent>::exists;

/// Whether the second pattern matches every text that the first does.
template <detail::argument First, detail::argument Second, detail::argument... Entries>
inline constexpr bool subset =
    !detail::disproof<detail::source_of<First, Second, Entries...>, detail::claim::not_a_subset>::exists;

/// Whether no text matches both patterns.
template <detail::argument First, detail::argument Second, detail::argument... Entries>
inline constexpr bool disjoint =
    !detail::disproof<detail::source_of<First, Second, Entries...>, detail::claim::not_disjoint>::exists;

/// Whether no text matches two of the patterns. One automaton decides it for all.
template <detail::argument... Entries>
inline constexpr bool pairwise_disjoint =
    !detail::disproof<detail::source_of<Entries...>, detail::claim::not_pairwise_disjoint>::exists;

/// A text that just one of the patterns matches: the shortest, and of those the first in byte order.
template <detail::argument First, detail::argument Second, detail::argument... Entries>
inline constexpr std::optional<std::string_view> counterexample = []() -> std::optional<std::string_view> {
  using found = detail::disproof<detail::source_of<First, Second, Entries...>, detail::claim::not_equivalent>;
  if (!found::exists) return std::nullopt;
  return detail::witness<found>;
}();

/// Whether the pattern matches no text, not even the empty one.
template <detail::argument Pattern, detail::argument... Entries>
inline constexpr bool is_empty =
    detail::size_of_language<detail::source_of<Pattern, Entries...>> == detail::language_size::empty;

/// Whether the pattern matches only finitely many texts.
template <detail::argument Pattern, detail::argument... Entries>
inline constexpr bool is_finite =
    detail::size_of_language<detail::source_of<Pattern, Entries...>> != detail::language_size::infinite;

/// Whether no input leaves the lexer with a byte that no rule matches.
template <class Lexer>
inline constexpr bool is_total =
    detail::number_from<detail::access::source<Lexer>, detail::totality_pipeline>() != 0;

/// True if `equivalent` is; otherwise compilation stops with an error that shows a counterexample.
template <detail::argument First, detail::argument Second, detail::argument... Entries>
inline constexpr bool expect_equivalent =
    detail::expect<detail::source_of<First, Second, Entries...>, detail::claim::not_equivalent>();

/// True if `subset` is; otherwise compilation stops with an error that shows a text of the first pattern
/// only.
template <detail::argument First, detail::argument Second, detail::argument... Entries>
inline constexpr bool expect_subset =
    detail::expect<detail::source_of<First, Second, Entries...>, detail::claim::not_a_subset>();

/// True if `disjoint` is; otherwise compilation stops with an error that shows a text of both patterns.
template <detail::argument First, detail::argument Second, detail::argument... Entries>
inline constexpr bool expect_disjoint =
    detail::expect<detail::source_of<First, Second, Entries...>, detail::claim::not_disjoint>();

/// True if `pairwise_disjoint` is; otherwise compilation stops with an error that shows two of the patterns
/// and a text of both.
template <detail::argument... Entries>
inline constexpr bool expect_pairwise_disjoint =
    detail::expect<detail::source_of<Entries...>, detail::claim::not_pairwise_disjoint>();

}  // namespace ctlex
