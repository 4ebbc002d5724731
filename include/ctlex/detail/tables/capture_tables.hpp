// The tables that find a match's groups: a tagged DFA (automata/tagged_dfa.hpp), stored like a lexer's DFA,
// or else the ordered NFA (automata/ordered_nfa.hpp).
#pragma once

#include "ctlex/detail/automata/tagged_dfa.hpp"
#include "ctlex/detail/tables/table_data.hpp"

namespace ctlex::detail {

// automata/tagged_dfa.hpp describes the fields. An accepting state has its own number as its rule, so that
// direct code, which returns a rule, tells in which state it ended.
template <layout Layout>
struct capture_tables : tables<Layout> {
  const int* operations;
  const int* operation_ends;  // list n lies between entries n and n + 1
  const int* on_entry;
  const int* on_accepting;
  const uint8* accepts_at_end;
  int tag_count;
  nfa_tables simulated;  // without nodes if there is a DFA
};

struct capture_data : table_data {
  tagged_dfa tagged;

  constexpr bool has_dfa() const { return rules.starts.size > 0; }

  constexpr void serialize(auto& archive) { archive(static_cast<table_data&>(*this), tagged); }

  template <layout Layout>
  constexpr void store_in(capture_tables<Layout>& view, auto& store) const {
    view.tag_count = 2 * groups.count;
    if (!has_dfa()) return table_data::store_in(view.simulated, store);
    table_data::store_in(view, store);
    view.operations = store.template keep<int>(tagged.operations.items);
    view.operation_ends = store.template keep<int>(tagged.operations.ends);
    view.on_entry = store.template keep<int>(tagged.on_entry);
    view.on_accepting = store.template keep<int>(tagged.on_accepting);
    view.accepts_at_end = store.template keep<uint8>(tagged.accepts_at_end);
  }
};

// Fills in what the table walk and direct code read besides the transitions.
class tagged_rule_builder {
 public:
  constexpr tagged_rule_builder(const dfa& automaton, rule_data& out) : automaton_(automaton), out_(out) {}

  constexpr void run(auto& passes) { passes.once(&tagged_rule_builder::build); }

  constexpr void serialize(auto& archive) { archive(out_); }

 private:
  constexpr cost build() {
    const int count = automaton_.size();
    for (state_id state = 0; state < count; ++state)
      out_.accepting_rules.push(automaton_.accepts.data[state] == accepts_nothing ? 0 : state);
    out_.actions.grow_to(count, 0);
    out_.is_name_rule.grow_to(count, 0);
    out_.first_lookahead = count;
    return 30 + 4 * cost{count} + describe_starts(automaton_, out_);
  }

  const dfa& automaton_;
  rule_data& out_;
};

}  // namespace ctlex::detail
