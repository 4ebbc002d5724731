// The vector scanner. It fills arrays with many tokens at once, so that its branches and the consumer's do
// not wait for each other, and so that one copy of it serves every way of reading tokens.
//
// The masks find tokens until they are in doubt. The DFA then takes one token, skipping through its loops a
// window at a time, and the masks go on. Whatever is rare (a change of mode, trailing context, a verdict that
// looks ahead, a long rollback) ends the batch, and is left to the table walk.
#pragma once

#include "ctlex/scan/dispatch.hpp"
#include "ctlex/scan/keyword_lookup.hpp"
#include "ctlex/scan/masks.hpp"

namespace ctlex::detail {

// Offsets count from where the batch began.
template <int Capacity>
struct batch {
  uint16 starts[static_cast<unsigned>(Capacity)];
  uint16 ends[static_cast<unsigned>(Capacity)];
  uint16 rules[static_cast<unsigned>(Capacity)];
};

// A batch is cut off between windows, so it needs room for one more than is wanted, and for a token under
// way.
inline constexpr int most_wanted = 256;
inline constexpr int full_capacity = most_wanted + 64 + 32;
inline constexpr std::size_t longest_reach = 0xFFFF - 128;

#if CTLEX_X86 || CTLEX_NEON

template <class State>
struct batch_job {
  const core_tables<State>& table;
  batch<full_capacity>& out;
  input whole;
  std::size_t begin;
  unsigned reach;  // how many bytes to look at
  bool is_final;   // no text follows those
  int mode;
  int wanted;

  // The results.
  int count = 0;
  unsigned consumed = 0;
  bool is_stuck = false;  // at a token for the table walk

  template <class Window>
  CTLEX_INLINE void run() {
    const mask_plan& plan = table.plans[mode];
    const quote* quoting = plan.quotes;
    progress now{whole.data + begin, reach, 0, 0};
    while (now.count < wanted && now.at < now.size && take_by_masks<Window>(now, plan, *quoting)) {
      // The masks follow one kind of quote: the kind last seen.
      const int first = as_byte(now.text[now.at]);
      quoting = plan.quotes[1].mark.has(first)   ? plan.quotes + 1
                : plan.quotes[0].mark.has(first) ? plan.quotes
                                                 : quoting;
      if (!take_by_dfa<Window>(now)) break;
    }
    count = now.count;
    consumed = now.at;
  }

  // Two passes, so that neither branches on whether a token is a keyword.
  CTLEX_OUTLINE void find_keywords() {
    const keyword_table keywords = table.keywords;
    const char* const text = whole.data + begin;
    const std::size_t readable = whole.size - begin;
    batch<full_capacity>& tokens = out;
    uint16 candidates[full_capacity];
    unsigned found = 0;
    for (int index = 0, size = count; index < size; ++index) {
      candidates[found] = static_cast<uint16>(index);
      found += may_be_keyword(keywords, text[tokens.starts[index]],
                              std::size_t{tokens.ends[index]} - tokens.starts[index]);
    }
    for (unsigned each = 0; each < found; ++each) {
      const unsigned index = candidates[each];
      const std::size_t start = tokens.starts[index];
      tokens.rules[index] = static_cast<uint16>(keyword_or(tokens.rules[index], keywords, mode, text + start,
                                                           tokens.ends[index] - start, readable - start));
    }
  }

 private:
  // Kept apart from the job, so that it can stay in registers.
  struct progress {
    const char* text;
    unsigned size;
    unsigned at;  // the start of the next token
    int count;
  };

  // Returns whether the next token needs the DFA; otherwise the batch is complete.
  template <class Window>
  CTLEX_INLINE bool take_by_masks(progress& now, const mask_plan& plan, const quote& quoting) {
    boundary_finder finder(plan, quoting);
    batch<full_capacity>& tokens = out;
    int started = now.count;
    for (unsigned base = now.at;; base += window_size) {
      CTLEX_COUNT_STEP();
      const unsigned left = now.size - base;
      const uint64 end = left < window_size ? uint64{1} << left : 0;
      Window window;
      window.load(now.text + base, left);
      const boundaries found = finder.next(window, end, is_final ? 0 : end);
      Window::list(found.starts, base, tokens.starts + started);
      window.list_rules(found.starts, plan.first_rule, tokens.rules + started);
      Window::list(found.ends, base, tokens.ends + now.count);
      started += count_bits(found.starts);
      now.count += count_bits(found.ends);
      now.at = found.cuts == 0 ? now.at : base + static_cast<unsigned>(highest_bit(found.cuts | 1));
      if (found.has_doubt || now.count >= wanted) return found.has_doubt && now.at < now.size;
    }
  }

  // Returns false if the token is not for this batch.
  template <class Window>
  CTLEX_INLINE bool take_by_dfa(progress& now) {
    const neighbor behind = table.has_anchors ? look_behind(whole, begin + now.at) : neighbor::edge;
    unsigned state = table.starts[mode * neighbor_count + static_cast<int>(behind)];
    unsigned at = now.at;
    unsigned end = at;
    rule_id rule = no_rule;
    for (;;) {
      CTLEX_COUNT_STEP();
      if (at == now.size) [[unlikely]] {
        if (is_final) break;
        return false;
      }
      state = table.next[(state << table.row_shift) + table.classes[as_byte(now.text[at])]];
      if (state == 0) break;
      ++at;
      if (table.loop_of[state] != 0) at = skip_loop<Window>(now, at, state);
      const rule_id found = table.verdicts[state];
      end = found != no_rule ? at : end;
      rule = found != no_rule ? found : rule;
    }
    const unsigned what = table.actions[rule];
    is_stuck = (what & action::special) != 0 || at - end > table.patience ||
               (rule == no_rule && table.is_utf8 && as_byte(now.text[now.at]) >= 0x80);
    if (is_stuck) return false;
    end += rule == no_rule ? 1 : 0;
    out.starts[now.count] = static_cast<uint16>(now.at);
    out.ends[now.count] = static_cast<uint16>(end);
    out.rules[now.count] = static_cast<uint16>(rule);
    now.count += (what & action::skip) == 0 ? 1 : 0;
    now.at = end;
    return true;
  }

  // Returns the first byte that leaves the loop of `state`, which may then be the loop's detour.
  template <class Window>
  CTLEX_INLINE unsigned skip_loop(const progress& now, unsigned at, unsigned& state) const {
    const loop& body = table.loops[table.loop_of[state] - 1];
    for (delayed entered;; at += window_size) {
      CTLEX_COUNT_STEP();
      const unsigned left = now.size - at;
      Window window;
      window.load(now.text + at, left);
      const uint64 entering = window.mask(body.enter);
      const uint64 in_detour = entered(entering);
      const uint64 exits =
          loop_exits(window, body, entering, in_detour) | (left < window_size ? uint64{1} << left : 0);
      if (exits == 0) continue;
      state = (in_detour & exits & -exits) != 0 ? static_cast<unsigned>(body.detour) : state;
      return at + static_cast<unsigned>(lowest_bit(exits));
    }
  }
};

#endif

}  // namespace ctlex::detail
