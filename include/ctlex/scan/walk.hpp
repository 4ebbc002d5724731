// The table walk: the longest match at one place. It is the reference for the vector scanner, and the only
// scanner in constant evaluation and for compact tables.
//
// Maximal munch reads past a match and rolls back, which is quadratic if it keeps reading far in vain. So a
// walk that did is remembered, as a state that is doomed: from there on it accepts nothing. The doomed states
// are stepped along with later walks, which stop as soon as they are in one. Every long overrun then covers
// new pairs of state and place, so time is linear (Reps, 1998), and memory is only a bit for each state.
#pragma once

#include "ctlex/support/inline_vec.hpp"
#include "ctlex/tables/format.hpp"

namespace ctlex::detail {

template <layout Layout>
class doomed_states {
 public:
  std::size_t at = 0;  // the place that they are doomed from

  CTLEX_INLINE constexpr bool empty() const { return bits_.size == 0; }
  CTLEX_INLINE constexpr void clear() { bits_.size = 0; }

  CTLEX_INLINE constexpr bool has(unsigned state) const {
    return static_cast<int>(state / 64) < bits_.size && (bits_.data[state / 64] >> state % 64 & 1) != 0;
  }

  CTLEX_INLINE constexpr void add(unsigned state) {
    if (state == 0) return;
    while (bits_.size <= static_cast<int>(state / 64)) bits_.data[bits_.size++] = 0;
    bits_.data[state / 64] |= uint64{1} << state % 64;
  }

  // Does nothing if they are already past `place`.
  CTLEX_OUTLINE constexpr void step_to(const tables<Layout>& table, input text, std::size_t place) {
    for (; at < place && !empty(); ++at) {
      const auto before = bits_;
      clear();
      for (int index = 0; index < before.size; ++index) {
        for (uint64 rest = before.data[index]; rest != 0; rest &= rest - 1) {
          add(table.step(static_cast<unsigned>(index * 64 + lowest_bit(rest)), text.data[at]));
        }
      }
    }
    if (empty()) at = place;
  }

 private:
  inline_vec<uint64, Layout.state_words> bits_;
};

// A walk can stop at a limit and go on later, which is what a stream needs.
template <layout Layout>
struct walk {
  std::size_t at;
  unsigned state;
  std::size_t end;  // of the longest match so far; where the walk began if there is none
  rule_id rule;

  CTLEX_INLINE static constexpr walk from(std::size_t place, unsigned start) {
    return {place, start, place, no_rule};
  }

  CTLEX_INLINE constexpr void note_match(const tables<Layout>& table, input text) {
    if (const rule_id found = table.accepts(state, text, at); found != no_rule) {
      rule = found;
      end = at;
    }
  }

  // Returns whether the walk is over; otherwise it reached the limit.
  CTLEX_INLINE constexpr bool run(const tables<Layout>& table, input text, std::size_t limit) {
    while (at < limit) {
      state = table.step(state, text.data[at]);
      if (state == 0) return true;
      ++at;
      // While the state stays, no step waits for the one before. With anchors its verdict may not stay.
      if (!Layout.has_anchors || table.verdicts[state] < table.first_condition) {
        while (at < limit && table.step(state, text.data[at]) == state) ++at;
      }
      note_match(table, text);
    }
    return false;
  }

  // The same, a byte at a time, with a copy of the doomed states beside it.
  CTLEX_OUTLINE constexpr bool run_beside(doomed_states<Layout>& escort, const tables<Layout>& table,
                                          input text, std::size_t limit) {
    while (at < limit) {
      if (run(table, text, at + 1)) return true;
      escort.step_to(table, text, at);
      if (escort.at == at && escort.has(state)) return true;
    }
    return false;
  }

  CTLEX_INLINE constexpr bool overran(const tables<Layout>& table) const { return at - end > table.patience; }

  // Dooms the state that this finished walk had at its match's end. `first` is the walk as it began.
  CTLEX_OUTLINE constexpr void remember(walk first, doomed_states<Layout>& doomed,
                                        const tables<Layout>& table, input text) const {
    doomed.step_to(table, text, end);
    if (doomed.at >= at) return;
    for (; first.at < doomed.at; ++first.at) first.state = table.step(first.state, text.data[first.at]);
    doomed.add(first.state);
  }
};

template <layout Layout>
CTLEX_OUTLINE constexpr walk<Layout> run_among_doomed(walk<Layout> current, doomed_states<Layout>& doomed,
                                                      const tables<Layout>& table, input text) {
  doomed.step_to(table, text, current.at);
  doomed_states<Layout> escort = doomed;
  current.run_beside(escort, table, text, text.size);
  return current;
}

// Runs a walk over a text that is all there.
template <layout Layout>
CTLEX_INLINE constexpr walk<Layout> longest_match(const walk<Layout> first, doomed_states<Layout>& doomed,
                                                  const tables<Layout>& table, input text) {
  walk<Layout> current = first;
  if (doomed.empty()) [[likely]] {
    current.run(table, text, text.size);
  } else {
    current = run_among_doomed(first, doomed, table, text);
  }
  if (current.overran(table)) [[unlikely]] {
    walk<Layout>(current).remember(first, doomed, table, text);
  }
  return current;
}

}  // namespace ctlex::detail
