// The step of automata/ordered_nfa.hpp at a place in a text. It is the one simulation: lazy_dfa.hpp caches
// its results, and simulated_groups.hpp adds registers to it.
//
// With the text at hand a long lookahead needs no guard. Its pattern is simulated there and then, which takes
// at most limits::lookahead steps.
#pragma once

#include "ctlex/detail/base/inline_vec.hpp"
#include "ctlex/detail/tables/nfa_table.hpp"

namespace ctlex::detail {

// The nfa_counts of a dynamic pattern, whose arrays are on the heap. A template's are inside their owner.
inline constexpr nfa_counts on_heap{};

template <class T, int Capacity>
struct inline_room : inline_vec<T, Capacity> {
  CTLEX_INLINE constexpr inline_room() = default;
  CTLEX_INLINE constexpr void reserve([[maybe_unused]] int count) { CTLEX_ASSERT(count <= Capacity); }
};

template <class T, nfa_counts Counts, int Capacity>
using room = std::conditional_t<Counts.nodes == 0, vec<T>, inline_room<T, larger(Capacity, 1)>>;

inline constexpr int no_symbol = -1;  // past the last one that a run may read

// A lookahead is followed in the middle of another path, so it has a stack of its own, and two lists of
// threads.
CTLEX_INLINE constexpr int most_paths(nfa_counts counts) {
  return (counts.lookaheads > 0 ? 2 : 1) * (counts.forks + 1);
}
CTLEX_INLINE constexpr int most_ahead(nfa_counts counts) {
  return counts.lookaheads > 0 ? 2 * counts.takes + 2 : 1;
}

template <nfa_counts Counts>
class simulation {
 public:
  // Whether a step since begin_step() has asked a long lookahead, and whether that read past the next symbol.
  bool has_looked_ahead = false;
  bool has_looked_far = false;

  CTLEX_INLINE constexpr simulation() = default;

  CTLEX_TAGGED constexpr void prepare(const nfa_tables& table) {
    table_ = &table;
    last_step_.reserve(table.counts.nodes);
    for (int node = 0; node < table.counts.nodes; ++node) last_step_.data[node] = 0;
    last_step_.size = table.counts.nodes;
    untried_.reserve(most_paths(table.counts));
    ahead_.reserve(most_ahead(table.counts));
  }

  // Begins the step over one symbol. Anchors test the place `at`.
  CTLEX_INLINE constexpr void begin_step(std::size_t at, int symbol) {
    main_ = {++steps_, at, symbol};
    has_looked_ahead = has_looked_far = false;
  }

  // Follows one thread, after those that come before it. It calls `took(node, mark_count)` at each `take`
  // that has the symbol, and `accepted(rule, mark_count)`, which returns whether to follow the later paths.
  // So does this. `marked` may be null if there are no marks.
  template <class Char>
  CTLEX_TAGGED constexpr bool follow(int thread, basic_input<Char> text, const marked_tags* marked,
                                     auto&& took, auto&& accepted) {
    const auto passes = [&](int kind, int value, int& mark_count) {
      if (kind == nfa_node::mark) return marked->add(value, mark_count), true;
      if (kind == nfa_node::test) return holds_at(main_, value, text);
      return starts_with(lookahead_value::pattern(value), text) != lookahead_value::is_negative(value);
    };
    return follow_in(main_, thread, untried_.data, passes, took, accepted);
  }

 private:
  struct step {
    uint64 number;
    std::size_t at;
    int symbol;
    bool knows_around = false;  // most steps meet no anchor
    surroundings around{};
  };

  CTLEX_TAGGED constexpr bool follow_in(const step& now, int thread, path* untried, auto&& passes,
                                        auto&& took, auto&& accepted) {
    const ordered_nfa nfa = table_->nfa;
    const int symbol = now.symbol;
    return follow_paths(nfa, {thread, 0}, untried, first_visits{last_step_.data, now.number}, passes,
                        [&](int node, int mark_count) {
                          const int value = nfa.values[node];
                          if (nfa.kinds[node] != nfa_node::take)
                            return accepted(end_marker::rule(value), mark_count);
                          if (symbol != no_symbol && nfa.labels[value].has(symbol)) took(node, mark_count);
                          return true;
                        });
  }

  template <class Char>
  CTLEX_TAGGED constexpr bool holds_at(step& now, int condition, basic_input<Char> text) const {
    if (!now.knows_around) now.around = table_->characters.around(text, now.at);
    now.knows_around = true;
    return holds(condition, table_->nfa.labels, now.around);
  }

  // Whether the text at the current place starts with a match of a lookahead's pattern.
  template <class Char>
  CTLEX_OUTLINE constexpr bool starts_with(int entry, basic_input<Char> text) {
    has_looked_ahead = true;
    int* threads = ahead_.data;
    int* moved = ahead_.data + table_->counts.takes + 1;
    threads[0] = entry;
    text_character rest{0, 0};  // of a character with two symbols
    std::size_t at = main_.at;
    for (int count = 1; count > 0;) {
      const bool is_second = rest.symbols != 0;
      if (!is_second) rest = at < text.size ? table_->characters.read(text, at) : text_character{0, 0};
      step now{++steps_, at, at < text.size ? symbol_pair::first(rest.symbols) : no_symbol};
      int moved_count = 0;
      const auto passes = [&](int kind, int value, int /*note*/) {
        return kind == nfa_node::mark || holds_at(now, value, text);
      };
      const auto took = [&](int node, int /*note*/) { moved[moved_count++] = table_->nfa.nexts[node]; };
      for (int index = 0; index < count; ++index) {
        if (!follow_in(now, threads[index], untried_.data + table_->counts.forks + 1, passes, took,
                       [](int, int) { return false; }))
          return true;
      }
      rest.symbols = symbol_pair::second(rest.symbols);
      if (rest.symbols == 0) at += rest.length;
      int* const spare = threads;
      threads = moved;
      moved = spare;
      count = moved_count;
      has_looked_far = has_looked_far || count > 0;
    }
    return false;
  }

  const nfa_tables* table_ = nullptr;
  step main_{0, 0, no_symbol};
  uint64 steps_ = 0;
  room<uint64, Counts, Counts.nodes> last_step_;
  room<path, Counts, most_paths(Counts)> untried_;
  room<int, Counts, most_ahead(Counts)> ahead_;
};

}  // namespace ctlex::detail
