// The tables for vector code: a lexer's plans for windows, and a regex's prefilter.
#pragma once

#include "ctlex/detail/tables/prefilter.hpp"
#include "ctlex/detail/tables/window_planner.hpp"

namespace ctlex::detail {

// format.hpp describes the fields.
struct vector_data {
  vec<window_plan> plans;
  vec<prefilter> search;

  constexpr void serialize(auto& archive) { archive(plans, search); }

  template <layout Layout>
  constexpr void store_in(tables<Layout>& view, auto& store) const {
    view.plans = store.template keep<window_plan>(plans);
    view.planned_modes = static_cast<uint8>(plans.size);
    view.search = store.template keep<prefilter>(search);
  }
};

class vector_table_builder {
 public:
  constexpr vector_table_builder(const dfa& automaton, const alphabet& letters,
                                 const symbol_encodings& encodings, const rule_data& described,
                                 vector_data& out)
      : automaton_(automaton), letters_(letters), encodings_(encodings), described_(described), out_(out) {}

  constexpr void run(auto& passes) {
    if (rules_.use == usage::regex) return passes.once(&vector_table_builder::plan_search);
    passes.for_each(smaller(rules_.mode_count(), most_plans), &vector_table_builder::plan_mode);
    passes.once(&vector_table_builder::drop_useless_plans);
  }

  constexpr void serialize(auto& archive) { archive(out_, is_useful_); }

 private:
  // A plan takes 3 KB, and time to compile. Later modes are mostly for the insides of strings and comments.
  static constexpr int most_plans = 8;

  constexpr cost plan_search() {
    prefilter_planner planner(automaton_, letters_, encodings_);
    out_.search.push(planner.plan());
    return planner.work();
  }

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
  const symbol_encodings& encodings_;  // only for a regex
  const rule_data& described_;
  vector_data& out_;
  int is_useful_ = 0;
};

}  // namespace ctlex::detail
