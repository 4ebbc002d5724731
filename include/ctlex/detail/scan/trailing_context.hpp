// Where the token ends in a match of r(?=s), when the length of s varies. The lexer's DFA finds only where s
// ends: `a+(?=a+b)` matches all of "aaab", and the token is "aa".
//
// One pass runs the DFA of r. Wherever that accepts, a run of the DFA of s starts. Runs that meet in a state
// have the same future, so only the later one goes on. The answer is the latest start whose run accepts at
// the match's end. If there is none, the token is empty.
//
// There is room for only a few runs. When it is full the oldest is dropped, and is tried in another pass if
// no later one succeeds.
#pragma once

#include "ctlex/detail/tables/format.hpp"

namespace ctlex::detail {

template <layout Layout>
class context_splitter {
 public:
  // `slot` selects the start state of r in the tables, and `slot + 1` that of s.
  CTLEX_OUTLINE static constexpr std::size_t token_end(const tables<Layout>& table, auto text, int slot,
                                                       std::size_t begin, std::size_t end) {
    return split(table, text, slot, begin, end).token_end;
  }

  struct result {
    std::size_t token_end;
    std::size_t looked_until;  // one past the last place at which an anchor looked ahead, or 0
  };

  CTLEX_INLINE static constexpr result split(const tables<Layout>& table, auto text, int slot,
                                             std::size_t begin, std::size_t end) {
    std::size_t looked_until = 0;
    for (std::size_t latest = end;;) {
      context_splitter pass;
      unsigned token = table.start(slot, text, begin);
      for (std::size_t at = begin; at < end;) {
        text_character next = table.read(text, at);
        token = table.step(token, next);
        pass.step(table, next);
        at += next.length;
        if (table.looks_ahead(token)) looked_until = larger(looked_until, at + 1);
        if (at <= latest && table.accepts(token, text, at) != no_rule)
          pass.add(table.start(slot + 1, text, at), at);
      }
      for (int index = 0; index < pass.count_; ++index) {
        const run& each = pass.runs_[index];
        if (table.looks_ahead(each.state)) looked_until = end + 1;
        if (table.accepts(each.state, text, end) != no_rule) return {each.start, looked_until};
      }
      latest = pass.latest_dropped_;
      CTLEX_ASSERT(Layout.has_empty_tokens || latest > begin);  // the match has some split
      if (Layout.has_empty_tokens && latest == 0) return {begin, looked_until};
    }
  }

 private:
  static constexpr int capacity = 16;

  struct run {
    unsigned state;
    std::size_t start;
  };

  CTLEX_INLINE constexpr context_splitter() = default;

  CTLEX_INLINE constexpr void step(const tables<Layout>& table, text_character read) {
    int kept = 0;
    for (int index = 0; index < count_; ++index) {
      const run next{table.step(runs_[index].state, read), runs_[index].start};
      bool is_new = next.state != 0;
      for (int later = 0; later < kept; ++later) is_new = is_new && runs_[later].state != next.state;
      if (is_new) runs_[kept++] = next;
    }
    count_ = kept;
  }

  CTLEX_INLINE constexpr void add(unsigned state, std::size_t start) {
    if (count_ == capacity) latest_dropped_ = runs_[--count_].start;
    for (int index = count_++; index > 0; --index) runs_[index] = runs_[index - 1];
    runs_[0] = {state, start};
  }

  run runs_[capacity]{};  // the latest first
  int count_ = 0;
  std::size_t latest_dropped_ = 0;
};

// A split reads the whole match. So a cursor that peeks at a long one from one word after another would take
// quadratic time, although the failure_memo knows where that match ends. This remembers the last few splits.
//
// If two runs of r meet in a state, r accepts at the same places from there on. So if their matches end at
// one place, and the earlier token ends after the meeting, the later token ends where that one does.
template <layout Layout>
class split_memo {
 public:
  CTLEX_INLINE constexpr split_memo() = default;

  // As context_splitter::token_end.
  CTLEX_OUTLINE constexpr std::size_t token_end(const tables<Layout>& table, auto text, int slot,
                                                std::size_t begin, std::size_t end) {
    split fresh{begin, end, 0, table.start(slot, text, begin), slot};
    if (end - begin > table.max_rollback) {
      if (const split* const known = meet(table, text, fresh)) return known->token_end;
    }
    fresh.token_end = context_splitter<Layout>::token_end(table, text, slot, begin, end);
    if (end - begin > table.max_rollback) known_[count_++ % capacity] = fresh;
    return fresh.token_end;
  }

 private:
  static constexpr unsigned capacity = Layout.is_compact() ? 1 : 4;

  struct split {
    std::size_t at;
    std::size_t match_end;
    std::size_t token_end;
    unsigned state;  // of r's DFA, at `at`
    int slot;

    CTLEX_INLINE constexpr void advance_to(std::size_t place, const tables<Layout>& table, auto text) {
      while (at < smaller(place, match_end)) {
        text_character next = table.read(text, at);
        state = table.step(state, next);
        at += next.length;
      }
    }
  };

  // The remembered split that decides this one, or null. All are tried in step, since some may never meet it.
  CTLEX_INLINE constexpr const split* meet(const tables<Layout>& table, auto text, split run) {
    split others[capacity]{};
    for (unsigned index = 0; index < capacity; ++index) {
      known_[index].advance_to(run.at, table, text);  // the next split will begin no earlier
      if (known_[index].slot == run.slot && known_[index].match_end == run.match_end)
        others[index] = known_[index];
    }
    for (; run.at < run.match_end; run.advance_to(run.at + 1, table, text)) {
      for (unsigned index = 0; index < capacity; ++index) {
        split& other = others[index];
        other.advance_to(run.at, table, text);
        if (other.at == run.at && other.state == run.state && other.token_end > run.at) return known_ + index;
      }
    }
    return nullptr;
  }

  split known_[capacity]{};
  unsigned count_ = 0;
};

}  // namespace ctlex::detail
