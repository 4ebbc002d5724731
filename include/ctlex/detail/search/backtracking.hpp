// Finds the groups of a short match where there is no tagged DFA, by trying the NFA's paths in their order.
// No node is tried twice at one place, so that takes no more steps than a simulation. But it stops at the
// first path that matches, and has one set of registers in all, where a simulation copies a set for each
// thread.
#pragma once

#include "ctlex/detail/base/inline_vec.hpp"
#include "ctlex/detail/search/tagged_run.hpp"

namespace ctlex::detail {

template <class Char>
class backtracker {
 public:
  enum class result : unsigned char { no_match, match, too_large };

  CTLEX_INLINE backtracker(const nfa_tables& table, const capture_task<Char>& task)
      : table_(table), task_(task) {}

  CTLEX_OUTLINE result find_groups(const Char** registers, int tag_count) {
    const auto nodes = static_cast<std::size_t>(table_.counts.nodes);
    if (task_.end - task_.begin >= most_visits / nodes || table_.counts.lookaheads > 0 ||
        table_.characters.has_pairs())
      return result::too_large;
    for (std::size_t word = 0; word * 64 < (task_.end - task_.begin + 1) * nodes; ++word) visited_[word] = 0;
    untried_[0] = {table_.start, 0, 0};
    for (untried_count_ = 1; untried_count_ > 0;) {
      const result found = follow(untried_[--untried_count_]);
      if (found == result::no_match) continue;
      for (int tag = 0; tag < tag_count; ++tag) registers[tag] = nullptr;
      for (int index = 0; index < mark_count_; ++index)
        registers[marks_[index].tag] = task_.text.data + task_.begin + marks_[index].offset;
      return found;
    }
    return result::no_match;
  }

 private:
  // These keep it within 7 KB of stack.
  static constexpr std::size_t most_visits = 1 << 15;
  static constexpr int most_untried = 256;
  static constexpr int most_marks = 192;

  struct choice {
    int node;
    uint16 offset;  // from the task's begin
    uint16 mark_count;
  };

  struct mark {
    uint16 tag;
    uint16 offset;
  };

  CTLEX_INLINE result follow(choice from) {
    const ordered_nfa nfa = table_.nfa;
    const basic_input<Char> match{task_.text.data + task_.begin, task_.end - task_.begin};
    std::size_t at = from.offset;
    mark_count_ = from.mark_count;
    text_character next = read(match, at);
    for (int node = from.node, following = 0;; node = following) {
      CTLEX_COUNT(steps);
      const int kind = nfa.kinds[node];
      const int value = nfa.values[node];
      following = nfa.nexts[node];
      if (!is_first_visit(node, at)) return result::no_match;
      if (kind == nfa_node::fork) {
        if (fails_at_once(nfa, value, next)) continue;
        if (!fails_at_once(nfa, following, next) && !put_off(following, at)) return result::too_large;
        following = value;
      } else if (kind == nfa_node::take) {
        if (fails_at_once(nfa, node, next)) return result::no_match;
        next = read(match, at += next.length);
      } else if (kind == nfa_node::accept) {
        return at == match.size ? result::match : result::no_match;
      } else if (kind == nfa_node::mark) {
        if (mark_count_ == most_marks) return result::too_large;
        marks_[mark_count_++] = {static_cast<uint16>(value), static_cast<uint16>(at)};
      } else if (kind == nfa_node::test &&
                 !holds(value, nfa.labels, table_.characters.around(task_.text, task_.begin + at))) {
        return result::no_match;
      }
    }
  }

  // At the end its length is 0.
  CTLEX_INLINE text_character read(basic_input<Char> match, std::size_t at) const {
    return at < match.size ? table_.characters.read(match, at) : text_character{0, 0};
  }

  // Most paths fail at their first character, and need no turn on the stack. This looks past a mark
  // and an anchor, as at the start of (\bword).
  CTLEX_INLINE static bool fails_at_once(const ordered_nfa& nfa, int node, text_character next) {
    if (nfa.kinds[node] == nfa_node::mark) node = nfa.nexts[node];
    if (nfa.kinds[node] == nfa_node::test) node = nfa.nexts[node];
    return nfa.kinds[node] == nfa_node::take &&
           (next.length == 0 || !nfa.labels[nfa.values[node]].has(next.symbols));
  }

  // Returns whether there was room.
  CTLEX_INLINE bool put_off(int node, std::size_t at) {
    if (untried_count_ == most_untried) return false;
    untried_[untried_count_++] = {node, static_cast<uint16>(at), static_cast<uint16>(mark_count_)};
    return true;
  }

  CTLEX_INLINE bool is_first_visit(int node, std::size_t at) {
    const std::size_t visit =
        at * static_cast<std::size_t>(table_.counts.nodes) + static_cast<std::size_t>(node);
    const uint64 before = visited_[visit / 64];
    visited_[visit / 64] |= uint64{1} << visit % 64;
    return before != visited_[visit / 64];
  }

  const nfa_tables& table_;
  const capture_task<Char>& task_;
  int untried_count_ = 0;
  int mark_count_ = 0;
  uint64 visited_[most_visits / 64];
  choice untried_[most_untried];
  mark marks_[most_marks];  // of the current path
};

}  // namespace ctlex::detail
