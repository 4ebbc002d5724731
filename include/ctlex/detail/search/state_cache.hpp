// The states that a lazy DFA (lazy_dfa.hpp) has met, in bounded memory. They lie one after another in an
// array of ints, the *cells*, and a state's number is where it begins:
//
//   its row, with a transition for each column | an older state with the same hash | its key's size | its key
//
// When the array is full, all states are forgotten. If the text has hardly used them by then, the cache
// *thrashes*, and making states costs more than it saves. It then *rests* for a while, and keeps none.
#pragma once

#include "ctlex/detail/search/simulation.hpp"

namespace ctlex::detail {

template <nfa_counts Counts>
class state_cache {
 public:
  static constexpr int no_state = 0;     // also an unknown transition
  static constexpr int start_kinds = 5;  // the first cells are a row for each, with a start for each side

  CTLEX_INLINE constexpr state_cache() = default;
  // A copy starts empty.
  CTLEX_INLINE constexpr state_cache(const state_cache& /*other*/) : state_cache() {}
  CTLEX_INLINE constexpr state_cache& operator=(const state_cache& /*other*/) {  // NOLINT(cert-oop54-cpp)
    cells_.size = 0;
    return *this;
  }

  CTLEX_INLINE constexpr bool is_in_use() const { return cells_.size > 0 && rest_ == 0; }
  CTLEX_INLINE int* cells() { return cells_.data; }
  CTLEX_INLINE const int* key_of(int state, const nfa_tables& table) const {
    return cells_.data + state + table.column_count + 2;
  }

  // The DFA has made so many steps.
  CTLEX_INLINE constexpr void note_steps(std::size_t count) { steps_ += count; }

  // The state with this key, or no_state if none can be kept. It also stores the state, times `sign`, in the
  // cell `from`, unless that is no_state or has just been forgotten.
  CTLEX_OUTLINE int intern(const nfa_tables& table, const int* key, int size, int from, int sign) {
    const int needed = table.column_count + 2 + size;
    if (cells_.size == 0 || cells_.size + needed > most_cells(table) || count_ >= most_states(table)) {
      if (!start_afresh(table, needed)) return no_state;
      from = no_state;
    }
    const int state = find_or_add(table, key, size);
    if (from != no_state) cells_.data[from] = sign * state;
    return state;
  }

  // Whether this step is to be left out of the cache. Each call counts as one.
  CTLEX_INLINE constexpr bool is_resting(const nfa_tables& table) {
    if (at_compile_time() || table.is_compact()) return true;
    if (rest_ == 0) return false;
    --rest_;
    return true;
  }

 private:
  static constexpr bool is_on_heap = Counts.nodes == 0;
  // A large pattern needs more states, and takes much of the stack already.
  static constexpr int stack_cells =
      larger(limits::cache_cells_on_stack, (limits::cache_cells_per_position * Counts.takes));
  static constexpr int first_buckets = 1 << ceiling_log2(larger(stack_cells / 64, 128));

  // These are guesses. A state takes about as long to make as two plain steps.
  static constexpr std::size_t least_steps_per_state = 4;
  static constexpr int rest_per_state = 16;

  // Most sets need many more states than a regex may have, but a very small limit is taken at its word.
  CTLEX_INLINE static int most_states(const nfa_tables& table) {
    return table.max_states * smaller(table.max_states, limits::cached_states_per_state);
  }

  CTLEX_INLINE static int most_cells(const nfa_tables& table) {
    return is_on_heap ? limits::cache_cells_per_state * table.max_states : stack_cells;
  }

  // Returns whether there is now room for a state that needs so many cells.
  CTLEX_INLINE bool start_afresh(const nfa_tables& table, int needed) {
    const int start_cells = start_kinds * table.side_count;
    const bool has_thrashed =
        cells_.size > 0 && steps_ < least_steps_per_state * static_cast<std::size_t>(count_);
    if (has_thrashed || start_cells + needed > most_cells(table)) rest_ = rest_per_state * (count_ + 1);
    cells_.size = count_ = 0;
    steps_ = 0;
    if (rest_ > 0) return false;
    append(start_cells);
    rehash(table, larger(buckets_.size, first_buckets));
    return true;
  }

  // Appends cells that are 0, and returns the first.
  CTLEX_INLINE int append(int count) {
    cells_.reserve(cells_.size + count);
    int* const added = cells_.data + cells_.size;
    for (int index = 0; index < count; ++index) added[index] = 0;
    return (cells_.size += count) - count;
  }

  CTLEX_INLINE int find_or_add(const nfa_tables& table, const int* key, int size) {
    if constexpr (is_on_heap) {
      if (count_ == buckets_.size) grow(table);
    }
    int& newest = bucket_of(key, size);
    for (int state = newest; state != no_state; state = key_of(state, table)[-2]) {
      const int* const known = key_of(state, table);
      int same = 0;
      while (known[-1] == size && same < size && known[same] == key[same]) ++same;
      if (same == size) return state;
    }
    const int state = append(table.column_count + 2 + size);
    int* const copy = cells_.data + state + table.column_count + 2;
    copy[-2] = newest;
    copy[-1] = size;
    for (int index = 0; index < size; ++index) copy[index] = key[index];
    ++count_;
    return newest = state;
  }

  // In long strides, since memory that is not yet written costs nothing, and copying it does.
  CTLEX_TAGGED void grow(const nfa_tables& table) {
    cells_.reserve(smaller(8 * cells_.size, most_cells(table)));
    rehash(table, 8 * count_);
  }

  CTLEX_INLINE int& bucket_of(const int* key, int size) {
    uint64 hash = 0;
    for (int index = 0; index < size; ++index)
      hash = (hash + static_cast<uint64>(key[index])) * hash_factor_b;
    return buckets_.data[static_cast<int>(hash >> 40) & (buckets_.size - 1)];
  }

  CTLEX_TAGGED void rehash(const nfa_tables& table, int bucket_count) {
    buckets_.reserve(bucket_count);
    buckets_.size = bucket_count;
    for (int index = 0; index < bucket_count; ++index) buckets_.data[index] = no_state;
    for (int state = start_kinds * table.side_count; state < cells_.size;) {
      int* const key = cells_.data + state + table.column_count + 2;
      int& newest = bucket_of(key, key[-1]);
      key[-2] = newest;
      newest = state;
      state += table.column_count + 2 + key[-1];
    }
  }

  std::conditional_t<is_on_heap, vec<int>, run_time_array<int, stack_cells>> cells_;
  std::conditional_t<is_on_heap, vec<int>, run_time_array<int, first_buckets>> buckets_;
  int count_ = 0;                   // of states
  int rest_ = is_on_heap ? 0 : 32;  // a cache on the stack lasts for one text, and cannot pay on a short one
  std::size_t steps_ = 0;           // since the states were last forgotten
};

}  // namespace ctlex::detail
