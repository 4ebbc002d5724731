// The tables and the direct code that a `regex` or a `regex_set` searches with, and the searcher that fits
// them.
#pragma once

#include "ctlex/detail/api/argument.hpp"
#include "ctlex/detail/api/range.hpp"
#include "ctlex/detail/api/source.hpp"
#include "ctlex/detail/scan/direct/direct_code.hpp"
#include "ctlex/detail/search/dfa_search.hpp"
#include "ctlex/detail/search/nfa_search.hpp"

namespace ctlex::detail {

template <class Compiled>
struct regex_program {
  static constexpr table_shape shape = shape_of(Compiled::result());

  using matcher =
      std::conditional_t<shape.nfa.nodes == 0, dfa_matcher<shape.scanning>, nfa_searcher<shape.nfa>>;
  using frozen_tables = frozen<typename matcher::table_type, shape.sizes>;
  using program = static_program<frozen_tables, Compiled, shape.jump_label_count>;

  CTLEX_INLINE static constexpr const auto& table() { return static_tables<frozen_tables, Compiled>; }

  template <class Char>
  CTLEX_INLINE static constexpr typename matcher::template code_type<Char> code() {
    return direct_code<program, shape.scanning, Char, one_match>();
  }
};

// What a regex needs for searching besides that. It is built only if a member searches. `IsRange` is for
// find_all and split, which alone use batches.
template <class Program, class Char, bool IsRange, bool HasDfa = Program::shape.nfa.nodes == 0>
struct search_program {
  // There are no states after a fault, or if nothing matches.
  static constexpr strategy wanted =
      Program::shape.state_count == 0 ? strategy::anchored : wanted_strategy(Program::table());
  static constexpr bool has_tables =
      wanted == strategy::two_passes || (IsRange && wanted == strategy::batches);
  static constexpr search_plan plain{needs_tables(wanted) ? strategy::starts : wanted};

  CTLEX_INLINE static constexpr const search_plan& plan() {
    if constexpr (has_tables) {
      return static_plan<typename Program::program, Program::shape.state_count>::plan;
    } else {
      return plain;
    }
  }

  using searcher =
      dfa_searcher<Program::shape.scanning,
                   search_features{plan().chosen == strategy::batches, plan().chosen == strategy::two_passes,
                                   plan().chosen == strategy::hashed}>;

  // Not a variable, which files with different -march flags would share, and so each other's direct code.
  CTLEX_INLINE static constexpr typename searcher::template code_type<Char> code() {
    return {Program::template code<Char>(), &plan()};
  }
};

template <class Program, class Char, bool IsRange>
struct search_program<Program, Char, IsRange, false> {
  using searcher = typename Program::matcher;

  CTLEX_INLINE static constexpr decltype(nullptr) code() { return nullptr; }
};

// One that a member builds for itself when it is first used, for a text of `Char`.
template <class Source, class Pipeline, class Char>
struct second_program : regex_program<compiled_if_small<Source, Pipeline>> {
  static_assert(check<typename compiled_if_small<Source, Pipeline>::error>::passes);
  static_assert(scans_wide_text<!wide_character<Char> || second_program::shape.has_symbols>());
};

}  // namespace ctlex::detail
