// What the members of a `regex` do, for a text of any width. Each is the `Member` of a text_function.
#pragma once

#include "ctlex/detail/api/groups.hpp"
#include "ctlex/detail/api/matches.hpp"
#include "ctlex/detail/api/range.hpp"
#include "ctlex/detail/api/text_function.hpp"
#include "ctlex/detail/search/dfa_search.hpp"
#include "ctlex/detail/search/simulation.hpp"

namespace ctlex::detail {

template <class Source, class Compiled>
struct regex_members {
  static constexpr table_shape shape = shape_of(Compiled::result());

  using searcher =
      std::conditional_t<shape.nfa_size == 0, dfa_searcher<shape.scanning>, nfa_searcher<shape.nfa_size>>;
  using frozen_tables = frozen<typename searcher::table_type, shape.sizes>;
  using program = static_program<frozen_tables, Compiled, shape.jump_label_count>;

  template <class Char>
  using group_views = detail::group_views<Compiled, shape.group_count, Char>;

  CTLEX_INLINE static constexpr const auto& table() { return static_tables<frozen_tables, Compiled>; }

  template <class Char>
  CTLEX_INLINE static constexpr typename searcher::template code_type<Char> code() {
    return direct_code<program, shape.scanning, Char, one_match>();
  }

  using member = grammar_facts<shape.is_utf8, shape.has_symbols>;

  struct matches : member {
    template <class Char>
    CTLEX_INLINE static constexpr bool run(basic_input<Char> text) {
      return searcher::matches(table(), code<Char>(), text);
    }
  };

  struct prefix : member {
    template <class Char>
    CTLEX_INLINE static constexpr std::optional<basic_match<Char>> run(basic_input<Char> text) {
      return optional_match(searcher::prefix(table(), code<Char>(), text), text);
    }
  };

  struct search : member {
    template <class Char>
    CTLEX_INLINE static constexpr std::optional<basic_match<Char>> run(basic_input<Char> text) {
      return optional_match(searcher::search(table(), code<Char>(), text), text);
    }
  };

  // find_all and split.
  template <template <class, class> class Producer>
  struct range_of : member {
    template <class Char>
    CTLEX_INLINE static constexpr scan_range<Producer<searcher, Char>> run(basic_input<Char> text) {
      return {&table(), code<Char>(), text};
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
