// Matching and searching with a DFA. Each start is tried by direct code, if there is any. That keeps no
// record of shorter matches, so if it dies in a state that accepts nothing, the table walk repeats the run.
#pragma once

#include "ctlex/detail/scan/back_end.hpp"
#include "ctlex/detail/scan/failure_memo.hpp"
#include "ctlex/detail/search/candidates.hpp"
#include "ctlex/detail/search/lockstep.hpp"

namespace ctlex::detail {

template <layout Layout>
class dfa_searcher {
  using run_type = dfa_run<Layout>;

 public:
  using table_type = tables<Layout>;
  template <class Char>
  using code_type = direct_function<Layout, Char, one_match>;

  CTLEX_INLINE constexpr dfa_searcher() = default;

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

  template <class Char>
  CTLEX_OUTLINE static constexpr span_found search(const table_type& table, code_type<Char> code,
                                                   basic_input<Char> text, std::size_t from) {
    return try_starts(table, text, from, false,
                      [&](std::size_t at) { return longest_run(table, code, text, at); });
  }

  template <class Char>
  CTLEX_OUTLINE static constexpr bool contains(const table_type& table, basic_input<Char> text) {
    const auto shortest_run = [&](std::size_t at) {
      run_type run = begin_run(table, text, at);
      for (; run.rule == no_rule && run.state != 0 && run.at < text.size; run.note_match(table, text))
        run.step(table, text);
      return run;
    };
    return try_starts(table, text, 0, true, shortest_run).found();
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

  // For find_all: the next match from `at` on, where `at` never decreases between calls. It works like a
  // lexer that drops the unmatched bytes, and a failure_memo keeps it linear in the same way.
  template <class Char>
  CTLEX_OUTLINE constexpr span_found next_match(const table_type& table, code_type<Char> code,
                                                basic_input<Char> text, std::size_t at) {
    for (; (at = candidates_.next(table, text, at)) <= text.size; at = next_start(table, text, at)) {
      if (Layout.has_direct_code && !at_compile_time() && memo_.empty()) {
        const run_type result = run_directly(code, text, at);
        if (result.rule != no_rule) return {at, result.end};
      }
      const run_type first = begin_run(table, text, at);
      run_type run = first;
      memo_.finish(run, table, text, text.size);
      if (run.at > run.end + table.max_rollback) memo_.add(first, run, table, text);
      if (run.rule != no_rule) return span_of(table, text, {at, run.end, run.rule});
    }
    return {};
  }

 private:
  // Tries one start after another, which is quickest. But a failed run longer than max_rollback has gone
  // round a cycle, and repeating that from each start could take quadratic time, so lockstep_search then
  // takes over.
  template <class Char>
  CTLEX_INLINE static constexpr span_found try_starts(const table_type& table, basic_input<Char> text,
                                                      std::size_t at, bool any_will_do, auto&& run_from) {
    candidate_finder<Layout> candidates;
    while ((at = candidates.next(table, text, at)) <= text.size) {
      const run_type run = run_from(at);
      if (run.rule != no_rule) return span_of(table, text, {at, run.end, run.rule});
      if (run.at <= at + table.max_rollback) {
        at = next_start(table, text, at);
        continue;
      }
      const span_found found = lockstep_search<Layout, Char>::from(table, text, at, any_will_do);
      if (found.found()) return found;
      at = found.end;
    }
    return {};
  }

  template <class Char>
  CTLEX_INLINE static constexpr std::size_t next_start(const table_type& table, basic_input<Char> text,
                                                       std::size_t at) {
    return table.has_symbols() && at < text.size && !is_ascii(text.data[at]) ? character_end(text, at)
                                                                             : at + 1;
  }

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

  candidate_finder<Layout> candidates_;
  failure_memo<Layout, Layout.is_compact() ? 0 : usual_recent_runs> memo_;
};

}  // namespace ctlex::detail
