// What keeps maximal munch linear.
//
// With the rules `a` and `a+b`, the run of the DFA for each token of "aaaa..." reads to the end of the text
// and rolls back. The cure is to remember the pairs of state and offset from which a run found no match, and
// to stop a later run that comes to one (Reps, 1998). In the example, the run from 0 fails and is remembered.
// At offset 3 the run from 1 is in the loop of `a+`, as the remembered one is. The memo "recognises" it: it
// would fail in the same way, so it ends there.
//
// A table of those pairs would need the heap. So the memo keeps only the failed runs' states at one offset,
// and steps them along the text again.
//
// Moving a memo of n runs over a byte takes n steps. So the new run goes about n bytes ahead for each byte
// that the memo moves, while a copy of it, the follower, stays level with the memo to be compared. The run
// ends when it dies or when the follower is recognised, whichever is first. That never costs more than a few
// times what the run would cost without a memo.
//
// With k states the memo holds at most k runs, and at most k runs pass a byte unrecognised, so a byte costs
// at most a few times k * k steps.
#pragma once

#include "ctlex/detail/base/inline_vec.hpp"
#include "ctlex/detail/scan/state_set.hpp"
#include "ctlex/detail/scan/table_walk.hpp"

namespace ctlex::detail {

inline constexpr int usual_recent_runs = 4;

// Up to `Recent` runs are kept whole, with their matches. That is quicker to step than a set, and lets a
// cursor remember the tokens that it peeked at. Of any others only the states are kept, in a set. A run is
// known to fail only past the end of its match, so the set recognises nothing before the last such end.
//
// With `IsSeldomUsed`, making one writes none of the room for those runs, and copying one takes a loop.
template <layout Layout, int Recent, bool IsSeldomUsed = false>
class failure_memo {
  using run_type = dfa_run<Layout>;

 public:
  // finish() copies the memo if it is not empty or, to save code under `compact`, always.
  CTLEX_INLINE constexpr explicit failure_memo(copying use = copying::possible)
      : failed_(Layout.is_compact() ? copying::possible : use),
        recent_(Layout.is_compact() ? copying::possible : use) {}
  CTLEX_INLINE constexpr failure_memo(const failure_memo&) = default;
  CTLEX_INLINE constexpr failure_memo& operator=(const failure_memo&) = default;

  CTLEX_INLINE constexpr bool empty() const { return failed_.empty() && recent_.size == 0; }

  CTLEX_INLINE constexpr void clear() {
    failed_.clear();
    fails_from_ = 0;
    if constexpr (Recent > 0) recent_.size = 0;
  }

  // Advances `run`. Returns true once it has died or been recognised, and false if it reaches `limit` first.
  CTLEX_INLINE constexpr bool finish(run_type& run, const tables<Layout>& table, auto text,
                                     std::size_t limit) {
    if (!Layout.is_compact() && empty()) return run.advance(table, text, limit);
    const std::size_t start = run.at;
    failure_memo ahead = *this;
    for (run_type follower = run;; follower.step(table, text)) {
      std::size_t lead = 1 + ahead.advance_to(follower.at, table, text);
      if (follower.at == start) {
        *this = ahead;  // the next run will start no earlier
        lead = 1;
      }
      if (ahead.recognises(follower, run)) return true;
      if (run.at >= limit) return false;
      if (run.advance(table, text, smaller(limit, ahead.empty() ? limit : run.at + lead))) return true;
    }
  }

  // Remembers that the run which began as `first` has ended as `last`. It must follow finish() for that run.
  CTLEX_INLINE constexpr void add(run_type first, const run_type& last, const tables<Layout>& table,
                                  auto text) {
    CTLEX_ASSERT(first.at <= last.at && (Recent > 0 || failed_.empty() || failed_at_ == first.at));
    if (!Layout.is_compact() && empty()) *this = failure_memo(copying::possible);
    first.end = last.end;
    first.rule = last.rule;
    if constexpr (Recent > 0) {
      if (recent_.size < Recent) return recent_.push(first);
      // The set is of no use until its runs' matches have ended, so it gets the run whose match ends first.
      for (run_type& kept : recent_.data) {
        if (kept.end < first.end) swap(kept, first);
      }
      advance_set_to(first.at, table, text);
      follow(first, failed_at_, table, text);
    }
    failed_.add(first.state);
    fails_from_ = larger(fails_from_, first.end);
  }

  // Steps the runs that are behind `place` up to it. Returns the number of steps.
  CTLEX_INLINE constexpr std::size_t advance_to(std::size_t place, const tables<Layout>& table, auto text) {
    if constexpr (Recent > 0) {
      for (int index = recent_.size - 1; index >= 0; --index) {
        follow(recent_.data[index], place, table, text);
        if (recent_.data[index].state == 0) recent_.data[index] = recent_.data[--recent_.size];
      }
    }
    return static_cast<std::size_t>(recent_.size) + advance_set_to(place, table, text);
  }

  // The first `count` bytes of the text are gone, and no run is behind them.
  CTLEX_INLINE constexpr void drop(std::size_t count) {
    CTLEX_ASSERT(failed_at_ >= count);
    failed_at_ -= count;
    fails_from_ -= smaller(fails_from_, count);
    for (int index = 0; index < recent_.size; ++index) {
      run_type& kept = recent_.data[index];
      CTLEX_ASSERT(kept.at >= count);
      kept.end = larger(kept.end, kept.at) - count;
      kept.at -= count;
    }
  }

 private:
  CTLEX_INLINE static constexpr void swap(run_type& left, run_type& right) {
    const run_type was_left = left;
    left = right;
    right = was_left;
  }

  CTLEX_INLINE static constexpr void follow(run_type& run, std::size_t place, const tables<Layout>& table,
                                            auto text) {
    while (run.at < place && run.state != 0) run.step(table, text);
  }

  CTLEX_INLINE constexpr std::size_t advance_set_to(std::size_t place, const tables<Layout>& table,
                                                    auto text) {
    std::size_t steps = 0;
    while (failed_at_ < place && !failed_.empty()) {
      text_character next = table.read(text, failed_at_);
      steps += failed_.step(table, next);
      failed_at_ += next.length;
    }
    if (failed_.empty()) failed_at_ = place;
    return steps;
  }

  // Whether a remembered run has the state and the offset of `follower`. If so `run` would end as that one
  // did, so it takes that one's match if it lies further on.
  CTLEX_INLINE constexpr bool recognises(const run_type& follower, run_type& run) const {
    bool is_known = failed_at_ == follower.at && failed_at_ >= fails_from_ && failed_.has(follower.state);
    for (int index = 0; index < recent_.size && !is_known; ++index) {
      const run_type& kept = recent_.data[index];
      is_known = kept.at == follower.at && kept.state == follower.state;
      if (is_known && kept.end > follower.at) run = kept;
    }
    if (is_known) run.at = follower.at;
    return is_known;
  }

  state_set<Layout> failed_;
  std::size_t failed_at_ = 0;   // the offset at which the set's runs stand
  std::size_t fails_from_ = 0;  // no run of the set has a match that ends later
  inline_vec<run_type, Recent, IsSeldomUsed> recent_;
};

}  // namespace ctlex::detail
