// How a `dynamic_regex` searches: with a DFA or, under simulate_nfa, with lazy DFAs.
#pragma once

#include <cstddef>
#include <memory>

#include "ctlex/detail/api/dynamic_grammar.hpp"
#include "ctlex/detail/search/dfa_pool.hpp"
#include "ctlex/detail/search/dfa_search.hpp"

namespace ctlex::detail {

struct either_tables {
  tables<dynamic_layout> automaton{};
  search_plan plan;
  nfa_tables simulated{};
  std::unique_ptr<const dfa_pool> pool;  // null if there is a DFA
  bool is_utf8 = false;

  void store(const table_data& source, heap_store& arrays, int most_cells = most_dynamic_cells) {
    is_utf8 = source.rules.is_utf8 != 0 || source.nfa.is_utf8 != 0;
    if (source.nfa.automaton.counts.nodes > 0) {
      source.store_in(simulated, arrays);
      pool = std::make_unique<const dfa_pool>();
    } else {
      source.store_in(automaton, arrays);
      if (source.search.size == 0 && !automaton.packed()) return;  // it is only for matches()
      const search_planner made(automaton, source.rules.accepting_rules.size - 1, most_cells);
      plan = made.plan;
      plan.column_of = arrays.keep<uint8>(made.column_of);
      plan.nexts = arrays.keep<uint16>(made.nexts);
      plan.cells = arrays.keep<restart_cell>(made.cells);
    }
  }

  CTLEX_INLINE bool has_symbols() const { return automaton.has_symbols() || simulated.has_symbols(); }
};

// The counterpart of dfa_matcher and dfa_searcher.
class either_searcher {
 public:
  using table_type = either_tables;
  template <class Char>
  using code_type = decltype(nullptr);  // there is no direct code

  template <class Char>
  CTLEX_TAGGED static bool matches(const either_tables& table, basic_input<Char> text) {
    if (!table.pool) return dfa_matcher<dynamic_layout>::matches<Char>(table.automaton, nullptr, text);
    return table.pool->search(table.simulated, text, [](auto lazy) { return lazy.matches(); });
  }

  template <class Char>
  CTLEX_TAGGED static bool contains(const either_tables& table, basic_input<Char> text) {
    if (!table.pool) return by_dfa::contains<Char>(table.automaton, {nullptr, &table.plan}, text);
    return table.pool->search(table.simulated, text, [](auto lazy) { return lazy.contains(); });
  }

  template <class Char>
  CTLEX_TAGGED static span_found prefix(const either_tables& table, code_type<Char> code,
                                        basic_input<Char> text, std::size_t from) {
    if (!table.pool) return dfa_matcher<dynamic_layout>::prefix<Char>(table.automaton, code, text, from);
    return table.pool->search(table.simulated, text, [from](auto lazy) { return lazy.prefix(from); });
  }

  template <class Char>
  CTLEX_TAGGED static span_found search(const either_tables& table, code_type<Char> code,
                                        basic_input<Char> text, std::size_t from) {
    if (!table.pool) return by_dfa::search<Char>(table.automaton, {code, &table.plan}, text, from);
    return table.pool->search(table.simulated, text, [from](auto lazy) { return lazy.search(from); });
  }

  template <class Char>
  CTLEX_INLINE span_found next_match(const either_tables& table, code_type<Char> code, basic_input<Char> text,
                                     std::size_t from) {
    if (table.pool) return next_by_nfa(table, text, from);
    return dfa_.next_match<Char>(table.automaton, {code, &table.plan}, text, from);
  }

 private:
  using by_dfa = dfa_searcher<dynamic_layout,
                              search_features{.has_batches = true, .has_passes = true, .has_hashes = true}>;

  template <class Char>
  CTLEX_OUTLINE span_found next_by_nfa(const either_tables& table, basic_input<Char> text, std::size_t from) {
    return table.pool->search(table.simulated, text,
                              [&](auto lazy) { return lazy.next_match(from, doomed_); });
  }

  by_dfa dfa_;
  doomed_threads<on_heap> doomed_;
};

}  // namespace ctlex::detail
