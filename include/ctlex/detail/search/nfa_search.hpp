// Matching and searching with the lazy DFA. A search reads forward to find where the leftmost match ends, and
// then backward from there to find where it starts.
//
// The threads that are alive just after a match will fail, or the match would end later. If they lived long,
// find_all could read the same text again for each match. So its next search puts them first in its list,
// where they block any new thread that comes to the same node. That does for the NFA what
// scan/failure_memo.hpp does for a DFA.
#pragma once

#include "ctlex/detail/search/candidates.hpp"
#include "ctlex/detail/search/lazy_dfa.hpp"
#include "ctlex/detail/search/span.hpp"
#include "ctlex/detail/search/strategy.hpp"

namespace ctlex::detail {

template <nfa_counts Counts>
struct doomed_threads {
  room<int, Counts, Counts.takes> nodes;
  std::size_t at = 0;  // where they stand

  CTLEX_INLINE constexpr doomed_threads() = default;
};

template <nfa_counts Counts, class Char>
class nfa_search {
 public:
  CTLEX_INLINE constexpr nfa_search(lazy_dfa<Counts>& automaton, const nfa_tables& table,
                                    basic_input<Char> text)
      : dfa_(automaton), text_(text) {
    if (!dfa_.is_prepared()) dfa_.prepare(table);
  }

  CTLEX_TAGGED constexpr bool matches() {
    begin(run_kind::whole_text, 0);
    return finish();
  }

  CTLEX_TAGGED constexpr bool contains() {
    stops_at_match_ = true;
    return find_end(0) != nowhere;
  }

  CTLEX_TAGGED constexpr span_found prefix(std::size_t from) {
    begin(run_kind::prefix, from);
    return finish() ? span_found{from, end_} : span_found{};
  }

  CTLEX_TAGGED constexpr span_found search(std::size_t from) {
    from = find_end(from);
    return from != nowhere ? span_found{start_of_match(from), end_} : span_found{};
  }

  // For find_all, whose searches share `doomed`.
  CTLEX_TAGGED constexpr span_found next_match(std::size_t from, doomed_threads<Counts>& doomed) {
    if (doomed.nodes.size == 0) {
      from = find_end(from);
    } else {
      begin_among(doomed, from);
      finish();
    }
    if (end_ == nowhere) return {};
    const std::size_t end = end_;
    const bool went_far = at_ > end + short_way;
    if (went_far || doomed.nodes.size > 0) renew(doomed, from, went_far);
    end_ = end;
    return {start_of_match(from), end};
  }

  // Calls `add(n)` for each pattern of a set that matches, perhaps more than once.
  CTLEX_TAGGED constexpr void list_matches(run_kind kind, auto&& add) {
    const auto matched = [&add](std::size_t /*place*/, const int* key) {
      for (int index = 0; index < key[key_field::count]; ++index) {
        if (const int item = key[key_field::items + index]; item < 0) add(item_for_match(item));
      }
      return true;
    };
    begin(kind, 0);
    if (dfa_.template run<false>(text_, at_, text_.size, matched))
      dfa_.template step<false>(text_, at_, matched);
  }

 private:
  static constexpr std::size_t nowhere = span_found::nowhere;
  static constexpr std::size_t short_way = 32;

  // Sets end_, and returns a place that is not after the match's start, or nowhere.
  //
  // Threads begin only at one needle's candidates, and are followed until they die. The next threads go on
  // beginning at least as far as that, so no byte is read more than twice.
  CTLEX_TAGGED constexpr std::size_t find_end(std::size_t from) {
    if (!is_rare()) return begin(run_kind::search, from), finish() ? from : nowhere;
    const nfa_tables& table = dfa_.table();
    candidate_finder candidates;
    std::size_t failed_from = from;
    std::size_t failed_at = 0;
    while ((from = candidates.next(table.search, table.has_symbols(), text_, from)) <= text_.size) {
      begin(run_kind::search, from);
      const std::size_t limit = smaller(larger(candidates.last_start + 1, failed_at), text_.size);
      const bool goes_on = advance(limit, limit == text_.size);
      const std::size_t untried = at_;
      if (goes_on && (end_ != nowhere || dfa_.stop_starting())) finish();
      if (end_ != nowhere && failed_at <= end_ + short_way) return from;
      if (end_ != nowhere) {
        // Earlier threads failed far past this match. next_match() must see that, so that it replays and
        // dooms them.
        at_ = larger(at_, failed_at);
        return failed_from;
      }
      if (!goes_on) break;
      failed_from = from;
      failed_at = at_;
      from = untried;
    }
    return end_ = nowhere;
  }

  CTLEX_INLINE constexpr bool is_rare() const {
    return candidate_finder::is_useful<Char>(dfa_.table().search) && lazy_dfa_skips_to(*dfa_.table().search);
  }

  CTLEX_INLINE constexpr void begin(run_kind kind, std::size_t from) {
    dfa_.start(kind, text_, at_ = from);
    end_ = nowhere;
  }

  CTLEX_TAGGED constexpr void begin_among(const doomed_threads<Counts>& doomed, std::size_t from) {
    begin(run_kind::search, from);
    if (doomed.nodes.size == 0) return;
    CTLEX_ASSERT(doomed.at >= from);
    go_to(doomed.at);
    dfa_.add_doomed(doomed.nodes.data, doomed.nodes.size);
  }

  // Goes on until `limit`, or until no match can end later. At the text's end it looks for a last match too.
  // Returns whether it could go on.
  CTLEX_OUTLINE constexpr bool advance(std::size_t limit, bool is_last) {
    const auto matched = [this](std::size_t place, const int* /*key*/) {
      return end_ = place, !stops_at_match_;
    };
    if (!dfa_.template run<false>(text_, at_, limit, matched)) return false;
    if (is_last) dfa_.template step<false>(text_, at_, matched);
    return !is_last;
  }

  // Returns whether there is a match.
  CTLEX_INLINE constexpr bool finish() {
    advance(text_.size, true);
    return end_ != nowhere;
  }

  CTLEX_INLINE constexpr void go_to(std::size_t place) {
    while (at_ < place) advance(place, false);
  }

  // Repeats the search as far as the first character after its match, and keeps the threads from there. It
  // may leave them out if they are all new and soon died.
  CTLEX_TAGGED constexpr void renew(doomed_threads<Counts>& doomed, std::size_t from, bool went_far) {
    const std::size_t end = end_;
    if (end == text_.size) {
      doomed.nodes.size = 0;
      return;
    }
    begin_among(doomed, from);
    go_to(dfa_.table().is_utf8 ? character_end(text_, end) : end + 1);
    const int* const key = dfa_.key();
    doomed.nodes.size = 0;
    doomed.nodes.reserve(dfa_.table().counts.takes);
    doomed.at = at_;
    for (int index = 0; (went_far || key[key_field::doomed] > 0) && index < key[key_field::count]; ++index) {
      if (const int item = key[key_field::items + index]; item >= 0)
        doomed.nodes.data[doomed.nodes.size++] = item;
    }
  }

  CTLEX_TAGGED constexpr std::size_t start_of_match(std::size_t from) {
    std::size_t start = nowhere;
    const auto matched = [&start](std::size_t place, const int* /*key*/) { return start = place, true; };
    dfa_.start(run_kind::backward, text_, at_ = end_);
    if (dfa_.template run<true>(text_, at_, from, matched)) dfa_.template step<true>(text_, at_, matched);
    CTLEX_ASSERT(start >= from && start <= end_);
    return start;
  }

  lazy_dfa<Counts>& dfa_;
  basic_input<Char> text_;
  std::size_t at_ = 0;
  std::size_t end_ = nowhere;  // of the last match
  bool stops_at_match_ = false;
};

// The counterpart of dfa_matcher and dfa_searcher, for a template. `Counts` is not on_heap.
template <nfa_counts Counts>
class nfa_searcher {
 public:
  using table_type = nfa_tables;
  template <class Char>
  using code_type = decltype(nullptr);  // there is no direct code

  CTLEX_INLINE constexpr nfa_searcher() = default;

  template <class Char>
  CTLEX_TAGGED static constexpr bool matches(const nfa_tables& table, code_type<Char> /*code*/,
                                             basic_input<Char> text) {
    lazy_dfa<Counts> fresh;
    return nfa_search(fresh, table, text).matches();
  }

  template <class Char>
  CTLEX_TAGGED static constexpr bool contains(const nfa_tables& table, code_type<Char> /*code*/,
                                              basic_input<Char> text) {
    lazy_dfa<Counts> fresh;
    return nfa_search(fresh, table, text).contains();
  }

  template <class Char>
  CTLEX_TAGGED static constexpr span_found prefix(const nfa_tables& table, code_type<Char> /*code*/,
                                                  basic_input<Char> text, std::size_t from) {
    lazy_dfa<Counts> fresh;
    return nfa_search(fresh, table, text).prefix(from);
  }

  template <class Char>
  CTLEX_TAGGED static constexpr span_found search(const nfa_tables& table, code_type<Char> /*code*/,
                                                  basic_input<Char> text, std::size_t from) {
    lazy_dfa<Counts> fresh;
    return nfa_search(fresh, table, text).search(from);
  }

  template <class Char>
  CTLEX_INLINE constexpr span_found next_match(const nfa_tables& table, code_type<Char> /*code*/,
                                               basic_input<Char> text, std::size_t from) {
    return nfa_search(dfa_, table, text).next_match(from, doomed_);
  }

  template <class Char>
  CTLEX_TAGGED static constexpr void list_matches(const nfa_tables& table, basic_input<Char> text,
                                                  bool is_whole, auto&& add) {
    lazy_dfa<Counts> fresh;
    nfa_search(fresh, table, text)
        .list_matches(is_whole ? run_kind::whole_text : run_kind::search_for_all, add);
  }

 private:
  lazy_dfa<Counts> dfa_;
  doomed_threads<Counts> doomed_;
};

}  // namespace ctlex::detail
