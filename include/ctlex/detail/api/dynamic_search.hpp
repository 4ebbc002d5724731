// How a `dynamic_regex` searches: with a DFA or, under simulate_nfa, with lazy DFAs.
#pragma once

#include <cstddef>
#include <memory>

#include "ctlex/detail/api/dynamic_grammar.hpp"
#include "ctlex/detail/search/dfa_pool.hpp"
#include "ctlex/detail/search/run_batch.hpp"

namespace ctlex::detail {

struct either_tables {
  tables<dynamic_layout> automaton{};
  restart_table restarts;
  nfa_tables simulated{};
  std::unique_ptr<const dfa_pool> pool;  // null if there is a DFA
  bool is_utf8 = false;

  void store(const table_data& source, heap_store& arrays) {
    is_utf8 = source.rules.is_utf8 != 0 || source.nfa.is_utf8 != 0;
    if (source.nfa.automaton.counts.nodes > 0) {
      source.store_in(simulated, arrays);
      pool = std::make_unique<const dfa_pool>();
    } else {
      source.store_in(automaton, arrays);
      const restart_table_builder built(automaton);
      restarts = {arrays.keep<restart_cell>(built.cells), arrays.keep<uint16>(built.nexts),
                  arrays.keep<uint8>(built.columns), built.width()};
    }
  }

  CTLEX_INLINE bool has_symbols() const { return automaton.has_symbols() || simulated.has_symbols(); }
};

// The counterpart of dfa_searcher.
class either_searcher {
 public:
  using table_type = either_tables;
  template <class Char>
  using code_type = decltype(nullptr);  // there is no direct code

  template <class Char>
  CTLEX_TAGGED static bool matches(const either_tables& table, basic_input<Char> text) {
    if (!table.pool) return by_dfa::matches<Char>(table.automaton, nullptr, text);
    return table.pool->search(table.simulated, text, [](auto lazy) { return lazy.matches(); });
  }

  template <class Char>
  CTLEX_TAGGED static bool contains(const either_tables& table, basic_input<Char> text) {
    if (!table.pool) return by_dfa::contains(table.automaton, text);
    return table.pool->search(table.simulated, text, [](auto lazy) { return lazy.contains(); });
  }

  template <class Char>
  CTLEX_TAGGED static span_found prefix(const either_tables& table, code_type<Char> code,
                                        basic_input<Char> text, std::size_t from) {
    if (!table.pool) return by_dfa::prefix<Char>(table.automaton, code, text, from);
    return table.pool->search(table.simulated, text, [from](auto lazy) { return lazy.prefix(from); });
  }

  template <class Char>
  CTLEX_TAGGED static span_found search(const either_tables& table, code_type<Char> code,
                                        basic_input<Char> text, std::size_t from) {
    if (!table.pool) return by_dfa::search<Char>(table.automaton, code, text, from);
    return table.pool->search(table.simulated, text, [from](auto lazy) { return lazy.search(from); });
  }

  template <class Char>
  CTLEX_INLINE span_found next_match(const either_tables& table, code_type<Char> code, basic_input<Char> text,
                                     std::size_t from) {
    if (table.pool) return next_by_nfa(table, text, from);
    return dfa_.next_match<Char>(table.automaton, {code, &table.restarts}, text, from);
  }

 private:
  using by_dfa = dfa_searcher<dynamic_layout>;

  template <class Char>
  CTLEX_OUTLINE span_found next_by_nfa(const either_tables& table, basic_input<Char> text, std::size_t from) {
    return table.pool->search(table.simulated, text,
                              [&](auto lazy) { return lazy.next_match(from, doomed_); });
  }

  batching_searcher<dynamic_layout> dfa_;
  doomed_threads<on_heap> doomed_;
};

}  // namespace ctlex::detail
