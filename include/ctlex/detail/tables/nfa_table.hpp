// For simulate_nfa, the tables are the positions themselves, with their followpos sets listed.
#pragma once

#include "ctlex/detail/automata/positions.hpp"
#include "ctlex/detail/tables/format.hpp"

namespace ctlex::detail {

// format.hpp describes the fields.
struct nfa_data {
  vec<nfa_position> positions;
  vec<int> followers;
  vec<byte_set> labels;
  int is_utf8 = 0;

  constexpr void serialize(auto& archive) { archive(positions, followers, labels, is_utf8); }

  constexpr void store_in(nfa_tables& view, auto& store) const {
    view = {store.template keep<nfa_position>(positions),
            store.template keep<uint16>(followers),
            store.template keep<byte_set>(labels),
            {},
            positions.size,
            is_utf8 != 0};
  }
};

class nfa_builder {
 public:
  constexpr nfa_builder(const position_automaton& automaton, const pattern_list& patterns, nfa_data& out)
      : automaton_(automaton), patterns_(patterns), out_(out) {}

  constexpr void run(auto& passes) {
    passes.once(&nfa_builder::prepare);
    passes.for_each(automaton_.positions.size, &nfa_builder::add_position);
    passes.once(&nfa_builder::add_start);
  }

  constexpr void serialize(auto& archive) { archive(out_, sets_); }

 private:
  constexpr cost prepare() {
    if (automaton_.positions.size > limits::simulated_positions) refuse();
    sets_ = automaton_.sets;
    out_.labels = automaton_.labels.sets;
    out_.is_utf8 = patterns_.starts_in_utf8;
    return 20 + sets_.size() / 2;
  }

  constexpr cost add_position(int index) { return add(automaton_.positions.data[index]); }
  constexpr cost add_start() { return add({op::anchor, 0, {}, 0, automaton_.roots[0].root.firstpos}); }

  constexpr cost add(const position& item) {
    if (out_.followers.size > limits::simulated_followers) refuse();
    if (patterns_.rules.built_in == site::compiler && out_.followers.size > limits::checkpoint_items)
      patterns_.rules.problem.report({reason::too_large_checkpoint_for_compiler});
    const int first = out_.followers.size;
    sets_.forget_collected();
    sets_.collect(item.followpos, out_.followers);
    const auto kind = item.kind == op::byte     ? nfa_position::consumes
                      : item.kind == op::anchor ? nfa_position::tests
                                                : nfa_position::accepts;
    out_.positions.push({kind, item.value, first, out_.followers.size});
    return 10 + sets_.take_cost() / 2;
  }

  constexpr void refuse() const {
    patterns_.rules.problem.report({reason::too_large_to_simulate, patterns_.rules.rules[0].entry});
  }

  const position_automaton& automaton_;
  const pattern_list& patterns_;
  nfa_data& out_;
  position_sets sets_;
};

}  // namespace ctlex::detail
