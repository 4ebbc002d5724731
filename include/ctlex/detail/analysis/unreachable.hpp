// Finds the rules that never win, and the modes that no rule enters.
//
// A rule wins if a state that some text reaches accepts it. A keyword (automata/keywords.hpp) has no state,
// but always wins. That leaves a doubt about the name rules, whose matches are looked up as keywords: if `a`
// and `b` are keywords, the rule `[ab]` has a state and still can never win. So a name rule must be seen to
// win on some text that is no keyword, or else only the DFA of all the rules can tell.
#pragma once

#include "ctlex/detail/automata/keywords.hpp"
#include "ctlex/detail/automata/look_around.hpp"
#include "ctlex/detail/grammar/warnings.hpp"

namespace ctlex::detail {

// Notes the rules that win in a DFA whose states can all be reached.
class winner_survey {
 public:
  enum standing : unsigned char { loses, in_doubt, wins };

  vec<int> standings;  // by rule
  int doubts = 0;      // how many are in doubt

  constexpr winner_survey(const dfa& automaton, const grammar& rules, const keyword_finder& keywords,
                          bool has_keywords)
      : automaton_(automaton), rules_(rules), keywords_(keywords), has_keywords_(has_keywords) {}

  constexpr void run(auto& passes) {
    passes.once(&winner_survey::note_keywords);
    passes.for_each(automaton_.size(), &winner_survey::note_winners);
  }

  constexpr void serialize(auto& archive) { archive(standings, doubts, endings_); }

 private:
  constexpr cost note_keywords() {
    standings.grow_to(rules_.rules.size + 1, loses);  // one more for code_of_halves
    if (has_keywords_) return standings.size;
    endings_.push(keywords_.last_bytes());
    for (int rule = 0; rule < keywords_.roles.size; ++rule) {
      if (keywords_.roles.data[rule] == keyword_role::none) continue;
      standings.data[rule] = keywords_.roles.data[rule] == keyword_role::keyword ? wins : in_doubt;
      if (standings.data[rule] == in_doubt) ++doubts;
    }
    return 10 + 4 * standings.size;
  }

  constexpr cost note_winners(state_id state) {
    const accept_code code = automaton_.accepts.data[state];
    if (code > 0) note_winner(code);
    for (int ahead = 0; code < 0 && ahead < automaton_.aheads.count(); ++ahead)
      note_winner(automaton_.accepts_before(state, ahead));
    if (has_keywords_ || doubts == 0) return 4;

    // A name rule wins on a text that is no keyword if its state loops, which gives infinitely many texts, or
    // is entered on a byte with which no keyword ends.
    for (const edge& out : automaton_.edges_of(state)) {
      const accept_code next = automaton_.accepts.data[out.target];
      if (next <= 0 || automaton_.is_late(next) || standings.data[next - 1] != in_doubt) continue;
      if (out.target != state && endings_.data[0].includes(out.bytes)) continue;
      standings.data[next - 1] = wins;
      --doubts;
    }
    return 8 + 3 * automaton_.edges_of(state).size;
  }

  constexpr void note_winner(accept_code code) {
    if (code == accepts_nothing) return;
    int& known = standings.data[automaton_.rule_in(code)];
    if (known == loses) known = wins;
  }

  const dfa& automaton_;
  const grammar& rules_;
  const keyword_finder& keywords_;
  bool has_keywords_;      // whether the DFA has states for the keywords
  vec<byte_set> endings_;  // one set, of the keywords' last bytes; a checkpoint takes only arrays and ints
};

// The rules that win for some text ahead in the DFA without the literals, as the second of lexer<"end",
// "end$"> does. Such a rule once compiled even if a literal always beat it, so it gets only a warning.
class lookahead_winners {
 public:
  constexpr explicit lookahead_winners(const look_around_subsets& without_literals)
      : subsets_(without_literals) {}

  constexpr void run(auto& passes) {
    if (!subsets_.is_ordered())
      passes.for_each(subsets_.result.lookahead_accepts.size, &lookahead_winners::note);
  }

  constexpr bool has(int rule) const { return rule < wins_.size && wins_.data[rule] != 0; }

  constexpr void serialize(auto& archive) { archive(wins_); }

 private:
  constexpr cost note(int index) {
    const accept_code code = subsets_.result.lookahead_accepts.data[index];
    if (code == accepts_nothing) return 2;
    wins_.grow_to(code, 0);
    wins_.data[rule_of(code)] = 1;
    return 5;
  }

  const look_around_subsets& subsets_;
  vec<int> wins_;  // by rule
};

// Reports the first rule that never wins, and one that hides it by winning on a text that both match.
class loser_report {
 public:
  const winner_survey* survey = nullptr;
  const look_around_subsets* subsets = nullptr;  // those of the surveyed DFA

  constexpr loser_report(const grammar& rules, const lookahead_winners& tolerated, warning_list& out)
      : rules_(rules), tolerated_(tolerated), out_(out) {}

  constexpr void run(auto& passes) {
    passes.once(&loser_report::find_loser);
    if (loser_ < 0) return;
    if (!subsets->is_ordered()) passes.for_each(subsets->result.size(), &loser_report::find_hider, 1);
    passes.once(&loser_report::report_loser);
  }

  constexpr void serialize(auto& archive) { archive(sets_, loser_, hider_, out_); }

 private:
  constexpr cost find_loser() {
    const cost work = 10 + survey->standings.size;
    for (int rule = 0; rule < rules_.rules.size; ++rule) {
      if (survey->standings.data[rule] != winner_survey::loses) continue;
      const bool is_error = !tolerated_.has(rule);
      if (is_error || loser_ < 0) loser_ = rule;
      if (is_error) break;
    }
    if (loser_ >= 0) sets_ = subsets->positions.sets;
    if (loser_ >= 0 && subsets->is_ordered()) hider_ = subsets->ordered.closure.hiders[loser_];
    return work + sets_.size();
  }

  constexpr cost find_hider(state_id state) {
    if (hider_ >= 0) return 1;
    closure reached(subsets->positions, rules_, sets_);
    cost work = 0;
    for (int ahead = 0; ahead < (subsets->has_anchors() ? subsets->result.aheads.count() : 1); ++ahead) {
      const accept_code winner = subsets->close(reached, state, ahead);
      for (const int rule : reached.accepted) {
        if (rule == loser_ && rule_of(winner) != loser_) hider_ = rule_of(winner);
      }
      work += 30 + 2 * reached.active.size + sets_.take_cost();
    }
    return work;
  }

  constexpr cost report_loser() {
    const entry_index entry = rules_.rules[loser_].entry;
    if (hider_ < 0) {
      rules_.problem.report({reason::unreachable_empty_rule, entry});
    } else if (tolerated_.has(loser_)) {
      out_.hidden_entry = entry;
      out_.hiding_entry = rules_.rules[hider_].entry;
    } else {
      rules_.problem.report({reason::unreachable_rule, entry, -1, rules_.rules[hider_].entry});
    }
    return 10;
  }

  const grammar& rules_;
  const lookahead_winners& tolerated_;
  warning_list& out_;
  position_sets sets_;
  int loser_ = -1;
  int hider_ = -1;
};

// Finds a mode that has rules, and to which no chain of rules leads from mode 0.
class mode_search {
 public:
  constexpr mode_search(const grammar& rules, warning_list& out) : rules_(rules), out_(out) {}

  constexpr void run(auto& passes) {
    passes.for_each(entered_.size, &mode_search::enter_modes_from);
    passes.once(&mode_search::find_stranded_mode);
  }

  constexpr void serialize(auto& archive) { archive(entered_, out_); }

 private:
  constexpr byte_set entered_modes() const {
    byte_set modes{};
    for (const int mode : entered_) modes.add(mode);
    return modes;
  }

  constexpr cost enter_modes_from(int index) {
    byte_set known = entered_modes();
    const int mode = entered_.data[index];
    for (const rule_info& rule : rules_.rules) {
      if (rule.target == 0 || !rule.modes.has(mode) || known.has(rule.target)) continue;
      known.add(rule.target);
      entered_.push(rule.target);
    }
    return 2 * entered_.size + rules_.rules.size;
  }

  constexpr cost find_stranded_mode() {
    const byte_set entered = entered_modes();
    for (const rule_info& rule : rules_.rules) {
      if (out_.has_stranded_mode != 0 || rule.modes.meets(entered)) continue;
      out_.has_stranded_mode = 1;
      out_.stranded_mode = rules_.mode_values[rule.modes.first()];
    }
    return 2 * rules_.rules.size;
  }

  const grammar& rules_;
  warning_list& out_;
  vec<int> entered_ = vec<int>(1, 0);  // the modes that some chain of rules leads to, at first just mode 0
};

}  // namespace ctlex::detail
