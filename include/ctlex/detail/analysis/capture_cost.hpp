// Bounds what a regex's groups may cost, when the regex is built and before any are asked for.
//
// Where they are found by simulation, a byte takes a few steps for each node of the pattern and each group,
// and for each character of a lookahead.
// That is not bounded by the DFA's size: (?:()()()){400}a has two states. So max_states limits it too.
#pragma once

#include "ctlex/detail/syntax/patterns.hpp"

namespace ctlex::detail {

class capture_cost_check {
 public:
  int position_count = 0;  // set it before run()

  constexpr explicit capture_cost_check(const pattern_list& patterns) : patterns_(patterns) {}

  constexpr void run(auto& passes) { passes.once(&capture_cost_check::check); }
  constexpr void serialize(auto& /*archive*/) {}

 private:
  constexpr cost check() {
    const grammar& rules = patterns_.rules;
    const int groups = patterns_.tree.groups.count;
    // With too many groups `capture` refuses at once, and the other members still work.
    if (groups > limits::groups) return 1;
    const int most = limits::capture_work_per_state * rules.max_states;
    if (cost{larger(patterns_.expanded_size(), position_count)} * groups * patterns_.tree.longest_lookahead >
        most)
      rules.problem.report({reason::too_large_to_capture, rules.rules[0].entry, -1, most});
    return 10;
  }

  const pattern_list& patterns_;
};

}  // namespace ctlex::detail
