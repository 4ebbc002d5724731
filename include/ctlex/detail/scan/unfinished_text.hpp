// How the table walk finishes a run in a text that may go on, for a stream.
//
// A token is decided as soon as no further byte can change it. Until then its run of the DFA is "open": it is
// kept, and resumed when the next piece of text comes. So no byte is read again however small the pieces are.
#pragma once

#include "ctlex/detail/scan/table_walk.hpp"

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
    const bool has_bytes = run.at < text.size;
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
    if (has_died || is_decided(run, table, text)) return true;
    has_open_run = has_bytes;
    return false;
  }

  // The first `count` bytes of the text are gone.
  CTLEX_INLINE void drop(std::size_t count) {
    CTLEX_ASSERT(!has_open_run || open_.end >= count);
    open_.at -= count;
    open_.end -= count;
  }

 private:
  // How many bytes at the end of the text a run must not take yet. With anchors, what a state accepts depends
  // on the next byte, and on two to tell a \r\n, or a \n that ends the text.
  CTLEX_INLINE static std::size_t unsettled_bytes(const tables<Layout>& table, input text) {
    if (!Layout.has_anchors) return 0;
    const char last = text.size == 0 ? '\0' : text.data[text.size - 1];
    return last == '\r' || (last == '\n' && table.ahead_columns != nullptr) ? most_lookahead : 1;
  }

  // For a run that has reached the unsettled bytes alive. Returns whether every way for the text to go on
  // gives the same match, and if so gives `run` that match.
  CTLEX_OUTLINE static bool is_decided(run_type& run, const tables<Layout>& table, input text) {
    run_type outcome = run;
    if (Layout.has_empty_tokens) outcome.note_match(table, text);
    if (!outcome.advance(table, text, text.size) && can_go_on(outcome.state, table)) return false;
    if constexpr (Layout.has_anchors) {
      // One continuation for each case that anchors can tell apart (see automata/lookahead_columns.hpp). The
      // end of the text has just been tried.
      constexpr input sequels[] = {{"\n", 1}, {"\n ", 2}, {"\r\n", 2}, {"a", 1}, {" ", 1}};
      for (const input sequel : sequels) {
        if (!is_same_match(outcome, with_sequel(run, table, text, sequel))) return false;
      }
      for (int byte = 0; table.ahead_columns != nullptr && byte < 256; ++byte) {
        const auto next = static_cast<char>(byte);
        const bool is_new = byte == 0 || table.ahead_columns[byte] != table.ahead_columns[byte - 1];
        if (is_new && !is_same_match(outcome, with_sequel(run, table, text, {&next, 1}))) return false;
      }
    }
    run = outcome;
    return true;
  }

  CTLEX_INLINE static bool is_same_match(const run_type& left, const run_type& right) {
    return left.rule == right.rule && left.end == right.end;
  }

  // The run at the end of the text, if just `sequel` were to follow.
  CTLEX_INLINE static run_type with_sequel(const run_type& run, const tables<Layout>& table, input text,
                                           input sequel) {
    char bytes[2 * most_lookahead]{};
    const std::size_t unread = text.size - run.at;
    CTLEX_ASSERT(unread <= most_lookahead && sequel.size <= most_lookahead);
    const input tail{bytes, unread + sequel.size};
    for (std::size_t index = 0; index < tail.size; ++index)
      bytes[index] = index < unread ? text.data[run.at + index] : sequel.data[index - unread];
    auto further = run_type::from(0, run.state);
    if (Layout.has_empty_tokens) further.note_match(table, tail);
    further.advance(table, tail, unread);
    if (further.rule == no_rule) return run;
    return {text.size, run.at + further.end, further.state, further.rule};
  }

  CTLEX_INLINE static bool can_go_on(unsigned state, const tables<Layout>& table) {
    for (int byte = 0; byte < 256; ++byte) {
      // Letters first: they go on most often.
      if (table.step(state, static_cast<char>(byte + 'a')) != 0) return true;
    }
    return false;
  }

  run_type open_{};
};

}  // namespace ctlex::detail
