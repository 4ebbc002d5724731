// Makes the window_plan of one mode. scan/windows.hpp guesses that a token is a run of word bytes, of digits
// or of space; or a quoted text; or else one byte. This finds in the DFA when that guess is right.
//
// Which bytes count as word bytes, digits, space or the quote affects only speed. What is proved is that a
// first byte is *easy*: whatever the guessed token that starts with it, the DFA reads all of that and accepts
// one fixed rule. It then dies on the next byte, unless that is one of the first byte's *exits*. All other
// first bytes always conflict.
//
// With the rules `[a-z]+` and `[a-z]+:`, the letters are easy and `:` is their exit.
#pragma once

#include "ctlex/detail/tables/byte_tests.hpp"
#include "ctlex/detail/tables/rule_table.hpp"

namespace ctlex::detail {

class window_planner {
 public:
  constexpr window_planner(const dfa& automaton, const rule_data& rules, bool has_symbols)
      : automaton_(automaton), rules_(rules), has_symbols_(has_symbols) {}

  constexpr cost work() const { return work_; }
  constexpr bool has_easy_tokens() const { return has_easy_tokens_; }

  constexpr const window_plan& plan(int mode) {
    for (int byte = 0; byte < 256; ++byte)
      plan_.conflicts[byte] = plan_.memberships[byte] = window_plan::always;
    find_openings(mode);
    plan_.opening_count = openings_.size;
    choose_word_and_digits();
    choose_space();
    for (const edge& opening : openings_) {
      if (work_ > most_work) break;
      plan_opening(opening.target, opening.bytes - plan_.extend_space);
    }
    return plan_;
  }

 private:
  static constexpr cost most_work = 50'000;  // past this, no more first bytes are made easy
  static constexpr int most_exit_sets = 31;
  static constexpr byte_set digits = byte_set::range('0', '9');

  // A family is a state and all those that it reaches on the bytes of a run. This is what holds for them all.
  struct family {
    bool accepts_alike = true;  // they accept one rule, for which is_token() holds
    bool is_skipped = true;
    bool is_closed = true;  // no byte of the run leads to the dead state
    byte_set exits{};       // the other bytes on which one of them has a transition
  };

  // ---- The DFA

  constexpr int rule_at(state_id state) const { return rules_.accepting_rules.data[state]; }
  constexpr unsigned action_at(state_id state) const {
    return static_cast<unsigned>(rules_.actions.data[rule_at(state)]);
  }
  constexpr bool is_skipped(state_id state) const { return action_at(state) == action::skip; }
  constexpr bool is_token(state_id state) const {
    return rule_at(state) != no_rule && (action_at(state) & ~action::error) == 0;
  }
  constexpr byte_set loop_of(state_id state) const { return automaton_.bytes_between(state, state); }

  // Windows see bytes, and cannot tell which symbol one begins. So no guess that has such a byte is easy, and
  // if one symbol is an exit, all those bytes are.
  constexpr byte_set bytes_of_exits(const byte_set& exits) const {
    return has_symbols_ && exits.meets(outside_ascii) ? exits | outside_ascii : exits;
  }

  // An opening is an edge out of the start state. With anchors the start state depends on the byte before the
  // token, so only the bytes on which all the start states agree are kept.
  constexpr void find_openings(int mode) {
    const state_id start = automaton_.start(mode, look_kind::other);
    for (const edge& out : automaton_.edges_of(start)) {
      byte_set agreed = has_symbols_ ? out.bytes - outside_ascii : out.bytes;
      for (int behind = 0; rules_.has_anchors != 0 && behind < automaton_.behinds.count(); ++behind) {
        const state_id other = automaton_.start(mode, behind);
        if (other == start) continue;
        agreed = agreed & automaton_.bytes_between(other, out.target);
        work_ += 5 + automaton_.edges_of(other).size / 4;
      }
      if (agreed.any()) openings_.push({agreed, out.target});
      work_ += 40;
    }
  }

  constexpr family family_of(state_id first, const byte_set& run) {
    constexpr int most_states = 32;
    constexpr family unknown{false, false, false, {}};
    family found;
    state_id members[most_states]{first};
    for (int visited = 0, count = 1; visited < count; ++visited) {
      const state_id state = members[visited];
      found.accepts_alike = found.accepts_alike && is_token(state) && rule_at(state) == rule_at(first);
      found.is_skipped = found.is_skipped && is_skipped(state);
      if (work_ > most_work || !(found.accepts_alike || found.is_skipped)) return unknown;
      byte_set live{};
      for (const edge& out : automaton_.edges_of(state)) {
        live = live | out.bytes;
        work_ += 8;
        if (!out.bytes.meets(run)) continue;
        int known = 0;
        while (known < count && members[known] != out.target) ++known;
        if (known == most_states) return unknown;
        if (known == count) members[count++] = out.target;
      }
      found.is_closed = found.is_closed && live.includes(run);
      found.exits = found.exits | (live - run);
    }
    return found;
  }

  // ---- The sets

  // As much of the set as vector code can test.
  constexpr window_set testable(byte_set bytes) {
    if (!bytes.includes(outside_ascii)) bytes = bytes - outside_ascii;
    byte_set starts = range_starts(bytes);
    if (!starts.any() || starts.count() > window_set::most_ranges) return {};
    window_set set{bytes, {}, 0};
    for (; starts.any(); starts = starts - byte_set::of(starts.first()), work_ += 40) {
      constexpr uint32 four_times = 0x01010101;
      const byte_range_test range = range_from(bytes, starts.first());
      set.ranges[set.range_count++] = {static_cast<uint8>(127 - range.first - range.span) * four_times,
                                       static_cast<uint8>(126 - range.span) * four_times};
    }
    return set;
  }

  // Words are those of the opening whose target loops on the most bytes that also lead to it, blanks aside.
  // Digits make runs of their own, unless they start words.
  constexpr void choose_word_and_digits() {
    constexpr int most_blanks = 8;  // a wider run that has the blank, such as [^,]+, is text and not space
    edge best{};
    int best_score = 1;
    for (const edge& opening : openings_) {
      const int score = is_token(opening.target) ? (loop_of(opening.target) & opening.bytes).count() : 0;
      if (score <= best_score || (opening.bytes.has(' ') && score <= most_blanks)) continue;
      best = opening;
      best_score = score;
    }
    const byte_set word = loop_of(best.target);
    plan_.word = testable(word.includes(digits) ? word : word - digits);
    if (!(plan_.word.members & best.bytes).includes(digits)) plan_.digit = testable(digits);
  }

  // Space is the opening that has the blank. If possible it also takes in other bytes that are skipped.
  constexpr void choose_space() {
    byte_set blanks{};
    byte_set skipped{};
    for (const edge& opening : openings_) {
      if (opening.bytes.has(' ')) blanks = opening.bytes;
      if (is_skipped(opening.target) && opening.bytes.includes(automaton_.live_bytes(opening.target)))
        skipped = skipped | opening.bytes;
    }
    const byte_set taken = plan_.word.members | plan_.digit.members | outside_ascii;
    if (try_to_skip((blanks | skipped) - taken) || try_to_skip(blanks - taken)) return;
    for (const edge& opening : openings_) {
      if (opening.bytes.has(' ') && loop_of(opening.target).includes(blanks))
        plan_.space = testable(blanks - taken);
    }
  }

  // A run of skipped bytes may be several matches, as " \n" is with skip(" ") and skip("\n"). If every state
  // on the way accepts a skip, none rolls back, and only the last match can reach beyond the run.
  constexpr bool try_to_skip(const byte_set& space) {
    byte_set exits{};
    for (const edge& opening : openings_) {
      if (!opening.bytes.meets(space)) continue;
      const family found = family_of(opening.target, space);
      if (!found.is_skipped) return false;
      exits = exits | found.exits;
    }
    plan_.space = testable(space);
    if (!plan_.space.members.any()) return false;
    plan_.skipped_space = all_bits;
    plan_.extend_space = bytes_of_exits(exits);
    return true;
  }

  // ---- The first bytes

  constexpr void plan_opening(state_id first, const byte_set& bytes) {
    const byte_set& word = plan_.word.members;
    const byte_set& digit = plan_.digit.members;
    const byte_set& space = plan_.space.members;
    const byte_set runs = word | digit | space;
    if (bytes.meets(runs)) {
      plan_run(first, bytes & digit, digit);
      plan_run(first, (bytes & word) - digit, word);
      plan_run(first, bytes & space, space);
    }
    const byte_set others = bytes - runs;
    if (others.any() && !try_to_quote(first, others) && is_token(first))
      make_easy(others, first, automaton_.live_bytes(first));
  }

  constexpr void plan_run(state_id first, const byte_set& firsts, const byte_set& run) {
    if (!firsts.any()) return;
    const family found = family_of(first, run);
    if (found.accepts_alike && found.is_closed) make_easy(firsts, first, found.exits);
  }

  // After the quote, the DFA is in `first` and then loops in `inside`. From either, the quote must end the
  // token.
  constexpr bool try_to_quote(state_id first, const byte_set& quote) {
    if (automaton_.edges_of(first).size < 2 || plan_.quotable.members.any() || quote.count() != 1)
      return false;
    const state_id inside = automaton_.next(first, 'x');
    const state_id closed = automaton_.next(inside, quote.first());
    const state_id closed_empty = automaton_.next(first, quote.first());
    const byte_set body = loop_of(inside) & automaton_.bytes_between(first, inside);
    if (!is_token(closed) || rule_at(closed_empty) != rule_at(closed) || !body.any() || body.meets(quote) ||
        quote.meets(outside_ascii))
      return false;
    plan_.quotable = testable((body | quote) - byte_set::of(0));  // one range cannot hold all bytes
    if (!plan_.quotable.members.any()) return false;
    plan_.quote = static_cast<char>(quote.first());
    make_easy(quote, closed, automaton_.live_bytes(closed) | automaton_.live_bytes(closed_empty));
    return true;
  }

  constexpr void make_easy(const byte_set& firsts, state_id accepting, const byte_set& exits) {
    const uint32 conflict = exits.any() ? bit_for(bytes_of_exits(exits)) : 0;
    const auto rule = static_cast<uint16>(rule_at(accepting));
    int members[256];
    const int count = firsts.list(members);
    for (int i = 0; i < count; ++i) plan_.conflicts[members[i]] = conflict, plan_.rules[members[i]] = rule;
    has_easy_tokens_ = true;
    work_ += 30 + 3 * count;
  }

  // Once the bits run out, the last stands for a union of sets. That only makes more tokens conflict.
  constexpr uint32 bit_for(const byte_set& exits) {
    int index = 0;
    while (index < exit_sets_.size && exit_sets_.data[index] != exits) ++index;
    const uint32 bit = uint32{1} << smaller(index, most_exit_sets - 1);
    work_ += 2 * index;
    if (index < exit_sets_.size) return bit;
    exit_sets_.push(exits);
    int members[256];
    const int count = exits.list(members);
    for (int i = 0; i < count; ++i) plan_.memberships[members[i]] |= bit;
    work_ += 2 * count;
    return bit;
  }

  const dfa& automaton_;
  const rule_data& rules_;
  bool has_symbols_;
  cost work_ = 1000;
  vec<edge> openings_;
  vec<byte_set> exit_sets_;
  window_plan plan_{};
  bool has_easy_tokens_ = false;
};

}  // namespace ctlex::detail
