// Searching with a DFA, by the strategy that strategy.hpp has chosen.
//
// Each candidate (candidates.hpp) is tried by the regex's own DFA, which is quickest where it matches. If it
// does not, two passes take over where there are tables for them: for the other starts that the same needle
// allows, and for a long stretch once too many candidates have failed.
#pragma once

#include "ctlex/detail/scan/failure_memo.hpp"
#include "ctlex/detail/search/candidates.hpp"
#include "ctlex/detail/search/dfa_match.hpp"
#include "ctlex/detail/search/run_batch.hpp"
#include "ctlex/detail/search/two_passes.hpp"

namespace ctlex::detail {

// A dynamic_regex, whose strategy is known only at run time, has all of these.
struct search_features {
  bool has_batches;
  bool has_passes;
  bool has_hashes;
};

// The state of a search in one text, where `at` never decreases between calls.
template <layout Layout, search_features Has>
class start_finder {
 public:
  CTLEX_INLINE constexpr start_finder() = default;

  CTLEX_INLINE std::size_t known_candidate(std::size_t at) const { return candidates_.known(at); }

  // `attempt(at)` gives the match at a start or, if there is none, a span that ends at the next start to try.
  template <class Char>
  CTLEX_INLINE constexpr span_found find(const tables<Layout>& table, const search_plan& plan,
                                         basic_input<Char> text, std::size_t at, bool any_will_do,
                                         auto&& attempt) {
    if constexpr (!wide_character<Char>) {
      if (!at_compile_time() && plan.chosen == strategy::literal)
        return find_literal(*table.search, text, at);
    }
    // A const bool's initialiser is first tried as a constant, where at_compile_time() holds. So that comes
    // last.
    const bool has_passes = Has.has_passes && plan.chosen == strategy::two_passes && !at_compile_time();
    const std::size_t from = at;
    const bool has_needles = plan.chosen != strategy::anchored &&
                             candidate_finder::is_useful<Char>(table.search) &&
                             skips_to(*table.search, plan.chosen);
    for (const std::size_t last = plan.chosen == strategy::anchored ? 0 : text.size; at <= last;) {
      const bool may_pass = has_passes && at >= attempts_until_;
      // The passes take the starts up to this one: all without needles, and a stretch after note_failure()
      // finds that too many needles fail.
      std::size_t last_start = has_needles ? passes_until_ : text.size;
      if (!may_pass || at >= last_start) {
        if (has_needles && !(matches_adjoin_ && at == from))
          at = candidates_.next(table.search, table.has_symbols(), text, at);
        if constexpr (Has.has_hashes) {
          if (plan.chosen == strategy::hashed) at = next_hashed_start(table, text, at);
        }
        if (at > text.size) break;
        const span_found found = attempt(at);
        matches_adjoin_ = found.begin == from;
        if (found.found()) return found;
        at = found.end;
        if (!may_pass) continue;
        // Otherwise they take any starts that the last needle has left.
        note_failure(at);
        last_start = candidates_.last_start;
        if (at > smaller(last_start, text.size)) continue;
      }
      if constexpr (Has.has_passes) {
        const pass_result passed = two_passes<Char, Layout.has_symbols>(plan, table.characters, text)
                                       .search(at, last_start, any_will_do);
        // The next search would read that far again, and so might each later one. The failure_memo prevents
        // that.
        if (passed.match.found() && passed.reached > passed.match.end + table.max_rollback)
          attempts_until_ = passed.reached;
        if (passed.match.found()) return passed.match;
        at = passed.reached;
      }
    }
    return {};
  }

 private:
  // Guesses: a candidate that fails costs about as much as a pass over 12 bytes.
  static constexpr std::size_t sample = 16;
  static constexpr std::size_t least_gap = 12;
  static constexpr std::size_t rest = 4096;

  CTLEX_INLINE span_found find_literal(const prefilter& plan, input text, std::size_t at) {
    const auto size = static_cast<std::size_t>(plan.shortest_match);
    for (; (at = candidates_.next(&plan, false, text, at)) + size <= text.size; ++at) {
      CTLEX_COUNT(steps);
      if (std::char_traits<char>::compare(text.data + at, plan.literal, size) == 0) return {at, at + size};
    }
    return {};
  }

  CTLEX_INLINE constexpr void note_failure(std::size_t at) {
    if (++failures_ % sample != 0) return;
    if (at - sample_start_ < sample * least_gap) passes_until_ = at + rest;
    sample_start_ = larger(at, passes_until_);
  }

  candidate_finder candidates_;
  std::size_t passes_until_ = 0;    // the needles are not used before this
  std::size_t attempts_until_ = 0;  // nor the passes before this
  std::size_t failures_ = 0;
  std::size_t sample_start_ = 0;
  bool matches_adjoin_ = false;  // the last one began where its search did, so the next may well do so too
};

template <layout Layout, search_features Has>
class dfa_searcher {
  using matcher = dfa_matcher<Layout>;
  using run_type = dfa_run<Layout>;
  using finder = start_finder<Layout, Has>;

 public:
  using table_type = tables<Layout>;

  template <class Char>
  struct code_type {
    direct_function<Layout, Char, one_match> direct;
    const search_plan* plan;
  };

  CTLEX_INLINE constexpr dfa_searcher() = default;

  template <class Char>
  CTLEX_OUTLINE static constexpr span_found search(const table_type& table, code_type<Char> code,
                                                   basic_input<Char> text, std::size_t from) {
    return finder().find(table, *code.plan, text, from, false, [&](std::size_t at) {
      return outcome_of(matcher::longest_run(table, code.direct, text, at), table, *code.plan, text, at,
                        false);
    });
  }

  template <class Char>
  CTLEX_OUTLINE static constexpr bool contains(const table_type& table, code_type<Char> code,
                                               basic_input<Char> text) {
    const auto attempt = [&](std::size_t at) {
      run_type run = matcher::begin_run(table, text, at);
      for (; run.rule == no_rule && run.state != 0 && run.at < text.size; run.note_match(table, text))
        run.step(table, text);
      return outcome_of(run, table, *code.plan, text, at, true);
    };
    return finder().find(table, *code.plan, text, 0, true, attempt).found();
  }

  // For find_all: the next match from `at` on, which is where the last one ended unless that was empty.
  template <class Char>
  CTLEX_INLINE constexpr span_found next_match(const table_type& table, const code_type<Char>& code,
                                               basic_input<Char> text, std::size_t at) {
    if constexpr (Has.has_batches) {
      if (batch_.has_next() || (!at_compile_time() && code.plan->chosen == strategy::batches &&
                                batch_.catch_up(table, *code.plan, text, at)))
        return batch_.take();
    }
    // Where matches are close together, the last window of needles mostly has the next one too.
    while (Layout.has_direct_code && !at_compile_time() && memo_.empty()) {
      const std::size_t start = finder_.known_candidate(at);
      if (start == span_found::nowhere || (Layout.has_symbols && !is_ascii(text.data[start]))) break;
      const run_type result = matcher::run_directly(code.direct, text, start);
      if (result.rule != no_rule) return {start, result.end};
      // A needle allows more bytes than its class has, such as { beside the letters. If the first byte fails,
      // try the next candidate. Any other failure is for search_on to record.
      run_type run = run_type::from(start, table.start(0, text, start));
      run.step(table, text);
      if (run.state != 0) break;
      at = start + 1;
    }
    return search_on(table, code, text, at);
  }

 private:
  // It works like a lexer that drops the unmatched bytes, and a failure_memo keeps it linear in the same way.
  template <class Char>
  CTLEX_OUTLINE constexpr span_found search_on(const table_type& table, const code_type<Char>& code,
                                               basic_input<Char> text, std::size_t from) {
    return finder_.find(table, *code.plan, text, from, false, [&](std::size_t at) -> span_found {
      if (Layout.has_direct_code && !at_compile_time() && memo_.empty()) {
        const run_type result = matcher::run_directly(code.direct, text, at);
        if (result.rule != no_rule) return {at, result.end};
      }
      return walk_from(table, text, at);
    });
  }

  template <class Char>
  CTLEX_OUTLINE constexpr span_found walk_from(const table_type& table, basic_input<Char> text,
                                               std::size_t at) {
    const run_type first = matcher::begin_run(table, text, at);
    run_type run = first;
    memo_.finish(run, table, text, text.size);
    if (run.at > run.end + table.max_rollback) memo_.add(first, run, table, text);
    return run.rule != no_rule ? span_of(table, text, {at, run.end, run.rule})
                               : span_found{.end = next_start(table, text, at)};
  }

  // A failed run longer than max_rollback has gone round a cycle, and repeating that from each start could
  // take quadratic time, so lockstep_search then takes over.
  template <class Char>
  CTLEX_INLINE static constexpr span_found outcome_of(const run_type& run, const table_type& table,
                                                      const search_plan& plan, basic_input<Char> text,
                                                      std::size_t at, bool any_will_do) {
    if (run.rule != no_rule) return span_of(table, text, {at, run.end, run.rule});
    if (run.at <= at + table.max_rollback || plan.chosen == strategy::anchored)
      return {.end = next_start(table, text, at)};
    if constexpr (Has.has_passes) {
      if (!at_compile_time() && plan.chosen == strategy::two_passes) {
        const pass_result passed =
            two_passes<Char, Layout.has_symbols>(plan, table.characters, text).search(at, at, any_will_do);
        return passed.match.found() ? passed.match : span_found{.end = passed.reached};
      }
    }
    return lockstep_search<Layout, Char>::from(table, text, at, any_will_do);
  }

  template <class Char>
  CTLEX_INLINE static constexpr std::size_t next_start(const table_type& table, basic_input<Char> text,
                                                       std::size_t at) {
    return table.has_symbols() && at < text.size && !is_ascii(text.data[at]) ? character_end(text, at)
                                                                             : at + 1;
  }

  struct no_batch {};

  std::conditional_t<Has.has_batches, run_batch, no_batch> batch_;
  finder finder_;
  failure_memo<Layout, Layout.is_compact() ? 0 : usual_recent_runs, !Layout.is_compact()> memo_;
};

}  // namespace ctlex::detail
