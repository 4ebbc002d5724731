// The back end that can take any token: a table walk (table_walk.hpp), with the memory that keeps it linear.
#pragma once

#include "ctlex/detail/scan/end_token.hpp"
#include "ctlex/detail/scan/failure_memo.hpp"
#include "ctlex/detail/scan/reach.hpp"

namespace ctlex::detail {

// A `Source` tells the table walk how to finish a run of the DFA. This one is for a text that is all there,
// and unfinished_text.hpp has the one for a stream.
struct whole_text {
  static constexpr bool is_final = true;
  static constexpr bool has_open_run = false;
  static constexpr std::size_t longest = ~std::size_t{0};  // of a token

  // Returns whether the longest match is decided.
  template <layout Layout>
  CTLEX_INLINE static constexpr bool finish(dfa_run<Layout>& run, auto& memo, const tables<Layout>& table,
                                            auto text) {
    if (Layout.has_empty_tokens) run.note_match(table, text);
    memo.finish(run, table, text, text.size);
    return true;
  }
};

// A scan that `MayPeek` can take tokens back, and then meet them again.
template <layout Layout, class Char, bool MayPeek>
class table_scanner {
  // How many runs the failure_memo keeps whole. `compact` keeps none, which makes less code, except that a
  // cursor needs one to remember a long token that it peeked at.
  static constexpr int recent_runs = !Layout.is_compact() ? usual_recent_runs : MayPeek ? 1 : 0;

 public:
  scan_state<Layout, Char> state;

  CTLEX_INLINE constexpr explicit table_scanner(copying use = copying::possible) : state(use), memo_(use) {}

  CTLEX_INLINE constexpr std::size_t offset_of(const Char* place) const {
    CTLEX_ASSERT(place >= state.text.data && place <= state.text.data + state.text.size);
    return static_cast<std::size_t>(place - state.text.data);
  }

  // Whether the token at `place` must be taken here, since the other back ends know nothing of the memo.
  CTLEX_INLINE constexpr bool is_needed_at(const Char* place) const {
    return at_compile_time() || !memo_.empty() || is_rescan(offset_of(place));
  }

  CTLEX_INLINE constexpr bool may_have_token_at_end() const {
    return Layout.has_empty_tokens || state.modes.has_open_push();
  }

  template <class Source>
  CTLEX_INLINE constexpr lexeme<Char> next(const tables<Layout>& table, Source& source, const Char* place) {
    const std::size_t start = offset_of(place);
    const bool is_at_end = start == state.text.size;
    if (!is_at_end || Layout.has_empty_tokens) {
      lexeme found = walk(table, source, start);
      if (!is_at_end || found.is != outcome::nothing) return found;
    }
    if constexpr (MayPeek) state.reach = state.text.size + 1;
    // A push that is still open gives one last, empty error token.
    if (source.is_final && state.modes.report_open_push())
      return {place, place, error_rule, error_cause::open_push};
    return lexeme<Char>::nothing_at(place);
  }

  // The text from `place` to `reached` was scanned, and will be again. If that is a long way, it may happen
  // again and again, so next time the long matches go into the memo.
  CTLEX_INLINE constexpr void expect_rescan(const tables<Layout>& table, std::size_t place,
                                            std::size_t reached) {
    if (reached > place + table.max_rollback) rescans_until_ = larger(rescans_until_, reached);
  }

  // The scan goes on from `place` and not from `reached`.
  CTLEX_INLINE constexpr void jump(std::size_t place, std::size_t reached) {
    // A memo that is far ahead is of no use. Under `compact`, a stream's may not be ahead at all: there
    // failure_memo::add needs the new run to start where the memo stands.
    constexpr std::size_t short_way = recent_runs > 0 ? 1024 : 0;
    if (place + short_way < reached) forget();
    if (place < state.text.size) state.modes.unreport_open_push();
  }

  // For a new input.
  CTLEX_INLINE constexpr void reset() {
    state.modes.copy_from(mode_stack<Layout>(copying::never));
    forget();
  }

  // For a stream that has come to `place`, and is about to discard the first `count` bytes of the text.
  CTLEX_INLINE constexpr void drop(const tables<Layout>& table, std::size_t count, std::size_t place) {
    CTLEX_ASSERT(!MayPeek && count <= place);
    memo_.advance_to(place, table, state.text);
    memo_.drop(count);
    state.modes.drop(count);
  }

 private:
  CTLEX_INLINE constexpr bool is_rescan(std::size_t start) const { return MayPeek && start < rescans_until_; }

  CTLEX_INLINE constexpr void forget() {
    memo_.clear();
    rescans_until_ = 0;
  }

  template <class Source>
  CTLEX_INLINE constexpr lexeme<Char> walk(const tables<Layout>& table, Source& source, std::size_t start) {
    const basic_input<Char> text = state.text;
    const auto first = dfa_run<Layout>::from(start, table.start(state.modes.index(), text, start));
    dfa_run<Layout> run = first;
    if (!source.finish(run, memo_, table, text)) return lexeme<Char>::nothing_at(text.data + start);
    const bool is_long = run.at > (is_rescan(start) ? start : run.end) + table.max_rollback;
    if (is_long) memo_.add(first, run, table, text);
    if constexpr (MayPeek) note_reach(table, start, run, is_long);

    split_memo<Layout>* splits = nullptr;
    if constexpr (MayPeek && Layout.has_context) splits = is_rescan(start) ? &splits_ : nullptr;
    lexeme found = end_token(table, text, state.modes, {start, run.end, run.rule}, source.is_final, splits);
    // The modes may have changed, but the stream then refuses the token and starts afresh.
    if (found.length() > source.longest) return lexeme<Char>::nothing_at(found.start);
    if (found.is == outcome::token) CTLEX_COUNT(by_table_walk);
    return found;
  }

  // For a run from `start` that has ended, and that may have gone into the memo.
  CTLEX_INLINE constexpr void note_reach(const tables<Layout>& table, std::size_t start,
                                         const dfa_run<Layout>& run, bool is_remembered) {
    std::size_t own = reach_of_character(table, state.text, run.at);
    // An error token is a whole character, though a DFA on bytes may die inside it.
    if (Layout.may_be_utf8) own = larger(own, reach_of_character(table, state.text, start));
    // A run that the memo has cut short depends on all the text that the remembered run read.
    if (run.state != 0) own = larger(own, memo_reach_);
    if (is_remembered) memo_reach_ = larger(memo_reach_, own);
    state.reach = larger(state.reach, own);
  }

  struct no_splits {};

  std::size_t memo_reach_ = 0;     // of all the runs that have gone into the memo
  std::size_t rescans_until_ = 0;  // the end of the farthest long token that was taken back
  failure_memo<Layout, recent_runs> memo_;
  CTLEX_MAY_BE_EMPTY std::conditional_t<MayPeek && Layout.has_context, split_memo<Layout>, no_splits>
      splits_{};
};

}  // namespace ctlex::detail
