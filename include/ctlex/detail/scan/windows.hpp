// The back end for the commonest tokens. It finds all those of a *window*, the 64 bytes from a token's start,
// with no branch that depends on a token's length.
//
// It guesses that a token starts at every byte, except inside quotes and inside a run of word bytes, digits
// or space. A few operations on masks (simd/dispatch.hpp) give those places:
//
//   text        f(ab,  "c d") <= 1
//   quoted      .......1111.......    an odd number of quotes stand here or before
//   continues   ...1..1.1111......    it is of the same run as the byte before, or that byte is quoted
//   starts      111.1..1....1.11.1    it does not continue, and is not skipped space
//   ends        .11.11......11.11.    it does not continue, and the byte before is not skipped space
//
// The n-th start and the n-th end make a token. Two loads, by its first byte and by the byte after it, tell
// whether the DFA could disagree. Here it could at `<`, since `=` follows. Another back end takes that token,
// and the next window begins after it. tables/window_planner.hpp proves that this check misses nothing, so a
// grammar that fits badly is slow, never wrong. Where the grammar runs on characters, as it does for a wide
// text, only tokens of ASCII pass.
#pragma once

#include "ctlex/detail/scan/back_end.hpp"
#include "ctlex/detail/scan/keyword_lookup.hpp"
#include "ctlex/detail/scan/simd/dispatch.hpp"

namespace ctlex::detail {

// There may be more starts than ends: a token has no end if the masks cannot tell it.
struct token_bounds {
  uint64 starts;
  uint64 ends;
};

template <class Char>
struct guess_tokens {
  const window_plan& plan;
  const Char* text;

  template <class Window>
  CTLEX_INLINE token_bounds run() const {
    CTLEX_COUNT(steps);
    const Window window(text);
    const uint64 quoted = prefix_xor<Window>(window.mask(plan.quote));
    const uint64 word = window.mask(plan.word);
    const uint64 digit = window.ascii_mask(plan.digit);
    const uint64 space = window.ascii_mask(plan.space);
    const uint64 in_run = (word & word << 1) | (digit & digit << 1) | (space & space << 1);

    // `12px` is a number and a word, though `x12` is one word. Adding a bit at a number's first digit carries
    // through its digits, and sets the bit of the byte after them.
    const uint64 after_number = (digit + (digit & ~in_run)) & ~digit;
    const uint64 continues = (in_run & ~after_number) | quoted << 1;

    // In "a\"b" the second quote closes nothing. So the guesses hold only up to the backslash.
    const uint64 unquotable = quoted & ~window.mask(plan.quotable);
    const uint64 trusted = (unquotable - 1) & ~unquotable;

    const uint64 kept = ~(space & plan.skipped_space);
    return {kept & ~continues & trusted, kept << 1 & ~continues & trusted};
  }
};

// Windows lose where few tokens pass the check. So they earn a credit for each token, and pay for each window
// and each failure. When the credit runs out they rest, and another back end takes a stretch of text. That
// stretch doubles each time, until windows do well again.
class window_credit {
 public:
  CTLEX_INLINE constexpr window_credit() = default;

  CTLEX_INLINE constexpr void add(int tokens) { credit_ += tokens; }

  // Returns the length of the rest, or 0.
  CTLEX_INLINE constexpr std::size_t settle() {
    if (credit_ > most_credit) credit_ = most_credit, doublings_ = 0;
    if (credit_ >= 0) [[likely]] {
      return 0;
    }
    credit_ = first_credit;
    const std::size_t rest = shortest_rest << doublings_;
    doublings_ = smaller(doublings_ + 1, most_doublings);
    return rest;
  }

 private:
  static constexpr int first_credit = 16;
  static constexpr int most_credit = 128;
  static constexpr int most_doublings = 7;
  static constexpr std::size_t shortest_rest = 512;

  long long credit_ = first_credit;
  int doublings_ = 0;
};

// A shorter text is not worth the time that it takes to find out whether windows suit it.
inline constexpr std::ptrdiff_t least_window_text = 256;

// A guessed token, as offsets in its window.
struct guess {
  std::size_t start;
  std::size_t end;
  bool passes;  // whether it passes the check; false if there is no guess
};

// Its user opens a window, and takes each guess that passes. If one does not, or the window had none, it must
// give up, and let another back end take a token.
template <layout Layout, class Char>
class window_scanner {
 public:
  CTLEX_INLINE constexpr window_scanner() = default;
  CTLEX_INLINE constexpr window_scanner(const Char* at, const Char* end)
      : rests_until_(end - at < least_window_text ? end : at) {}

  CTLEX_INLINE constexpr bool has_guess() const { return bounds_.ends != 0; }
  CTLEX_INLINE constexpr void close() { bounds_.ends = 0; }

  // After windows have left off at `at`: the other back ends should take the tokens that start before this.
  CTLEX_INLINE constexpr const Char* rests_until(const Char* at) const {
    return larger(rests_until_, at + 1);
  }

  // `at` is where a token starts. Returns false if windows rest, or too little text is left.
  CTLEX_INLINE bool open([[maybe_unused]] const tables<Layout>& table, [[maybe_unused]] int mode,
                         const Char* at, const Char* end) {
    CTLEX_ASSERT(!has_guess());
    if (at < rests_until_) return false;
    if (end - at < units_read) {
      rests_until_ = end;
      return false;
    }
    base_ = at;
    credit_.add(-price_of_window());
    bounds_.starts = 0;
#if CTLEX_VECTORS
    if (has_plan(table, mode)) bounds_ = run_vectorized(guess_tokens<Char>{table.plans[mode], at});
#endif
    return true;
  }

  CTLEX_INLINE guess next_guess(const tables<Layout>& table, int mode) const {
    if (!has_guess()) return {};
    const window_plan& plan = table.plans[mode];
    const std::size_t start = lowest_offset(bounds_.starts);
    const std::size_t end = lowest_offset(bounds_.ends);
    CTLEX_ASSERT(bounds_.starts != 0 && start < end);
    return {start, end, (plan.conflicts[as_byte(base_[start])] & plan.memberships[as_byte(base_[end])]) == 0};
  }

  CTLEX_INLINE lexeme<Char> take(const tables<Layout>& table, int mode, guess next) {
    CTLEX_ASSERT(next.passes);
    CTLEX_COUNT(by_windows);
    bounds_.starts &= bounds_.starts - 1;
    bounds_.ends &= bounds_.ends - 1;
    credit_.add(1);
    const auto rule = static_cast<rule_id>(table.plans[mode].rules[as_byte(base_[next.start])]);
    lexeme<Char> found{base_ + next.start, base_ + next.end, rule};
    return {found.start, found.end,
            keyword_or_rule</*IsAscii=*/wide_character<Char>>(table, mode, found, keyword_key::bytes_read)};
  }

  // Returns the place from which another back end must go on.
  CTLEX_INLINE const Char* give_up(const tables<Layout>& table, int mode, const Char* end) {
    const Char* at = base_;
    if (bounds_.starts != 0) {
      at += lowest_offset(bounds_.starts);
      // Skipped space before the token is read again only if it may go on with the token's first byte.
      if (const window_plan& plan = table.plans[mode]; plan.extend_space.has(as_byte(*at))) [[unlikely]] {
        while (at != base_ && plan.space.members.has(as_byte(at[-1]))) --at;
      }
    }
    close();
    credit_.add(-price_of_failure(table, mode));
    if (const std::size_t rest = credit_.settle(); rest != 0)
      rests_until_ = at + smaller(rest, static_cast<std::size_t>(end - at));
    return at;
  }

 private:
  static constexpr std::ptrdiff_t units_read = window_size + keyword_key::bytes_read;

  CTLEX_INLINE static bool has_plan(const tables<Layout>& table, int mode) {
    return !Layout.has_modes || mode < table.planned_modes;
  }

  // The prices are in tokens, and are rough averages. Windows gain most over a dynamic_lexer's steps through
  // the table, and least over direct code that has so few ways to start a token that the processor predicts
  // them.
  CTLEX_INLINE static int price_of_window() { return Layout.has_direct_code && has_slow_windows() ? 6 : 1; }
  CTLEX_INLINE static int price_of_failure(const tables<Layout>& table, int mode) {
    if (!Layout.has_direct_code) return 1;
    return has_plan(table, mode) && table.plans[mode].opening_count >= 8 ? 2 : 6;
  }

  const Char* base_ = nullptr;  // the window's first byte
  token_bounds bounds_{};       // those that have not been taken
  const Char* rests_until_ = nullptr;
  window_credit credit_;
};

// In its place, for a scan without windows.
struct no_windows {
  CTLEX_INLINE constexpr no_windows() = default;
  CTLEX_INLINE constexpr no_windows(const void* /*at*/, const void* /*end*/) {}
  CTLEX_INLINE static constexpr void close() {}
};

template <layout Layout, class Char, bool IsWanted = true>
using windows_for =
    std::conditional_t<Layout.has_windows && IsWanted, window_scanner<Layout, Char>, no_windows>;

}  // namespace ctlex::detail
