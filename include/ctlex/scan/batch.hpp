// The vector scanner. It fills arrays with many tokens at once, so that its branches and the consumer's do
// not wait for each other, and so that one copy of it serves every way of reading tokens.
//
// It classifies a block of text. The masks then find tokens until they are in doubt; the DFA takes one token,
// skipping through its loops a window at a time; and the masks go on. Whatever is rare (a change of mode,
// trailing context, a verdict that looks ahead, a long rollback) ends the batch, and is left to the table
// walk.
#pragma once

#include "ctlex/scan/dispatch.hpp"

#include "ctlex/scan/masks.hpp"
#include "ctlex/scan/token_batch.hpp"

namespace ctlex::detail {

// What one batch teaches the next.
struct batch_habits {
  static constexpr uint8 most_windows = 48;

  uint8 windows = most_windows;  // in a block
  uint8 quoting = 0;             // the kind of quote that the masks follow
  bool is_stuck = false;         // the next token is for the table walk
};

#if CTLEX_X86 || CTLEX_NEON

template <class State>
struct batch_job {
  const core_tables<State>& table;
  full_batch& out;
  batch_habits& habits;
  input whole;
  std::size_t begin;
  bool is_whole_final;  // no text follows
  int mode;
  unsigned wanted;

  // The results.
  unsigned count = 0;
  unsigned consumed = 0;

  template <class Window>
  CTLEX_INLINE void run() {
    const std::size_t left = whole.size - begin;
    size_ = static_cast<unsigned>(smaller<std::size_t>(left, 1U << 30));
    text_ = whole.data + begin;
    is_final_ = is_whole_final && size_ == left;
    const mask_plan& plan = table.plans[mode];
    const unsigned quoting = plan.marks[1] < 0 ? 0 : habits.quoting;
    const unsigned windows = smaller<unsigned>(habits.windows, size_ / window_size + 1);
    window_facts facts[batch_habits::most_windows];
    classify<Window>(plan.quoting[quoting], {text_, size_}, is_final_, facts, windows);

    unsigned other_quotes = 0;
    progress now{0, 0};
    const unsigned block_end = smaller<unsigned>(size_, windows * window_size);
    while (take_by_masks<Window>(now, plan, facts, facts + windows)) {
      other_quotes += as_byte(text_[now.at]) == plan.marks[quoting ^ 1] ? 1 : 0;
      // The DFA reads only so far ahead of a token that is not the first, which may never be asked for.
      const unsigned limit = now.count == 0 ? size_ : smaller(size_, 16 * block_end);
      if (!take_by_dfa<Window>(now, limit) || now.count >= wanted || now.at >= block_end) break;
    }
    count = now.count;
    consumed = now.at;
    learn(windows, other_quotes);
  }

  const char* text_ = nullptr;
  unsigned size_ = 0;
  bool is_final_ = false;

 private:
  // Kept apart from the job, so that it can stay in registers.
  struct progress {
    unsigned at;  // the start of the next token
    unsigned count;
  };

  // Returns whether the next token needs the DFA; otherwise the batch is complete.
  template <class Window>
  CTLEX_INLINE bool take_by_masks(progress& now, const mask_plan& plan, window_facts* facts,
                                  const window_facts* end) {
    facts += now.at / window_size;
    if ((facts->hard >> now.at % window_size & 1) != 0) return true;
    boundary_finder finder(*facts, now.at % window_size);
    std::size_t started = now.count;
    std::size_t ended = now.count;
    const std::size_t enough = wanted;
    unsigned base = now.at & ~(window_size - 1);
    boundaries found{};
    for (full_batch* tokens = &out;; base += window_size, ++facts) {
      CTLEX_COUNT_STEP();
      found = finder.next(*facts);
      facts->cuts = found.cuts;
      tokens = opaque(tokens);  // or GCC keeps the three arrays' addresses, for which it has no registers
      Window::list(
          found, facts->entries,
          {tokens->starts + started, tokens->ends + ended, tokens->rules + started, plan.first_rule, base});
      started += static_cast<unsigned>(count_bits(found.starts));
      ended += static_cast<unsigned>(count_bits(found.ends));
      if (found.has_doubt || facts + 1 == end || ended >= enough) break;
    }
    for (; found.cuts == 0; base -= window_size) found.cuts = (--facts)->cuts;
    now = {base + static_cast<unsigned>(highest_bit(found.cuts)), static_cast<unsigned>(ended)};
    // A token that fills the whole block is the DFA's too.
    return found.has_doubt ? now.at < size_ : now.at == 0;
  }

  // Returns false if the token is not for this batch.
  template <class Window>
  CTLEX_INLINE bool take_by_dfa(progress& now, unsigned limit) {
    const neighbor behind = table.has_anchors ? look_behind(whole, begin + now.at) : neighbor::edge;
    const std::size_t start = table.starts[mode * neighbor_count + static_cast<int>(behind)];
    std::size_t state = start;
    unsigned end = walk_to_death<Window>(state, now.at, limit);
    if (end == limit && !(is_final_ && end == size_)) return false;
    rule_id rule = table.verdicts[state];
    // A branch, so that the next token need not wait for this one's last state.
    if (rule == no_rule) [[unlikely]] {
      rule = roll_back(start, now.at, end);
    }
    const unsigned what = table.actions[rule];
    if ((what & action::special) != 0 || end == now.at || (end >= 0xFFFF && (what & action::skip) == 0)) {
      habits.is_stuck = true;
      return false;
    }
    out.starts[now.count] = static_cast<uint16>(now.at);
    out.ends[now.count] = static_cast<uint16>(end);
    out.rules[now.count] = static_cast<uint16>(rule);
    now.count += (what & action::skip) == 0 ? 1 : 0;
    now.at = end;
    return true;
  }

  // Returns the first byte that `state` cannot take, and leaves the last live state.
  template <class Window>
  CTLEX_INLINE unsigned walk_to_death(std::size_t& state, std::size_t at, std::size_t limit) const {
    const char* const text = text_;
    const uint8* const classes = table.classes;
    const uint8* const loop_of = table.loop_of;
    const State* const next = table.next;
    const unsigned shift = table.row_shift;
    while (at < limit) {
      CTLEX_COUNT_STEP();
      const std::size_t target = opaque(next + classes[as_byte(text[at])])[state << shift];
      if (target == 0) break;
      ++at;
      state = target;
      if (loop_of[state] == 0) continue;
      if (loop_of[state] != narrow_loop) {
        at = skip_loop<Window>(static_cast<unsigned>(at), static_cast<unsigned>(limit), state);
        continue;
      }
      for (const State* const row = next + (state << shift);
           at < limit && row[classes[as_byte(text[at])]] == state; ++at)
        CTLEX_COUNT_STEP();
    }
    return static_cast<unsigned>(at);
  }

  // Moves `end` back to the last match, or to one byte for an error; or to `first` if that is for the table
  // walk.
  CTLEX_INLINE rule_id roll_back(std::size_t state, const unsigned first, unsigned& end) const {
    const unsigned death = end;
    rule_id rule = no_rule;
    end = first + 1;
    for (unsigned at = first; at < death;) {
      CTLEX_COUNT_STEP();
      state = table.next[(state << table.row_shift) + table.classes[as_byte(text_[at++])]];
      if (table.verdicts[state] == no_rule) continue;
      rule = table.verdicts[state];
      end = at;
    }
    const bool may_be_wide = rule == no_rule && table.is_utf8 && as_byte(text_[first]) >= 0x80;
    if (may_be_wide || death >= end + table.patience) end = first;
    return rule;
  }

  // Returns the first byte that leaves the loop of `state`, which may then be the loop's detour.
  template <class Window>
  CTLEX_INLINE unsigned skip_loop(unsigned at, unsigned limit, std::size_t& state) const {
    const loop& body = table.loops[table.loop_of[state] - 1];
    for (loop_skipper skipper;; at += window_size) {
      CTLEX_COUNT_STEP();
      const unsigned left = limit - at;
      Window window;
      window.load(text_ + at, left);
      const uint64 exits = skipper.exits(window, body) | (left < window_size ? uint64{1} << left : 0);
      if (exits == 0) continue;
      if ((skipper.in_detour & exits & -exits) != 0) state = static_cast<std::size_t>(body.detour);
      return at + static_cast<unsigned>(lowest_bit(exits));
    }
  }

  // The next block should be about as long as this batch could use.
  CTLEX_INLINE void learn(unsigned windows, unsigned other_quotes) {
    const unsigned used = consumed / window_size + 1;
    const bool was_cut_short = habits.is_stuck || count >= wanted;
    const unsigned next = was_cut_short ? used : 4 * count < 3 * wanted ? windows + windows / 2 + 1 : windows;
    habits.windows = static_cast<uint8>(smaller<unsigned>(next, batch_habits::most_windows));
    if (other_quotes >= 2) habits.quoting ^= 1;
  }
};

#endif

}  // namespace ctlex::detail
