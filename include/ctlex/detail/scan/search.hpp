// Matching and searching with a DFA. Each start is tried by direct code, if there is any. That keeps no
// record of shorter matches, so if it dies in a state that accepts nothing, the table walk repeats the run.
#pragma once

#include "ctlex/detail/scan/back_end.hpp"
#include "ctlex/detail/scan/failure_memo.hpp"
#include "ctlex/detail/scan/lockstep.hpp"
#include "ctlex/detail/scan/simd/candidates.hpp"

namespace ctlex::detail {

template <layout Layout>
class dfa_searcher {
  using run_type = dfa_run<Layout>;

 public:
  using table_type = tables<Layout>;
  using code_type = direct_function<Layout, one_match>;

  CTLEX_INLINE constexpr dfa_searcher() = default;

  CTLEX_INLINE static constexpr bool matches(const table_type& table, code_type code, input text) {
    if (Layout.has_direct_code && !at_compile_time()) {
      const run_type result = run_directly(code, text, 0);
      return result.rule != no_rule && result.end == text.size;
    }
    unsigned state = table.start(0, text, 0);
    for (std::size_t at = 0; at < text.size && state != 0; ++at) state = table.step(state, text.data[at]);
    return table.accepts(state, text, text.size) != no_rule;
  }

  CTLEX_INLINE static constexpr span_found prefix(const table_type& table, code_type code, input text) {
    const run_type run = longest_run(table, code, text, 0);
    return run.rule == no_rule ? span_found{} : span_found{0, run.end};
  }

  // Tries one start after another, which is quickest. But a failed run longer than max_rollback has gone
  // round a cycle, and repeating that from each start could take quadratic time, so lockstep_search then
  // takes over.
  CTLEX_OUTLINE static constexpr span_found search(const table_type& table, code_type code, input text) {
    candidate_finder<Layout> candidates;
    for (std::size_t at = 0; (at = candidates.next(table, text, at)) <= text.size;) {
      const run_type run = longest_run(table, code, text, at);
      if (run.rule != no_rule) return {at, run.end};
      if (run.at <= at + table.max_rollback) {
        ++at;
        continue;
      }
      const span_found found = lockstep_search<Layout>::from(table, text, at);
      if (found.found()) return found;
      at = found.end;
    }
    return {};
  }

  // For find_all: the next match from `at` on, where `at` never decreases between calls. It works like a
  // lexer that drops the unmatched bytes, and a failure_memo keeps it linear in the same way.
  CTLEX_OUTLINE constexpr span_found next_match(const table_type& table, code_type code, input text,
                                                std::size_t at) {
    for (; (at = candidates_.next(table, text, at)) <= text.size; ++at) {
      if (Layout.has_direct_code && !at_compile_time() && memo_.empty()) {
        const run_type result = run_directly(code, text, at);
        if (result.rule != no_rule) return {at, result.end};
      }
      const run_type first = begin_run(table, text, at);
      run_type run = first;
      memo_.finish(run, table, text, text.size);
      if (run.at > run.end + table.max_rollback) memo_.add(first, run, table, text);
      if (run.rule != no_rule) return {at, run.end};
    }
    return {};
  }

 private:
  CTLEX_INLINE static run_type run_directly(code_type code, input text, std::size_t at) {
    scan_state<Layout> state(copying::never);
    state.text = text;
    const direct_stop stop = code(text.data + at, text.data + text.size, state, {});
    const auto end = static_cast<std::size_t>(stop.place() - text.data);
    return {end, end, 0, stop.token().rule};
  }

  CTLEX_INLINE static constexpr run_type begin_run(const table_type& table, input text, std::size_t at) {
    auto run = run_type::from(at, table.start(0, text, at));
    run.note_match(table, text);
    return run;
  }

  CTLEX_INLINE static constexpr run_type longest_run(const table_type& table, code_type code, input text,
                                                     std::size_t at) {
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
