// The tables and the direct code that a `regex` or a `regex_set` searches with, and the searcher that fits
// them.
#pragma once

#include "ctlex/detail/api/argument.hpp"
#include "ctlex/detail/api/range.hpp"
#include "ctlex/detail/api/source.hpp"
#include "ctlex/detail/scan/direct/direct_code.hpp"
#include "ctlex/detail/search/nfa_search.hpp"
#include "ctlex/detail/search/run_batch.hpp"

namespace ctlex::detail {

template <class Compiled>
struct regex_program {
  static constexpr table_shape shape = shape_of(Compiled::result());

  using searcher =
      std::conditional_t<shape.nfa.nodes == 0, dfa_searcher<shape.scanning>, nfa_searcher<shape.nfa>>;
  using frozen_tables = frozen<typename searcher::table_type, shape.sizes>;
  using program = static_program<frozen_tables, Compiled, shape.jump_label_count>;

  CTLEX_INLINE static constexpr const auto& table() { return static_tables<frozen_tables, Compiled>; }

  template <class Char>
  CTLEX_INLINE static constexpr typename searcher::template code_type<Char> code() {
    return direct_code<program, shape.scanning, Char, one_match>();
  }

  // A lazy range, where `Producer` is that of find_all or of split.
  template <template <class, class> class Producer, class Char>
  CTLEX_INLINE static constexpr auto range(auto text) {
    if constexpr (has_restart_table()) {
      return scan_range<Producer<batching_searcher<shape.scanning>, Char>>{
          &table(), {code<Char>(), &static_restarts<program>::table}, text};
    } else {
      return scan_range<Producer<searcher, Char>>{&table(), code<Char>(), text};
    }
  }

  static consteval bool has_restart_table() {
    if constexpr (shape.nfa.nodes == 0 && shape.state_count > 0) return static_restarts<program>::exists;
    return false;
  }
};

// One that a member builds for itself when it is first used, for a text of `Char`.
template <class Source, class Pipeline, class Char>
struct second_program : regex_program<compiled_if_small<Source, Pipeline>> {
  static_assert(check<typename compiled_if_small<Source, Pipeline>::error>::passes);
  static_assert(scans_wide_text<!wide_character<Char> || second_program::shape.has_symbols>());
};

}  // namespace ctlex::detail
