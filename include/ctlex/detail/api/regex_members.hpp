// What the members of a `regex` do, for a text of any width. Each is the `Member` of a text_function.
#pragma once

#include "ctlex/detail/api/groups.hpp"
#include "ctlex/detail/api/matches.hpp"
#include "ctlex/detail/api/range.hpp"
#include "ctlex/detail/api/regex_program.hpp"
#include "ctlex/detail/api/text_function.hpp"

namespace ctlex::detail {

template <class Source, class Compiled>
struct regex_members : regex_program<Compiled> {
  using own = regex_program<Compiled>;
  using own::shape;
  using member = grammar_facts<shape.is_utf8, shape.has_symbols>;

  template <class Char>
  using group_views = detail::group_views<Compiled, shape.group_count, Char>;

  // The DFA for leftmost_first has cut the paths that only a match of the whole text would need.
  struct matches : member {
    template <class Char>
    CTLEX_INLINE static constexpr bool run(basic_input<Char> text) {
      using whole =
          std::conditional_t<shape.nfa.nodes == 0 && has_role(Source::entries.list(), role::leftmost_first),
                             second_program<Source, for_whole_text<regex_pipeline>, Char>, own>;
      return whole::matcher::matches(whole::table(), whole::template code<Char>(), text);
    }
  };

  struct contains : member {
    template <class Char>
    CTLEX_INLINE static constexpr bool run(basic_input<Char> text) {
      using with = search_program<own, Char, false>;
      return with::searcher::contains(own::table(), with::code(), text);
    }
  };

  struct prefix : member {
    template <class Char>
    CTLEX_INLINE static constexpr std::optional<basic_match<Char>> run(basic_input<Char> text,
                                                                       std::size_t from = 0) {
      return match_at<typename own::matcher>(own::table(), own::template code<Char>(), text, from);
    }
  };

  struct search : member {
    template <class Char>
    CTLEX_INLINE static constexpr std::optional<basic_match<Char>> run(basic_input<Char> text,
                                                                       std::size_t from = 0) {
      using with = search_program<own, Char, false>;
      return first_match<typename with::searcher>(own::table(), with::code(), text, from);
    }
  };

  struct find_all : member {
    template <class Char>
    CTLEX_INLINE static constexpr auto run(basic_input<Char> text, std::size_t from = 0) {
      using with = search_program<own, Char, true>;
      return scan_range<match_producer<typename with::searcher, Char>>{
          &own::table(), with::code(), {text, from}};
    }
  };

  struct split : member {
    template <class Char>
    CTLEX_INLINE static constexpr auto run(basic_input<Char> text) {
      using with = search_program<own, Char, true>;
      return scan_range<piece_producer<typename with::searcher, Char>>{&own::table(), with::code(), text};
    }
  };

  struct capture : member {
    template <class Char>
    CTLEX_INLINE static constexpr std::optional<group_views<Char>> run(basic_input<Char> text) {
      found_groups<Source, shape.group_count, Char> found(whole_of(text));
      if (!found.matches()) return std::nullopt;
      return group_views<Char>{found.fields()};
    }
  };

  struct groups : member {
    template <class Char>
    CTLEX_INLINE static constexpr group_views<Char> run(basic_input<Char> text, basic_match<Char> found) {
      return {found_groups<Source, shape.group_count, Char>(part_of(text, found)).fields()};
    }
  };
};

}  // namespace ctlex::detail
