// For the message about a grammar that is past a limit: which rule made the DFA grow.
#pragma once

#include "ctlex/detail/automata/kernels.hpp"

namespace ctlex::detail {

// The rule whose positions change most often from one state to the next, among the newest states. A rule that
// only loops, such as [a-z]+, has the same positions in all of them. It is -1 if no rule stands out, as when
// the states come from thousands of literals.
//
// `members_of` gives a kernel's positions or threads, and `owner_of` the rule of one.
constexpr int fastest_growing_rule(int rule_count, int kernel_count, auto members_of, auto owner_of) {
  constexpr int most_kernels = 32;
  constexpr int most_members = 6000;  // so that this is one short step
  struct history {
    uint64 now;  // a hash of the rule's positions in the current kernel
    uint64 before;
    int changes;
  };
  vec<history> rules(rule_count, {});
  int fastest = rule_count - 1;
  int examined = 0;
  for (int index = kernel_count - 1, left = most_members; index > 0 && examined < most_kernels && left > 0;
       --index, ++examined) {
    slice<int> members = members_of(index);
    members.size = smaller(members.size, left);
    left -= members.size;
    for (const int each : members) rules.data[owner_of(each)].now += hash_of_position(each);
    for (const int each : members) {
      const int rule = owner_of(each);
      history& seen = rules.data[rule];
      if (seen.now == 0) continue;
      seen = {0, seen.now, seen.changes + (seen.now != seen.before ? 1 : 0)};
      if (seen.changes > rules.data[fastest].changes) fastest = rule;
    }
  }
  return rule_count == 1 || 8 * rules.data[fastest].changes > examined ? fastest : -1;
}

}  // namespace ctlex::detail
