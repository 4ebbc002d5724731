// A lexer's plans for windows.
#pragma once

#include "ctlex/detail/syntax/alphabet.hpp"
#include "ctlex/detail/tables/window_planner.hpp"

namespace ctlex::detail {

// format.hpp describes the fields.
struct window_data {
  vec<window_plan> plans;

  constexpr void serialize(auto& archive) { archive(plans); }

  template <layout Layout>
  constexpr void store_in(tables<Layout>& view, auto& store) const {
    view.plans = store.template keep<window_plan>(plans);
    view.planned_modes = static_cast<uint8>(plans.size);
  }
};

class window_table_builder {
 public:
  constexpr window_table_builder(const dfa& automaton, const alphabet& letters, const rule_data& described,
                                 window_data& out)
      : automaton_(automaton), letters_(letters), described_(described), out_(out) {}

  constexpr void run(auto& passes) {
    passes.for_each(smaller(rules_.mode_count(), most_plans), &window_table_builder::plan_mode);
    passes.once(&window_table_builder::drop_useless_plans);
  }

  constexpr void serialize(auto& archive) { archive(out_, is_useful_); }

 private:
  // A plan takes 3 KB, and time to compile. Later modes are mostly for the insides of strings and comments.
  static constexpr int most_plans = 8;

  constexpr cost plan_mode(int mode) {
    window_planner planner(automaton_, described_, letters_.has_symbols());
    out_.plans.push(planner.plan(mode));
    if (planner.has_easy_tokens()) is_useful_ = 1;
    return planner.work();
  }

  constexpr cost drop_useless_plans() {
    if (is_useful_ == 0) out_.plans = {};
    return 5;
  }

  const dfa& automaton_;
  const alphabet& letters_;
  const grammar& rules_ = letters_.leaves.patterns.rules;
  const rule_data& described_;
  window_data& out_;
  int is_useful_ = 0;
};

}  // namespace ctlex::detail
