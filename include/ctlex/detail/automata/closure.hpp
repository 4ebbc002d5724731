// The closure of a kernel, which is a state's set of positions (kernels.hpp). Positions that consume nothing
// are called markers. The closure steps over those that hold at this place in the text. It gives the
// positions that may take the next byte, and the rule that accepts.
//
// In the textbook the only marker is the end marker #. Here there are also anchors, the ends of
// exceptions and the starts of trailing contexts. Without those, the closure only separates # from the other
// positions.
#pragma once

#include "ctlex/detail/automata/dfa.hpp"
#include "ctlex/detail/automata/kernels.hpp"

namespace ctlex::detail {

class closure {
 public:
  vec<int> active;    // the positions that consume a byte
  vec<int> accepted;  // all the rules that match here

  constexpr closure(const position_automaton& automaton, const grammar& rules, position_sets& sets)
      : automaton_(automaton), rules_(rules), sets_(sets) {}

  // Fills in `active` and `accepted`, and returns what the state accepts.
  constexpr accept_code compute(const kernel_table& kernels, int kernel, surroundings around = {}) {
    separate_markers(kernels.positions_of(kernel));
    accepted.size = rejected_.size = 0;
    if (markers_.size == 0) return accepts_nothing;
    sets_.forget_collected();
    const bool has_context = pass_markers(around, /*enters_contexts=*/false);
    start_mode_ = kernels.items.data[kernel].start_mode;
    // Exceptions apply to the token, so they are known before its context starts.
    if (has_context) pass_markers(around, /*enters_contexts=*/true);
    return accepting_rule();
  }

  // The cost of the last compute(), apart from what position_sets counts itself.
  constexpr cost work() const { return 10 + active.size + (8 + cost{rejected_.size}) * markers_.size; }

 private:
  constexpr void separate_markers(slice<int> kernel) {
    const position* const positions = automaton_.positions.data;
    markers_.size = active.size = 0;
    active.reserve(kernel.size);
    for (int i = 0; i < kernel.size; ++i) {
      const int each = kernel.data[i];
      if (positions[each].kind == op::byte) {
        active.data[active.size++] = each;
      } else {
        markers_.push(each);
      }
    }
  }

  // Steps over the anchors that hold and, if asked, into trailing contexts. Returns whether it
  // met the start of one.
  constexpr bool pass_markers(surroundings around, bool enters_contexts) {
    bool has_context = false;
    for (int i = 0; i < markers_.size; ++i) {
      const position& marker = automaton_.positions.data[markers_.data[i]];
      if (marker.kind == op::accept) continue;
      if (marker.kind == op::reject) add_once(rejected_, marker.rule);
      if (marker.kind == op::context_start) has_context = true;
      if (marker.kind == op::context_start ? !enters_contexts || !may_end_token(marker)
                                           : !passes(marker, around))
        continue;
      reached_.size = 0;
      sets_.collect(marker.followpos, reached_);
      for (const int next : reached_)
        (automaton_.positions.data[next].kind == op::byte ? active : markers_).push(next);
    }
    return has_context;
  }

  constexpr bool passes(const position& marker, surroundings around) const {
    return marker.kind == op::anchor && holds(marker.value, automaton_.labels.sets.data, around);
  }

  constexpr bool may_end_token(const position& marker) const {
    return detail::may_end_token(rules_, marker.rule, marker.value, start_mode_,
                                 rejected_.size > 0 && is_among(rejected_, marker.rule));
  }

  // The earliest rule whose end marker is here, unless one of its exceptions ends here too.
  constexpr accept_code accepting_rule() {
    int winner = rules_.rules.size;
    for (int i = 0; i < markers_.size; ++i) {
      const position& marker = automaton_.positions.data[markers_.data[i]];
      if (marker.kind != op::accept || !may_end_token(marker)) continue;
      if ((marker.value & accepting::half) != 0) return code_of_halves(rules_.rules.size);
      if ((marker.value & accepting::shortest) != 0) stop(marker.rule);
      accepted.push(marker.rule);
      if (marker.rule < winner) winner = marker.rule;
    }
    if (accepted.size == 0) return accepts_nothing;
    if (rules_.use != usage::comparison) return code_of(static_cast<rule_index>(winner));
    matching_pair matching;
    for (const int rule : accepted) matching.add(rule);
    return matching.code(rules_.rules.size);
  }

  // A .shortest() rule that has matched goes no further.
  constexpr void stop(rule_index rule) {
    int kept = 0;
    for (const int each : active) {
      if (automaton_.positions.data[each].rule != rule) active.data[kept++] = each;
    }
    active.size = kept;
  }

  static constexpr bool is_among(const vec<int>& rules, int rule) {
    for (int i = 0; i < rules.size; ++i) {
      if (rules.data[i] == rule) return true;
    }
    return false;
  }

  static constexpr void add_once(vec<int>& rules, int rule) {
    if (!is_among(rules, rule)) rules.push(rule);
  }

  const position_automaton& automaton_;
  const grammar& rules_;
  position_sets& sets_;
  vec<int> markers_;
  vec<int> reached_;
  int start_mode_ = past_token_start;
  vec<int> rejected_;  // the rules of which an exception matches here
};

}  // namespace ctlex::detail
