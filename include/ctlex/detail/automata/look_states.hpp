// The states of a DFA with anchors (look_around.hpp), numbered.
//
// Whether ^ or \b holds depends on the byte behind, so a state whose kernel has an anchor also remembers that
// byte's column.
//
// $ holds before \r\n, but not before a lone \r, and which one it was is known only a byte later. So the
// state after a \r has two kernels: a special one for a \n next, and one for anything else. Likewise \Z holds
// before a \n only if the text ends there, so the state after a \n has a special kernel for the end.
#pragma once

#include "ctlex/detail/automata/dfa.hpp"
#include "ctlex/detail/automata/look_cases.hpp"
#include "ctlex/detail/automata/ordered_kernels.hpp"

namespace ctlex::detail {

struct look_state {
  int kernel;
  int special_kernel;  // differs from `kernel` only after a \r or a \n
  int behind;          // usual_column where no anchor can ask
  state_id older;      // the previous state with the same kernel, or dead_state

  constexpr int kernel_before(look_kind ahead) const {
    const bool is_special = behind == static_cast<int>(look_kind::cr)
                                ? ahead == look_kind::lf || ahead == look_kind::last_lf
                                : ahead == look_kind::text_edge;
    return is_special ? special_kernel : kernel;
  }
};

class look_state_table {
 public:
  vec<look_state> items{1, {}};

  constexpr look_state_table(const position_automaton& automaton, const kernel_table& kernels,
                             ordered_kernels& ordered, const look_cases& cases)
      : automaton_(automaton), kernels_(kernels), ordered_(ordered), cases_(cases) {}

  constexpr state_id number_of(look_state wanted) {
    if (wanted.kernel == 0 && wanted.special_kernel == 0) return dead_state;
    const bool is_asked = has_anchor(wanted.kernel) || wanted.kernel != wanted.special_kernel;
    wanted.behind = is_asked ? cases_.representative_of(wanted.behind) : usual_column;
    state_id& newest = newest_with_kernel_.data[wanted.kernel];
    for (state_id state = newest; state != dead_state; state = items.data[state].older) {
      const look_state& known = items.data[state];
      if (known.special_kernel == wanted.special_kernel && known.behind == wanted.behind) return state;
    }
    wanted.older = newest;
    items.push(wanted);
    return newest = items.size - 1;
  }

  constexpr bool has_anchor(int kernel) {
    while (has_anchor_.size <= kernel) {
      const bool is_found = ordered_.count() > 0 ? ordered_.has_anchor(has_anchor_.size)
                                                 : has_anchor_position(has_anchor_.size);
      has_anchor_.push(is_found ? 1 : 0);
      newest_with_kernel_.push(dead_state);
    }
    return has_anchor_.data[kernel] != 0;
  }

  constexpr void serialize(auto& archive) { archive(items, newest_with_kernel_, has_anchor_); }

 private:
  // The closure goes on into a trailing context, so an anchor in that counts too.
  constexpr bool has_anchor_position(int kernel) const {
    const slice<int> members = kernels_.positions_of(kernel);
    for (int i = 0; i < members.size; ++i) {
      const position& each = automaton_.positions.data[members.data[i]];
      if (each.kind == op::anchor ||
          (each.kind == op::context_start && (each.value & accepting::before_anchor) != 0))
        return true;
    }
    return false;
  }

  const position_automaton& automaton_;
  const kernel_table& kernels_;
  ordered_kernels& ordered_;
  const look_cases& cases_;
  vec<state_id> newest_with_kernel_;
  vec<int> has_anchor_;  // by kernel
};

}  // namespace ctlex::detail
