// A DFA whose states are made when a text first leads to them, by the step of simulation.hpp. Where the cache
// (state_cache.hpp) keeps none, that leaves a plain simulation, as it does in a constant evaluation.
//
// A state's *key* is a list of threads and a few fields. A step takes the closure at a place, which may ask
// about the next symbol, and then moves over that symbol. So a match shows in the state after the one in
// which it ends, and a run ends with a step over no symbol.
//
// For the longest match, the threads that began at one place form a *cohort*. Earlier cohorts come first, and
// a match drops the later ones.
#pragma once

#include "ctlex/detail/search/state_cache.hpp"

namespace ctlex::detail {

// What a run looks for. It decides what a match does to the other threads.
enum class goal : int {
  whole_text,  // only a match at the end counts
  longest,
  first,       // leftmost_first: a match cuts the later threads
  every_rule,  // of a set
};

// Where a run begins. The values index the cache's rows of starts.
enum class run_kind : int { whole_text, prefix, search, search_for_all, backward };

namespace key_field {
enum : int {
  goal,
  side,       // of the symbol last read: see nfa_tables::sides
  has_match,  // one ended before that symbol
  doomed,     // so many of the first threads are known to fail (nfa_search.hpp)
  count,      // of items, which are threads and the two below
  items,
};
}  // namespace key_field

inline constexpr int end_of_cohort = -1;
CTLEX_INLINE constexpr int item_for_match(int rule) { return -2 - rule; }  // in a set. It is its own inverse

// A list may have an end_of_cohort for each thread, and as many doomed threads.
CTLEX_INLINE constexpr int most_key_size(nfa_counts counts) {
  return key_field::items + 3 * counts.takes + counts.rules + 1;
}

template <nfa_counts Counts>
class lazy_dfa {
 public:
  CTLEX_INLINE constexpr lazy_dfa() = default;

  CTLEX_INLINE constexpr bool is_prepared() const { return is_prepared_; }
  CTLEX_INLINE constexpr const nfa_tables& table() const { return *table_; }

  CTLEX_TAGGED constexpr void prepare(const nfa_tables& table) {
    table_ = &table;
    is_prepared_ = true;
    simulation_.prepare(table);
    for (auto& each : keys_) each.reserve(most_key_size(table.counts));
  }

  CTLEX_INLINE constexpr const int* key() const {
    return state_ == no_state ? keys_[turn_].data : cache_.key_of(state_, *table_);
  }

  template <class Char>
  CTLEX_INLINE constexpr void start(run_kind kind, basic_input<Char> text, std::size_t at) {
    const int side =
        table_->sides[(kind == run_kind::backward ? read<false>(text, at) : read<true>(text, at)).column];
    const int cell = cache_.is_in_use() ? static_cast<int>(kind) * table_->side_count + side : no_state;
    state_ = cell == no_state ? no_state : cache_.cells()[cell];
    if (state_ == no_state) make_start(kind, side, cell);
  }

  // Steps from `at` toward `limit`, and calls `matched(place, key)` for each match that ends on the way.
  // Returns false once that does, or no thread is left that could match. `at` is then past the last symbol
  // read.
  template <bool IsBackward, class Char>
  CTLEX_INLINE constexpr bool run(basic_input<Char> text, std::size_t& at, std::size_t limit,
                                  auto&& matched) {
    while (IsBackward ? at > limit : at < limit) {
      if (state_ != no_state && !run_in_cache<IsBackward>(text, at, limit, matched)) return false;
      if (at != limit && !step<IsBackward>(text, at, matched)) return false;
    }
    return true;
  }

  // As run(), for one character, or for the edge of the text.
  template <bool IsBackward, class Char>
  CTLEX_INLINE constexpr bool step(basic_input<Char> text, std::size_t& at, auto&& matched) {
    const std::size_t place = at;
    const next_character next = read<IsBackward>(text, place);
    at = IsBackward ? at - next.length : at + next.length;
    move(text, place, next.first, next.column, IsBackward);
    const bool goes_on = key()[key_field::has_match] == 0 || matched(place, key());
    if (next.second != 0) move(text, place, next.second, table_->column_of[next.second], IsBackward);
    return goes_on && has_hope(key());
  }

  // Puts threads that are known to fail before the others, which then never reach the same nodes.
  CTLEX_TAGGED constexpr void add_doomed(const int* threads, int count) {
    const int* const from = key();
    CTLEX_ASSERT(from[key_field::doomed] == 0);
    int* const to = keys_[turn_ ^= 1].data;
    for (int field = 0; field < key_field::items; ++field) to[field] = from[field];
    for (int index = 0; index < count; ++index) to[key_field::items + index] = threads[index];
    for (int index = 0; index < from[key_field::count]; ++index)
      to[key_field::items + count + index] = from[key_field::items + index];
    to[key_field::doomed] = count;
    to[key_field::count] += count;
    settle(no_state, !cache_.is_resting(*table_));
  }

  // In a search that has no match yet, lets no more threads begin. Returns whether any is alive.
  CTLEX_TAGGED constexpr bool stop_starting() {
    const int* const from = key();
    const int count = from[key_field::count] - 1;
    CTLEX_ASSERT(from[key_field::items + count] == table_->search_start);
    if (count == 0) return false;
    int* const to = keys_[turn_ ^= 1].data;
    for (int index = 0; index < key_field::items + count; ++index) to[index] = from[index];
    to[key_field::count] = count;
    settle(no_state, !cache_.is_resting(*table_));
    return true;
  }

 private:
  static constexpr int no_state = state_cache<Counts>::no_state;

  // Its symbols are in the order of reading.
  struct next_character {
    int first;
    int second;
    int column;  // of the first
    std::size_t length;
  };

  CTLEX_INLINE static constexpr bool has_hope(const int* key) {
    return key[key_field::count] > key[key_field::doomed];
  }

  template <bool IsBackward, class Char>
  CTLEX_TAGGED constexpr next_character read(basic_input<Char> text, std::size_t at) const {
    if (at == (IsBackward ? 0 : text.size)) return {no_symbol, 0, lazy_column::text_edge, 0};
    if (IsBackward)
      at = table_->has_symbols() ? character_start(basic_input<Char>{text.data, at}, at - 1) : at - 1;
    const text_character found = table_->characters.read(text, at);
    const int first = symbol_pair::first(found.symbols);
    const int second = symbol_pair::second(found.symbols);
    if (IsBackward && second != 0) return {second, first, table_->column_of[second], found.length};
    const look_kind kind =
        table_->unit_columns[first] == lazy_column::ask ? close_look_ahead(text, at) : look_kind::other;
    const int column = kind == look_kind::cr        ? lazy_column::cr_before_lf
                       : kind == look_kind::last_lf ? lazy_column::last_lf
                                                    : table_->column_of[first];
    return {first, second, column, found.length};
  }

  // The inner loop. A transition is negative if its state has a match or has no hope. This also returns true
  // at the first one that is unknown.
  template <bool IsBackward, class Char>
  CTLEX_INLINE bool run_in_cache(basic_input<Char> text, std::size_t& at, std::size_t limit, auto&& matched) {
    const int* const cells = cache_.cells();
    const uint16* const column_of = table_->unit_columns;
    std::ptrdiff_t state = state_;
    std::size_t place = at;
    bool goes_on = true;
    for (; goes_on && place != limit; IsBackward ? --place : ++place) {
      CTLEX_COUNT(steps);
      const int next = (cells + column_of[as_byte(text.data[IsBackward ? place - 1 : place])])[state];
      if (next > 0) [[likely]] {
        state = next;
        continue;
      }
      if (next == no_state) break;
      state = -next;
      const int* const key = cache_.key_of(-next, *table_);
      goes_on = (key[key_field::has_match] == 0 || matched(place, key)) && has_hope(key);
    }
    cache_.note_steps(IsBackward ? at - place : place - at);
    state_ = static_cast<int>(state);
    at = place;
    return goes_on;
  }

  template <class Char>
  CTLEX_INLINE constexpr void move(basic_input<Char> text, std::size_t at, int symbol, int column,
                                   bool is_backward) {
    CTLEX_COUNT(steps);
    cache_.note_steps(1);
    if (const int known = state_ == no_state ? no_state : cache_.cells()[state_ + column];
        known != no_state) {
      state_ = known < 0 ? -known : known;
    } else {
      make_successor(text, at, symbol, column, is_backward);
    }
  }

  // ---- Making states

  CTLEX_OUTLINE constexpr void make_start(run_kind kind, int side, int cell) {
    const goal wanted = kind == run_kind::whole_text                       ? goal::whole_text
                        : kind == run_kind::search_for_all                 ? goal::every_rule
                        : kind != run_kind::backward && table_->is_ordered ? goal::first
                                                                           : goal::longest;
    const int thread = kind <= run_kind::prefix     ? table_->start
                       : kind == run_kind::backward ? table_->backward_start
                                                    : table_->search_start;
    const int key[] = {static_cast<int>(wanted), side, 0, 0, 1, thread};
    for (int field = 0; field <= key_field::items; ++field) keys_[turn_].data[field] = key[field];
    settle(cell, !cache_.is_resting(*table_));
  }

  template <class Char>
  CTLEX_OUTLINE constexpr void make_successor(basic_input<Char> text, std::size_t at, int symbol, int column,
                                              bool is_backward) {
    const int* const from = key();
    const bool is_kept = !cache_.is_resting(*table_);
    simulation_.begin_step(at, symbol);
    successor to{keys_[turn_ ^= 1].data, static_cast<goal>(from[key_field::goal]), is_kept};
    to.key[key_field::side] = table_->sides[column];
    for (int index = 0; index < from[key_field::count]; ++index) {
      const int item = from[key_field::items + index];
      if (item == end_of_cohort && !to.end_cohort()) break;
      if (item == table_->search_start && to.wanted == goal::every_rule) {
        start_patterns(text, symbol, column, to);
      } else if (item >= 0 && !follow(item, text, symbol, to)) {
        break;
      }
      if (index + 1 == from[key_field::doomed]) to.doomed = to.cohort = to.count;
    }
    to.finish();
    // A transition is kept only if the state and the column decide it. Backward, neither tells what lies
    // ahead.
    const bool is_decided = !(is_backward ? simulation_.has_looked_ahead : simulation_.has_looked_far);
    settle(is_decided && state_ != no_state ? state_ + column : no_state, is_kept);
  }

  // A key while it is written.
  struct successor {
    int* key;
    goal wanted;
    bool is_kept;
    bool has_match = false;
    int doomed = 0;
    int count = 0;
    int cohort = 0;  // where the last one begins

    CTLEX_INLINE constexpr void add(int item) { key[key_field::items + count++] = item; }

    // Returns whether later cohorts count.
    CTLEX_INLINE constexpr bool end_cohort() {
      if (has_match || count == cohort) return !has_match;
      sort_cohort();
      add(end_of_cohort);
      cohort = count;
      return true;
    }

    CTLEX_INLINE constexpr void sort_cohort() const {
      if (is_kept && wanted != goal::first) sort_threads(key + key_field::items + cohort, count - cohort);
    }

    CTLEX_INLINE constexpr void finish() {
      sort_cohort();
      key[key_field::goal] = static_cast<int>(wanted);
      key[key_field::has_match] = has_match ? 1 : 0;
      key[key_field::doomed] = doomed;
      key[key_field::count] = count;
    }
  };

  // Returns whether the later threads count.
  template <class Char>
  CTLEX_TAGGED constexpr bool follow(int thread, basic_input<Char> text, int symbol, successor& to) {
    const int first_skipping = table_->first_skipping;
    const int count_before = to.count;
    const auto took = [&](int node, int /*marks*/) {
      if (node >= first_skipping && to.wanted == goal::longest && !to.end_cohort()) return;
      to.add(table_->nfa.nexts[node]);
    };
    const auto accepted = [&](int rule, int /*marks*/) {
      if (to.wanted == goal::whole_text && symbol != no_symbol) return true;
      to.has_match = true;
      if (to.wanted == goal::longest || to.wanted == goal::first) return to.wanted == goal::longest;
      // A pattern of a set need match only once, and `a.*` would otherwise stay in every later state.
      const bool is_done = to.wanted == goal::every_rule;
      if (is_done) to.count = count_before;
      to.add(item_for_match(rule));
      return !is_done;
    };
    return simulation_.follow(thread, text, nullptr, took, accepted) || to.wanted != goal::first;
  }

  // As follow() for the search_start of a set, but it leaves out the patterns that cannot begin here.
  template <class Char>
  CTLEX_TAGGED constexpr void start_patterns(basic_input<Char> text, int symbol, int column, successor& to) {
    const int width = starter_words(table_->counts);
    for (int word = 0; word < width; ++word) {
      for (uint64 rest = table_->starters[column * width + word]; rest != 0; rest &= rest - 1)
        follow(table_->entries[64 * word + lowest_bit(rest)], text, symbol, to);
    }
    follow(table_->nfa.nexts[table_->search_start], text, symbol, to);
  }

  // Makes the key just written the current state.
  CTLEX_INLINE constexpr void settle(int cell, bool is_kept) {
    state_ = no_state;
    if (!is_kept) return;
    const int* const made = keys_[turn_].data;
    state_ = cache_.intern(*table_, made, key_field::items + made[key_field::count], cell,
                           made[key_field::has_match] == 0 && has_hope(made) ? 1 : -1);
  }

  const nfa_tables* table_ = nullptr;
  // table_ is not tested, since under -fsanitize=undefined that is no constant for GCC.
  bool is_prepared_ = false;
  int state_ = no_state;  // without one, the key is keys_[turn_]
  int turn_ = 0;
  simulation<Counts> simulation_;
  room<int, Counts, most_key_size(Counts)> keys_[2];
  state_cache<Counts> cache_;
};

}  // namespace ctlex::detail
