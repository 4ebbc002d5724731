// A search that tries all starts at once. Two runs that meet in a state have the same future, so only the one
// that began first is kept. With k states there are at most k runs, and a byte costs at most k steps.
#pragma once

#include "ctlex/detail/base/vec.hpp"
#include "ctlex/detail/scan/end_token.hpp"
#include "ctlex/detail/scan/state_set.hpp"
#include "ctlex/detail/search/span.hpp"

namespace ctlex::detail {

template <layout Layout, class Char>
CTLEX_INLINE constexpr span_found span_of(const tables<Layout>& table, basic_input<Char> text,
                                          longest_match match) {
  return {match.start, without_delay(table, text, match).end};
}

template <layout Layout, class Char>
class lockstep_search {
 public:
  // The leftmost match from `at` on or, if any will do, the first to end. It gives up once no run is alive,
  // since a search has quicker ways to pass over such text. Then `end` is the first start that it has not
  // tried.
  CTLEX_OUTLINE static constexpr span_found from(const tables<Layout>& table, basic_input<Char> text,
                                                 std::size_t at, bool any_will_do) {
    // The most states that a run-time pattern may have would be too many for the stack.
    constexpr bool is_dynamic = Layout.is_dynamic();
    constexpr int room = is_dynamic ? 1024 : 64 * Layout.state_words;
    if (is_dynamic && table.max_rollback >= room) {
      const vec<run> allocated(table.max_rollback + 1, {});
      return lockstep_search(table, text, allocated.data).search(at, any_will_do);
    }
    run on_stack[static_cast<unsigned>(room)];
    return lockstep_search(table, text, on_stack).search(at, any_will_do);
  }

 private:
  struct run {
    unsigned state;
    std::size_t start;
  };

  CTLEX_INLINE constexpr lockstep_search(const tables<Layout>& table, basic_input<Char> text, run* room)
      : table_(table), text_(text), runs_(room) {}

  CTLEX_INLINE constexpr span_found search(std::size_t at, bool any_will_do) {
    span_found best{};
    do {
      if (!best.found()) add({table_.start(0, text_, at), at});
      for (int index = 0; index < count_; ++index) {
        const rule_id rule = table_.accepts(runs_[index].state, text_, at);
        if (rule == no_rule) continue;
        best = span_of(table_, text_, {runs_[index].start, at, rule});
        if (any_will_do) return best;
        count_ = index + 1;  // those that began later cannot win
      }
      at += at < text_.size ? step(table_.read(text_, at)) : 1;
    } while (at <= text_.size && count_ > 0);
    return best.found() ? best : span_found{.end = at};
  }

  // Returns the length of the step.
  CTLEX_INLINE constexpr std::size_t step(text_character next) {
    const int count = count_;
    count_ = 0;
    states_.clear();
    for (int index = 0; index < count; ++index)
      add({table_.step(runs_[index].state, next), runs_[index].start});
    return next.length;
  }

  CTLEX_INLINE constexpr void add(run next) {
    if (next.state == 0 || states_.has(next.state)) return;
    CTLEX_ASSERT(count_ < table_.max_rollback);  // no more runs than live states
    states_.add(next.state);
    runs_[count_++] = next;
  }

  const tables<Layout>& table_;
  basic_input<Char> text_;
  run* runs_;  // in the order of their starts
  int count_ = 0;
  state_set<Layout> states_;
};

}  // namespace ctlex::detail
