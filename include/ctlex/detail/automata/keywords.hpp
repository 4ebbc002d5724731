// Finds the literals that need no states of their own, which are called keywords.
//
// Literals are most of a big lexer's DFA. But `if` also matches `[a-z]+`, so leaving it out changes no
// token's length: the scanner matches a name, then looks it up. `[a-z]+` is then called a name rule. That
// works wherever the DFA of the other rules gives the literal's text to a later rule, in each of the
// literal's modes.
#pragma once

#include "ctlex/detail/automata/dfa.hpp"
#include "ctlex/detail/automata/literals.hpp"

namespace ctlex::detail {

namespace keyword_role {
inline constexpr int none = 0;
inline constexpr int keyword = 1;
inline constexpr int name_rule = 2;  // its matches must be looked up
}  // namespace keyword_role

class keyword_finder {
 public:
  const literal_list& literals;
  vec<int> chosen;           // the keywords, as indices into literals.items
  vec<expression> rejected;  // the other literals
  vec<int> roles;            // by rule_index; empty if there are no literals

  // `others` is the DFA of the rules that are no literals.
  constexpr keyword_finder(const literal_list& listed, const expression_list& expressions, const dfa& others)
      : literals(listed), rules_(expressions.patterns.rules), expressions_(expressions), others_(others) {}

  constexpr void run(auto& passes) { passes.for_each(literals.items.size, &keyword_finder::try_literal); }

  constexpr int role_of(rule_index rule) const {
    return roles.size == 0 ? keyword_role::none : roles.data[rule];
  }

  // The bytes with which a keyword can end.
  constexpr byte_set last_bytes() const {
    byte_set found{};
    for (const int index : chosen) {
      const literal_info& item = literals.items.data[index];
      const input text = text_of(item);
      int last = as_byte(text.data[text.size - 1]);
      if (last >= 0x80 && letters_.has_symbols()) {
        const std::size_t start = character_start(text, text.size - 1);
        const spelling spelled = letters_.spell(decode_utf8(text.data + start, text.size - start).code_point);
        last = spelled.items[spelled.size - 1];
      }
      found.add(last);
      if (item.ignores_case && is_letter(last)) found.add(last - 32);
    }
    return found;
  }

  constexpr void serialize(auto& archive) { archive(chosen, rejected, roles); }

 private:
  constexpr input text_of(const literal_info& item) const {
    return {literals.text.data + item.text_begin, static_cast<std::size_t>(item.length)};
  }

  constexpr cost try_literal(int index) {
    if (index == 0) roles.grow_to(rules_.rules.size, keyword_role::none);
    const literal_info& item = literals.items.data[index];
    work_ = 20;
    if (!item.is_candidate || is_quicker_as_state(item) || !is_given_to_name_rules(item)) {
      rejected.push(item.source);
      return work_;
    }
    chosen.push(index);
    roles.data[item.source.rule] = keyword_role::keyword;
    for (const state_id state : states_)
      roles.data[rule_of(others_.accepts.data[state])] = keyword_role::name_rule;
    return work_;
  }

  // A mark such as `(` also matches a rule for any character. But it needs only one state, where a lookup
  // would slow the commonest tokens. That does not count in a grammar that asks for few states or small
  // tables.
  constexpr bool is_quicker_as_state(const literal_info& item) const {
    return item.length == 1 && !word_bytes.has(as_byte(literals.text.data[item.text_begin])) &&
           rules_.max_states >= limits::default_states && !rules_.has(role::compact);
  }

  // The lookup only replaces the name rule by the keyword's. So neither may skip, change the mode or have
  // trailing context.
  constexpr bool is_plain_token(rule_index rule) const {
    const entry& item = rules_.entry_of(rule);
    return item.what != role::skip && item.with.change == mode_change::none &&
           !expressions_.has_context(rule);
  }

  // Whether, in each of its modes, the DFA of the other rules gives the literal's text to a later rule.
  // Leaves in states_ the states in which that text can end.
  constexpr bool is_given_to_name_rules(const literal_info& item) {
    const rule_index rule = item.source.rule;
    if (!is_plain_token(rule)) return false;
    begin_at_starts(rules_.rules.data[rule].modes);
    if (!read(text_of(item), item.ignores_case)) return false;
    for (const state_id state : states_) {
      const accept_code code = others_.accepts.data[state];
      const rule_index other = rule_of(code);
      if (other < rule || others_.is_late(code) || !is_plain_token(other) || may_win_late(rule, other))
        return false;
    }
    return true;
  }

  // A rule with a long lookahead may be accepted late, and must not then take a keyword's text from a name
  // rule.
  constexpr bool may_win_late(int first, int last) {
    for (int rule = first; others_.outcomes.count > 0 && rule <= last; ++rule, ++work_) {
      if (expressions_.patterns.trees.data[rule].has_long_lookahead) return true;
    }
    return false;
  }

  constexpr void begin_at_starts(const byte_set& modes) {
    states_.size = 0;
    for (int mode = 0, count = rules_.mode_count(); mode < count; ++mode, ++work_) {
      if (!modes.has(mode)) continue;
      for (int behind = 0, width = others_.behinds.count(); behind < width; ++behind) {
        const state_id start = others_.starts.data[mode * width + behind];
        if (states_.size == 0 || states_.data[states_.size - 1] != start) states_.push(start);
      }
      work_ += 6;
    }
  }

  constexpr bool read(input text, bool ignores_case) {
    for (std::size_t at = 0; at < text.size;) {
      const int byte = as_byte(text.data[at]);
      if (byte < 0x80 || !letters_.has_symbols()) {
        if (!step(byte, ignores_case)) return false;
        if (++at == 1 && states_.size == 1) at = end_of_loop(text, ignores_case);
        continue;
      }
      const decoded next = decode_utf8(text.data + at, text.size - at);
      const spelling spelled = letters_.spell(next.code_point);
      work_ += 40;
      if (!step(spelled.items[0], false) || (spelled.size > 1 && !step(spelled.items[1], false)))
        return false;
      at += static_cast<std::size_t>(next.length);
    }
    return true;
  }

  // After its first byte a keyword mostly stays in a name's one state. Returns how far the text surely does.
  constexpr std::size_t end_of_loop(input text, bool ignores_case) const {
    byte_set stays = others_.bytes_between(states_.data[0], states_.data[0]);
    constexpr uint64 lower_case = 0x07FF'FFFE'0000'0000;  // in the second word, 32 bits above the capitals
    // A letter stays only if its capital does too.
    if (ignores_case) stays.words[1] &= ~lower_case | stays.words[1] << 32;
    std::size_t at = 1;
    while (at < text.size && (text.data[at] & 0x80) == 0 &&
           (stays.words[text.data[at] >> 6] >> (text.data[at] & 63) & 1) != 0)
      ++at;
    return at;
  }

  // Moves every state on by a byte, in both its cases if they count. Returns false if one dies, or if there
  // are too many to be worth following.
  constexpr bool step(int byte, bool ignores_case) {
    constexpr int most_states = 64;
    constexpr cost most_work = 60'000;
    for (int i = 0, count = states_.size; i < count; ++i) {
      const state_id state = states_.data[i];
      const int at = others_.find_edge(state, byte);
      if (at < 0) return false;
      work_ += 5 + (at - others_.first_edge.data[state]) / 2;
      states_.data[i] = others_.edges.data[at].target;
      if (!ignores_case || !is_letter(byte) || others_.edges.data[at].bytes.has(byte - 32)) continue;
      const state_id upper = others_.next(state, byte - 32);
      if (upper == dead_state || states_.size >= most_states) return false;
      states_.push(upper);
    }
    if (states_.size > 1) remove_repeats();
    return work_ < most_work;
  }

  constexpr void remove_repeats() {
    int kept = 0;
    for (const state_id state : states_) {
      int at = 0;
      while (at < kept && states_.data[at] != state) ++at;
      work_ += 2 + at / 4;
      if (at == kept) states_.data[kept++] = state;
    }
    states_.size = kept;
  }

  const grammar& rules_;
  const expression_list& expressions_;
  const alphabet& letters_ = expressions_.classes.letters;
  const dfa& others_;
  vec<state_id> states_;
  cost work_ = 0;  // for the current literal
};

}  // namespace ctlex::detail
