// One pattern, built by the compiler.
#pragma once

#include <cstddef>
#include <optional>
#include <type_traits>

#include "ctlex/detail/api/regex_members.hpp"
#include "ctlex/detail/api/source.hpp"
#include "ctlex/detail/api/warnings.hpp"
#include "ctlex/detail/driver/questions.hpp"
#include "ctlex/rules.hpp"

namespace ctlex {

/// A regular expression that is matched in linear time and without the heap. Of the matches that start
/// earliest it gives the longest or, under `leftmost_first`, Perl's. Definitions and options may follow the
/// pattern.
template <detail::argument Pattern, detail::argument... Entries>
class regex {
  friend detail::access;
  using source = detail::source_of<Pattern, Entries...>;
  // driver/pipelines.hpp has the stages.
  using compiled = detail::compiled_if_small<source, detail::regex_pipeline,
                                             detail::may_give_up_dfa(source::entries.list())>;

  static_assert(detail::check<typename compiled::error>::passes);

  using member_code = detail::regex_members<source, compiled>;
  static constexpr const detail::table_shape& shape = member_code::shape;
  static_assert(detail::passes_unless<detail::repeated_name_report<compiled>, shape.has_repeated_name>());

  using frozen = typename member_code::frozen_tables;
  CTLEX_INLINE static constexpr const auto& table() { return member_code::table(); }

  template <class Text>
  using checked_text = typename detail::patterns_checked<source, Text, shape.warnings.unfolded_entry>::type;
  using any_text = checked_text<detail::any_text>;
  using lasting_text = checked_text<detail::lasting_text>;
  using searched_text = std::conditional_t<shape.warnings.may_split_characters != 0,
                                           detail::with_split_character<detail::lasting_text>, lasting_text>;

 public:
  // Each of these is called as a function. Under utf8 the text may be wide, and the result is then of its
  // width.

  /// `bool matches(text)`: whether the pattern matches the whole text.
  static constexpr detail::text_function<typename member_code::matches, any_text> matches{};

  /// `bool contains(text)`: whether it matches anywhere. It stops at the first proof.
  static constexpr detail::text_function<typename member_code::contains, any_text> contains{};

  // These three start at the offset `from`, which may be left out. Anchors see the text before it.

  /// `std::optional<match> prefix(text, from)`: the match that starts there.
  static constexpr detail::offset_function<typename member_code::prefix, lasting_text> prefix{};

  /// `std::optional<match> search(text, from)`: the leftmost match.
  static constexpr detail::offset_function<typename member_code::search, lasting_text> search{};

  /// `find_all(text, from)`: all matches, as a lazy forward range. Each search goes on from the end of the
  /// match before or, if that was empty, one character further.
  static constexpr detail::offset_function<typename member_code::find_all, searched_text> find_all{};

  /// `split(text)`: the pieces of the text between the matches that are not empty, as a lazy forward range.
  /// There is one more piece than there are such matches.
  static constexpr detail::text_function<typename member_code::split, lasting_text> split{};

  /// `capture(text)`: the groups in a std::optional, if the pattern matches the whole text.
  static constexpr detail::text_function<typename member_code::capture, lasting_text> capture{};

  /// `groups(text, found)`: the groups of a match that `prefix`, `search` or `find_all` found in `text`.
  static constexpr detail::text_function<typename member_code::groups, lasting_text, match> groups{};

  /// The number of groups, apart from the whole match.
  static constexpr std::size_t group_count() { return static_cast<std::size_t>(shape.group_count); }

  /// The number of states of the minimal DFA over bytes, without the dead state. It is absent if the regex
  /// runs without a DFA.
  static constexpr std::size_t state_count()
    requires(shape.nfa.nodes == 0)
  {
    if constexpr (shape.has_symbols) return detail::number_from<source, detail::regex_dfa_pipeline>();
    return static_cast<std::size_t>(shape.state_count);
  }
};

}  // namespace ctlex
