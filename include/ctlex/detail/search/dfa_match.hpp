// Matching at one place with a DFA: by direct code, if there is any. That keeps no
// record of shorter matches, so if it dies in a state that accepts nothing, the table walk repeats the run.
#pragma once

#include "ctlex/detail/scan/back_end.hpp"
#include "ctlex/detail/scan/table_walk.hpp"
#include "ctlex/detail/search/lockstep.hpp"

namespace ctlex::detail {

template <layout Layout>
struct dfa_matcher {
  using run_type = dfa_run<Layout>;
  using table_type = tables<Layout>;
  template <class Char>
  using code_type = direct_function<Layout, Char, one_match>;

  template <class Char>
  CTLEX_INLINE static constexpr bool matches(const table_type& table, code_type<Char> code,
                                             basic_input<Char> text) {
    if (Layout.has_direct_code && !at_compile_time()) {
      const run_type result = run_directly(code, text, 0);
      return result.rule != no_rule && result.end == text.size;
    }
    auto run = run_type::from(0, table.start(0, text, 0));
    while (run.at < text.size && run.state != 0) run.step(table, text);
    const rule_id found = table.accepts(run.state, text, text.size);
    return found != no_rule && !table.is_outcome(found);
  }

  template <class Char>
  CTLEX_INLINE static constexpr span_found prefix(const table_type& table, code_type<Char> code,
                                                  basic_input<Char> text, std::size_t from) {
    const run_type run = longest_run(table, code, text, from);
    return run.rule == no_rule ? span_found{} : span_of(table, text, {from, run.end, run.rule});
  }

  // Calls `add(n)` for each pattern of a set that matches, perhaps more than once. The DFA is one for the
  // whole text, or else one that accepts wherever a match ends.
  template <class Char>
  CTLEX_TAGGED static constexpr void list_matches(const table_type& table, basic_input<Char> text,
                                                  bool is_whole, auto&& add) {
    for (auto run = run_type::from(0, table.start(0, text, 0)); run.state != 0; run.step(table, text)) {
      const bool is_at_end = run.at == text.size;
      if (const rule_id found = is_at_end || !is_whole ? table.accepts(run.state, text, run.at) : no_rule;
          found != no_rule) {
        const int* const outcome = table.outcome(found);
        for (int index = 1; index <= outcome[0]; ++index) add(outcome[index] - 1);
      }
      if (is_at_end) return;
    }
  }

  // ---- One run, for dfa_search.hpp

  template <class Char>
  CTLEX_INLINE static run_type run_directly(code_type<Char> code, basic_input<Char> text, std::size_t at) {
    scan_state<Layout, Char> state(copying::never);
    state.text = text;
    const direct_stop stop = code(text.data + at, text.data + text.size, state, {});
    const auto end = static_cast<std::size_t>(stop.place() - text.data);
    return {end, end, 0, stop.token().rule};
  }

  template <class Char>
  CTLEX_INLINE static constexpr run_type begin_run(const table_type& table, basic_input<Char> text,
                                                   std::size_t at) {
    auto run = run_type::from(at, table.start(0, text, at));
    run.note_match(table, text);
    return run;
  }

  template <class Char>
  CTLEX_INLINE static constexpr run_type longest_run(const table_type& table, code_type<Char> code,
                                                     basic_input<Char> text, std::size_t at) {
    if (Layout.has_direct_code && !at_compile_time()) {
      const run_type result = run_directly(code, text, at);
      if (result.rule != no_rule) return result;
    }
    run_type run = begin_run(table, text, at);
    run.advance(table, text, text.size);
    return run;
  }
};

}  // namespace ctlex::detail
