// The lazy DFAs of a dynamic object. A thread borrows one for a search, so that no cache is ever shared or
// locked, and gives it back with the states that it has made.
#pragma once

#include <atomic>
#include <memory>

#include "ctlex/detail/search/nfa_search.hpp"

namespace ctlex::detail {

class dfa_pool {
  using automaton = lazy_dfa<on_heap>;

 public:
  dfa_pool() = default;
  dfa_pool(const dfa_pool&) = delete;
  dfa_pool& operator=(const dfa_pool&) = delete;
  ~dfa_pool() {
    for (const auto& place : places_) delete place.load();
  }

  // Returns what `task` does with an nfa_search. If that throws, the DFA is dropped, since it may be half
  // changed.
  template <class Char>
  CTLEX_INLINE auto search(const nfa_tables& table, basic_input<Char> text, auto&& task) const {
    std::unique_ptr<automaton> borrowed = borrow();
    const auto result = task(nfa_search(*borrowed, table, text));
    give_back(std::move(borrowed));
    return result;
  }

 private:
  CTLEX_TAGGED std::unique_ptr<automaton> borrow() const {
    for (auto& place : places_) {
      if (place.load(std::memory_order_relaxed) == nullptr) continue;
      if (automaton* const found = place.exchange(nullptr, std::memory_order_acquire))
        return std::unique_ptr<automaton>(found);
    }
    return std::make_unique<automaton>();
  }

  // With more threads at once than there are places, the last DFAs are not kept.
  CTLEX_TAGGED void give_back(std::unique_ptr<automaton> borrowed) const {
    for (auto& place : places_) {
      automaton* empty = nullptr;
      if (place.compare_exchange_strong(empty, borrowed.get(), std::memory_order_release,
                                        std::memory_order_relaxed))
        return static_cast<void>(borrowed.release());
    }
  }

  mutable std::atomic<automaton*> places_[64]{};
};

}  // namespace ctlex::detail
