// The scanner, behind for_each, the stream, the iterator and the cursor.
//
// It has three back ends. Each takes whole tokens, and leaves the first that it cannot take to the next:
//
//   windows         (windows.hpp)        find many simple tokens at once, with vectors;
//   direct code     (direct/)            is the DFA as jumps, and takes all that needs no rollback. A
//                                        dynamic_lexer does the same by steps through its table;
//   the table walk  (table_scanner.hpp)  takes one token of any kind.
//
// A local that holds a lexeme or the like is not const in these files, since GCC 12 would then keep it in
// memory.
//
// push_tokens() gives tokens to a function, and a token_puller returns them one at a time. For both, `code`
// is the direct code (a direct_function), or nullptr.
#pragma once

#include "ctlex/detail/scan/direct/stepping.hpp"
#include "ctlex/detail/scan/table_scanner.hpp"
#include "ctlex/detail/scan/windows.hpp"

namespace ctlex::detail {

// A *taker* is what push_tokens() gives tokens to: a sink (see back_end.hpp) without pauses(). This adds
// that.
template <class Taker, class Char>
struct pausing_sink : Taker {
  const Char* until;

  CTLEX_INLINE constexpr bool pauses(const Char* at, const Char* /*end*/) const { return at >= until; }
};

template <layout Layout, class Char, class Source>
CTLEX_OUTLINE constexpr lexeme<Char> walk_out_of_line(const tables<Layout>& table,
                                                      table_scanner<Layout, Char, false>& walker,
                                                      Source& source, const Char* at) {
  return walker.next(table, source, at);
}

// Where a push has ended, and whether the taker stopped it. In that case the place is of no use.
template <class Char>
struct push_end {
  const Char* place;
  bool is_stopped;
};

// These three give the tokens from `at` on to the taker. Once its take() returns false, they touch nothing
// else: the user's function may have destroyed it all.

template <layout Layout, class Char>
CTLEX_INLINE inline push_end<Char> push_by_windows(const auto& table, window_scanner<Layout, Char>& windows,
                                                   int mode, basic_input<Char> text, const Char* at,
                                                   const Char* end, const auto& taker) {
  while (windows.open(table, mode, at, end)) {
    guess next = windows.next_guess(table, mode);
    if (!next.passes) return {windows.give_up(table, mode, end), false};
    // This loop begins with the user's function and calls no other, so the compiler may keep that function's
    // variables in registers.
    do {
      lexeme found = windows.take(table, mode, next);
      at = found.end;
      if (!taker.take(table, text, found)) return {at, true};
      next = windows.next_guess(table, mode);
    } while (next.passes);
    if (windows.has_guess()) return {windows.give_up(table, mode, end), false};
  }
  return {at, false};
}

// Windows and direct code take turns, up to `end` or to a token that neither can take.
template <layout Layout, class Char, class Taker>
CTLEX_INLINE inline push_end<Char> push_quickly([[maybe_unused]] const auto& table,
                                                [[maybe_unused]] auto code,
                                                [[maybe_unused]] windows_for<Layout, Char>& windows,
                                                scan_state<Layout, Char>& state,
                                                [[maybe_unused]] basic_input<Char> text, const Char* at,
                                                const Char* end, const Taker& taker) {
  while (at != end) {
    const Char* until = end;
    if constexpr (Layout.has_windows) {
      push_end last = push_by_windows<Layout>(table, windows, state.modes.index(), text, at, end, taker);
      if (last.is_stopped) return last;
      at = last.place;
      until = windows.rests_until(at);
    }
    direct_stop stop = direct_stop<Char>::before(at);
    if constexpr (Layout.is_dynamic()) {
      stop = run_by_steps(table, at, end, state, pausing_sink<Taker, Char>{taker, until});
    } else {
      stop = code(at, end, state, {taker, until});
    }
    if (stop.has_token()) return {at, true};
    at = stop.place();
    if (at < until) break;
  }
  return {at, false};
}

// All back ends take turns, until no more tokens can be decided.
template <layout Layout, class Char, class Source, class Taker>
CTLEX_INLINE constexpr push_end<Char> push_tokens(const auto& table, auto code,
                                                  table_scanner<Layout, Char, false>& walker, Source& source,
                                                  const Char* at, Taker taker) {
  const basic_input<Char> text = walker.state.text;
  [[maybe_unused]] windows_for<Layout, Char> windows(at, text.data + text.size);
  while (true) {
    if constexpr (Layout.is_dynamic() || !std::is_null_pointer_v<decltype(code)>) {
      if (!source.has_open_run && !walker.is_needed_at(at)) {
        // These do not check a token's length, so they get no more text than the longest may have.
        const Char* const end = at + smaller(text.size - walker.offset_of(at), source.longest);
        push_end last = push_quickly<Layout>(table, code, windows, walker.state, text, at, end, taker);
        at = last.place;
        if (last.is_stopped || (at == text.data + text.size && !walker.may_have_token_at_end())) return last;
      }
    }
    // Inlined, it needs no copy of `table`, which makes the smallest program.
    lexeme found =
        Layout.is_compact() ? walker.next(table, source, at) : walk_out_of_line(table, walker, source, at);
    if (found.is == outcome::nothing) return {at, false};
    if (found.is == outcome::token && !taker.take(table, text, found)) return {at, true};
    at = found.end;
  }
}

template <layout Layout, class Char, bool MayPeek, bool UsesWindows>
class token_puller {
 public:
  CTLEX_INLINE constexpr token_puller() = default;

  CTLEX_INLINE constexpr void read(basic_input<Char> text) {
    walker_.state.text = text;
    windows_ = windows_type(text.data, text.data + text.size);
    resume(text.data);
  }

  CTLEX_INLINE constexpr basic_input<Char> text() const { return walker_.state.text; }
  CTLEX_INLINE constexpr const Char* place() const { return at_; }
  CTLEX_INLINE constexpr std::size_t offset() const { return walker_.offset_of(at_); }
  CTLEX_INLINE constexpr const mode_stack<Layout>& modes() const { return walker_.state.modes; }

  // See reach.hpp.
  CTLEX_INLINE constexpr std::size_t reach() const { return walker_.state.reach; }
  CTLEX_INLINE constexpr void set_reach(std::size_t wanted) { walker_.state.reach = wanted; }

  // The next token, or nothing at the end. It is small enough to be inlined wherever a parser calls it.
  CTLEX_INLINE constexpr lexeme<Char> pull(const tables<Layout>& table, [[maybe_unused]] auto code) {
    if (!at_compile_time()) {
      if constexpr (UsesWindows && Layout.has_windows) {
        const int mode = modes().index();
        if (windows_.has_guess() || windows_.open(table, mode, at_, quick_end_)) {
          if (guess next = windows_.next_guess(table, mode); next.passes) [[likely]] {
            lexeme found = windows_.take(table, mode, next);
            at_ = found.end;
            return found;
          }
          at_ = windows_.give_up(table, mode, quick_end_);
        }
      }
      if constexpr (Layout.has_direct_code) {
        direct_stop stop = code(at_, quick_end_, walker_.state, {});
        at_ = stop.place();
        if (stop.has_token()) [[likely]] {
          return stop.token();
        }
      }
    }
    // Field by field, or Clang would pass the quick results through memory too.
    lexeme found = pull_by_table(table);
    return {found.start, found.end, found.rule, found.cause, found.is};
  }

  // Undoes the pulls since the scan was at `place` with these modes.
  CTLEX_INLINE constexpr void take_back(const tables<Layout>& table, std::size_t place,
                                        const mode_stack<Layout>& earlier) {
    CTLEX_ASSERT(MayPeek && place <= offset());
    walker_.expect_rescan(table, place, offset());
    walker_.state.modes.copy_from(earlier);
    resume(text().data + place);
  }

  // Goes on from `place`. Returns the modes, which the caller may change before the next pull.
  CTLEX_INLINE constexpr mode_stack<Layout>& restart(std::size_t place) {
    walker_.jump(place, offset());
    if (place < offset())
      windows_ = windows_type(text().data + place, text().data + text().size);  // ends a rest
    resume(text().data + place);
    return walker_.state.modes;
  }

 private:
  using windows_type = windows_for<Layout, Char, UsesWindows>;
  struct no_end {};

  CTLEX_INLINE constexpr void resume(const Char* place) {
    at_ = place;
    if constexpr (!Layout.is_compact())
      quick_end_ = walker_.is_needed_at(place) ? place : text().data + text().size;
    windows_.close();
  }

  CTLEX_OUTLINE constexpr lexeme<Char> pull_by_table(const tables<Layout>& table) {
    if constexpr (Layout.is_dynamic()) {
      direct_stop stop = run_by_steps(table, at_, quick_end_, walker_.state, one_token{});
      at_ = stop.place();
      if (stop.has_token()) return stop.token();
    }
    whole_text source;
    while (true) {
      lexeme found = walker_.next(table, source, at_);
      resume(found.end);
      if (found.is != outcome::skipped) return found;
    }
  }

  const Char* at_ = nullptr;
  // The end of the text for windows and direct code. While the table walk is needed it is `at_`, so that they
  // find nothing, and pull() needs no test of its own.
  CTLEX_MAY_BE_EMPTY std::conditional_t<Layout.is_compact(), no_end, const Char*> quick_end_{};
  CTLEX_MAY_BE_EMPTY windows_type windows_;
  table_scanner<Layout, Char, MayPeek> walker_;
};

}  // namespace ctlex::detail
