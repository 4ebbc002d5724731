// Many patterns at once, built by the compiler.
#pragma once

#include "ctlex/detail/api/pattern_numbers.hpp"
#include "ctlex/detail/api/regex_program.hpp"
#include "ctlex/detail/api/text_function.hpp"
#include "ctlex/detail/api/warnings.hpp"
#include "ctlex/rules.hpp"

namespace ctlex {

/// Tells which of several patterns match a text, which it reads once. Definitions and options may stand among
/// the patterns. The answer is a range of the patterns' numbers, from 0 and ascending, with `contains(n)`,
/// `empty()` and `size()`.
template <detail::argument... Entries>
class regex_set {
  using source = detail::source_of<Entries...>;
  // The NFA is quick to build, and finds the faults. Each member builds its own DFA.
  using compiled = detail::compiled<source, detail::without_dfa<detail::set_pipeline>>;

  static_assert(detail::check<typename compiled::error>::passes);

  static constexpr detail::table_shape shape = detail::shape_of(compiled::result());
  using any_text =
      typename detail::patterns_checked<source, detail::any_text, shape.warnings.unfolded_entry>::type;

  template <bool IsWhole>
  struct member : detail::grammar_facts<shape.is_utf8, shape.has_symbols> {
    template <class Char>
    CTLEX_TAGGED static constexpr auto run(detail::basic_input<Char> text) {
      using pipeline =
          std::conditional_t<IsWhole, detail::for_whole_text<detail::set_pipeline>, detail::set_pipeline>;
      using program = detail::second_program<source, pipeline, Char>;
      detail::pattern_numbers<detail::larger(shape.nfa.rules, 1)> found;
      program::matcher::list_matches(program::table(), text, IsWhole,
                                     [&found](int number) { found.add(number); });
      return found;
    }
  };

 public:
  /// `matches(text)`: the patterns that match the whole text.
  static constexpr detail::text_function<member<true>, any_text> matches{};

  /// `search(text)`: the patterns that match anywhere.
  static constexpr detail::text_function<member<false>, any_text> search{};
};

}  // namespace ctlex
