// Matching and searching without a DFA, by running the position automaton on a set of threads.
//
// A thread is a position of the pattern, and the offset in the text where its match began. Threads are kept
// in order of that offset, and the first to reach a position keeps it, which gives the leftmost match.
//
// The threads that are alive at the end of the longest match will fail, or the match would be longer. The
// next search of find_all puts them first in its list, so a new thread that reaches the same position is
// dropped. That does for the NFA what scan/failure_memo.hpp does for a DFA.
#pragma once

#include "ctlex/detail/base/vec.hpp"
#include "ctlex/detail/search/dfa_search.hpp"

namespace ctlex::detail {

// Room for one item for each position: inside the owner for a static pattern, on the heap (0) for a dynamic
// one.
template <class T, int Capacity>
struct position_room : inline_vec<T, Capacity> {
  CTLEX_INLINE constexpr position_room() = default;
  CTLEX_INLINE constexpr void reserve(int /*count*/) {}
};
template <class T>
struct position_room<T, 0> : vec<T> {};

template <int Capacity, class Char>
class nfa_simulation {
 public:
  using position_list = position_room<uint16, Capacity>;

  CTLEX_TAGGED constexpr nfa_simulation(const nfa_tables& table, basic_input<Char> text)
      : table_(table), text_(text) {
    for (auto& each : threads_) each.reserve(table.size);
    pending_.reserve(table.size);
    visited_at_.reserve(table.size);
    for (int position = 0; position < table.size; ++position) visited_at_.data[position] = nowhere;
  }

  // The leftmost-longest match that begins between the offsets `first` and `last`, inclusive. `failed` has
  // the positions of the threads that are known to fail, as they stand at offset `at`. If there is a match,
  // it is replaced by those at the match's end.
  CTLEX_OUTLINE constexpr span_found run(position_list& failed, std::size_t at, std::size_t first,
                                         std::size_t last) {
    for (int i = 0; i < failed.size; ++i) {
      visited_at_.data[failed.data[i]] = at;
      threads_[0].data[threads_[0].size++] = {failed.data[i], nowhere};
    }
    for (int turn = 0;; turn ^= 1) {
      thread_list& current = threads_[turn];
      if (!best_.found() && at >= first && at <= last) follow(table_.size - 1, at, at, current);
      if (best_.found() && best_.end == at) keep_positions(current, failed);
      const bool has_hope = current.size > 0 && current.data[current.size - 1].start != nowhere;
      if (at == text_.size || (!has_hope && (best_.found() || at >= last))) return best_;
      const text_character next = table_.characters.read(text_, at);
      at += next.length;
      step(current, symbol_pair::first(next.symbols), at, threads_[turn ^ 1]);
      if (const int second = symbol_pair::second(next.symbols); second != 0) {
        turn ^= 1;
        step(threads_[turn], second, at, threads_[turn ^ 1]);
      }
    }
  }

 private:
  static constexpr std::size_t nowhere = span_found::nowhere;

  struct thread {
    uint16 position;
    std::size_t start;  // nowhere if it is known to fail
  };
  using thread_list = position_room<thread, Capacity>;

  // `at` is the place after the symbol's character.
  CTLEX_TAGGED constexpr void step(const thread_list& current, int symbol, std::size_t at,
                                   thread_list& next) {
    next.size = 0;
    for (int i = 0; i < current.size; ++i) {
      const thread& each = current.data[i];
      if (best_.found() && each.start != nowhere && each.start > best_.begin) return;
      CTLEX_COUNT(steps);
      if (table_.labels[table_.positions[each.position].value].has(symbol))
        follow(each.position, each.start, at, next);
    }
  }

  // Adds the followers of a position, passing through the anchors that hold.
  CTLEX_TAGGED constexpr void follow(int from, std::size_t start, std::size_t at, thread_list& out) {
    for (;; from = pending_.data[--pending_.size]) {
      for (int i = table_.positions[from].first_follower; i < table_.positions[from].end_follower; ++i) {
        const uint16 next = table_.followers[i];
        if (visited_at_.data[next] == at) continue;
        visited_at_.data[next] = at;
        const nfa_position& found = table_.positions[next];
        if (found.kind == nfa_position::consumes) {
          out.data[out.size++] = {next, start};
        } else if (found.kind == nfa_position::accepts) {
          best_ = {start, at};
        } else if (holds(found.value, table_.labels, table_.characters.around(text_, at))) {
          pending_.data[pending_.size++] = next;
        }
      }
      if (pending_.size == 0) return;
    }
  }

  CTLEX_INLINE constexpr void keep_positions(const thread_list& current, position_list& failed) const {
    failed.size = 0;
    failed.reserve(table_.size);
    for (int i = 0; i < current.size; ++i) {
      const thread& each = current.data[i];
      if (each.start == nowhere || each.start <= best_.begin) failed.data[failed.size++] = each.position;
    }
  }

  const nfa_tables& table_;
  basic_input<Char> text_;
  span_found best_{};
  thread_list threads_[2];
  position_list pending_;
  position_room<std::size_t, Capacity> visited_at_;
};

// The counterpart of dfa_searcher.
template <int Capacity>
class nfa_searcher {
 public:
  using table_type = nfa_tables;
  template <class Char>
  using code_type = decltype(nullptr);  // there is no direct code

  CTLEX_INLINE constexpr nfa_searcher() = default;

  template <class Char>
  CTLEX_INLINE static constexpr bool matches(const nfa_tables& table, code_type<Char> code,
                                             basic_input<Char> text) {
    const span_found longest = prefix(table, code, text);
    return longest.found() && longest.end == text.size;
  }

  template <class Char>
  CTLEX_INLINE static constexpr span_found prefix(const nfa_tables& table, code_type<Char> /*code*/,
                                                  basic_input<Char> text) {
    nfa_searcher fresh;
    return nfa_simulation<Capacity, Char>(table, text).run(fresh.failed_, 0, 0, 0);
  }

  template <class Char>
  CTLEX_INLINE static constexpr span_found search(const nfa_tables& table, code_type<Char> code,
                                                  basic_input<Char> text) {
    nfa_searcher fresh;
    return fresh.next_match(table, code, text, 0);
  }

  template <class Char>
  CTLEX_INLINE constexpr span_found next_match(const nfa_tables& table, code_type<Char> /*code*/,
                                               basic_input<Char> text, std::size_t at) {
    const span_found found =
        nfa_simulation<Capacity, Char>(table, text).run(failed_, failed_at_, at, text.size);
    failed_at_ = found.end;
    return found;
  }

 private:
  position_room<uint16, Capacity> failed_;
  std::size_t failed_at_ = 0;
};

}  // namespace ctlex::detail
