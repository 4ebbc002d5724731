// Token boundaries from bit masks, 64 bytes at a time.
//
// The guess: a token starts at every byte, except inside quotes and inside a run of word bytes or of space.
// The check: the plan lists every way in which the DFA could disagree, as pairs of neighbouring bytes. Up to
// the first such doubt the guess is the DFA's own answer. So a grammar that fits badly is slow, never wrong.
#pragma once

#include "ctlex/scan/window.hpp"

#if CTLEX_X86 || CTLEX_NEON

namespace ctlex::detail {

// A mask moved on by one byte: bit i tells about byte i - 1, which for bit 0 is in the window before.
class delayed {
 public:
  CTLEX_INLINE explicit delayed(uint64 before = 0) : carry_(before) {}
  CTLEX_INLINE uint64 carry() const { return carry_; }
  CTLEX_INLINE uint64 operator()(uint64 bits) {
    const uint64 shifted = 2 * bits + carry_;
    carry_ = bits >> 63;
    return shifted;
  }

 private:
  uint64 carry_;
};

// The bytes at which a loop is left, given which bytes follow one that enters its detour.
template <class Window>
CTLEX_INLINE inline uint64 loop_exits(const Window& window, const loop& body, uint64 entering,
                                      uint64 in_detour) {
  return ~((in_detour & window.mask(body.resume)) | (~in_detour & (window.mask(body.stay) | entering)));
}

struct boundaries {
  uint64 cuts;     // a token starts here, and the one before has ended
  uint64 starts;   // those of the cuts that start a reported token
  uint64 ends;     // those that end one
  bool has_doubt;  // the cuts stop at the start of a token that needs the DFA
};

// Reads consecutive windows, the first of which starts at a token.
class boundary_finder {
 public:
  CTLEX_INLINE boundary_finder(const mask_plan& plan, const quote& quoting) : plan_(plan), quote_(quoting) {}

  // `end` has the bit of the first byte past the text, if that is in the window; `open_end` has it too if
  // more text may follow.
  template <class Window>
  CTLEX_INLINE boundaries next(const Window& window, uint64 end, uint64 open_end) {
    doubts_ = open_end;
    const uint64 marks = find_quotes(window);
    const uint64 space = window.mask(plan_.space) & ~quoted_;
    const uint64 run = window.mask(plan_.run) & ~quoted_;
    const uint64 after_space = space_(space);
    const uint64 after_run = run_(run);
    const uint64 cuts = ~(quoted_ | (space & after_space) | (run & after_run));

    // Adding a bit at the start of a run of digits clears the run.
    const uint64 digits = window.mask(plan_.digits);
    const uint64 number = digits & ~(digits + (digits & (cuts | number_.carry())));
    const uint64 after_number = number_(number);
    doubts_ |= after_number & window.mask(plan_.after_number);
    doubts_ |= after_run & ~after_number & window.mask(plan_.after_word);
    doubts_ |= after_space & window.mask(plan_.after_space);
    doubts_ |= lead_(cuts & window.mask(plan_.lead)) & window.mask(plan_.follow);

    // A doubt is about the token before it, so its own cut does not count. That of a hard start does.
    const uint64 hard_starts = (cuts & ~(window.mask(plan_.easy) | marks)) | end;
    const uint64 sure = cuts & (doubts_ - 1) & ~doubts_ & (hard_starts ^ (hard_starts - 1));
    const uint64 skipped = plan_.skips_space ? space : 0;
    return {sure, sure & ~skipped, sure & ~skipped_(skipped), (doubts_ | hard_starts) != 0};
  }

 private:
  // Returns the quote marks, and sets quoted_: the bytes after an opening mark, up to and with the closing
  // one.
  template <class Window>
  CTLEX_INLINE uint64 find_quotes(const Window& window) {
    const uint64 escapes = window.mask(quote_.body.enter);
    const uint64 escaped = escape_(escapes);
    const uint64 marks = window.mask(quote_.mark) & ~escaped;
    quoted_ = inside_(Window::prefix_xor(marks) ^ -inside_.carry());
    doubts_ |= quoted_ & ~marks & loop_exits(window, quote_.body, escapes, escaped);
    doubts_ |= mark_(marks) & window.mask(quote_.after);
    return marks;
  }

  const mask_plan& plan_;
  const quote& quote_;
  uint64 quoted_ = 0;
  uint64 doubts_ = 0;
  delayed escape_, inside_, mark_, space_, run_, number_, lead_;
  delayed skipped_{1};  // no token ends at the very first byte
};

}  // namespace ctlex::detail

#endif
