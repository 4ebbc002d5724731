// How the table walk finishes a run in a text that may go on, for a stream.
//
// A token is decided as soon as no further byte can change it. Until then its run of the DFA is "open": it is
// kept, and resumed when the next piece of text comes. So no byte is read again however small the pieces are.
#pragma once

#include "ctlex/detail/scan/sequel_test.hpp"
#include "ctlex/detail/scan/table_walk.hpp"
#include "ctlex/detail/scan/trailing_context.hpp"

namespace ctlex::detail {

template <layout Layout>
class unfinished_text {
  using run_type = dfa_run<Layout>;

 public:
  bool is_final = false;
  bool has_open_run = false;
  std::size_t longest = 0;  // of a token or a skipped match; a longer one stays undecided

  CTLEX_INLINE unfinished_text() = default;

  // Returns whether the longest match is decided.
  CTLEX_INLINE bool finish(run_type& run, auto& memo, const tables<Layout>& table, input text) {
    const std::size_t start = run.at;
    const std::size_t unsettled = is_final ? 0 : unsettled_bytes(table, text);
    const std::size_t limit = text.size - smaller(text.size, unsettled);
    if (has_open_run) run = open_;
    if (Layout.has_empty_tokens && run.at + unsettled <= text.size) run.note_match(table, text);
    // An open run does not use the failure_memo, whose runs died in the earlier pieces that it has outlived.
    const bool has_died =
        has_open_run ? run.advance(table, text, limit) : memo.finish(run, table, text, limit);
    has_open_run = false;
    if (is_final) return true;
    open_ = run;
    if (has_died || (is_decided(run, table, text) && is_split_decided(start, run, table, text))) return true;
    has_open_run = start < text.size;
    return false;
  }

  // The first `count` bytes of the text are gone.
  CTLEX_INLINE void drop(std::size_t count) {
    CTLEX_ASSERT(!has_open_run || open_.end >= count);
    open_.at -= count;
    open_.end -= count;
  }

 private:
  // The bytes at the end of the text that begin a character, if the grammar runs on characters.
  CTLEX_INLINE static std::size_t unfinished_bytes(const tables<Layout>& table, input text) {
    for (std::size_t count = 1; table.has_symbols() && count < 4 && count <= text.size; ++count) {
      if (is_unfinished_utf8(text.data + text.size - count, count)) return count;
    }
    return 0;
  }

  // How many bytes at the end of the text a run must not take yet. With anchors, what a state accepts depends
  // on the next character, and on two to tell a \r\n, or a \n that ends the text.
  CTLEX_INLINE static std::size_t unsettled_bytes(const tables<Layout>& table, input text) {
    std::size_t count = unfinished_bytes(table, text);
    if (!Layout.has_anchors) return count;
    const char last = text.size == count ? '\0' : text.data[text.size - count - 1];
    count += last == '\r' || (last == '\n' && table.ahead_columns != nullptr) ? most_lookahead : 1;
    return table.has_symbols() && count <= text.size ? text.size - character_start(text, text.size - count)
                                                     : count;
  }

  // For a run that has reached the unsettled bytes alive. Returns whether every way for the text to go on
  // gives the same match, and if so gives `run` that match.
  CTLEX_OUTLINE static bool is_decided(run_type& run, const tables<Layout>& table, input text) {
    run_type outcome = run;  // if the text ends here
    if (Layout.has_empty_tokens) outcome.note_match(table, text);
    if (!outcome.advance(table, text, text.size) && can_go_on(outcome.state, table)) return false;
    const std::size_t unfinished = unfinished_bytes(table, {text.data + run.at, text.size - run.at});
    const sequel_test<Layout> test{run, outcome, table, {text.data, text.size - unfinished}};
    if (Layout.has_anchors && unfinished == 0 && !test.passes_for_any_byte()) return false;
    if constexpr (Layout.has_symbols) {
      if ((Layout.has_anchors || unfinished > 0) && !test.passes_for_any_character(unfinished)) return false;
    }
    run = outcome;
    return true;
  }

  // Where a token ends before its trailing context may depend on an anchor, though the match does not.
  CTLEX_INLINE static bool is_split_decided(std::size_t start, const run_type& run,
                                            const tables<Layout>& table, input text) {
    if constexpr (Layout.has_anchors && Layout.has_context) {
      if ((table.actions[run.rule] & action::outcome) != action::split) return true;
      const auto found =
          context_splitter<Layout>::split(table, text, table.contexts[run.rule], start, run.end);
      return found.looked_until == 0 || found.looked_until - 1 + unsettled_bytes(table, text) <= text.size;
    }
    return true;
  }

  CTLEX_INLINE static bool can_go_on(unsigned state, const tables<Layout>& table) {
    for (int symbol = 0; symbol < 256; ++symbol) {
      // Letters first: they go on most often.
      if (table.step_by_symbol(state, (symbol + 'a') % 256) != 0) return true;
    }
    return false;
  }

  run_type open_{};
};

}  // namespace ctlex::detail
