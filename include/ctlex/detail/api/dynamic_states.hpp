// What the copies of a `dynamic_lexer` or a `dynamic_regex` share, and how that is built and searched.
#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "ctlex/detail/api/dynamic_grammar.hpp"
#include "ctlex/detail/api/dynamic_groups.hpp"
#include "ctlex/detail/api/lexer_ref.hpp"
#include "ctlex/detail/api/matches.hpp"
#include "ctlex/detail/api/names.hpp"
#include "ctlex/detail/api/range.hpp"
#include "ctlex/detail/api/tokens.hpp"
#include "ctlex/detail/base/raise.hpp"
#include "ctlex/detail/driver/pipelines.hpp"
#include "ctlex/detail/search/dfa_search.hpp"
#include "ctlex/detail/search/simulation.hpp"

namespace ctlex::detail {

using dynamic_tables = lexer_tables<dynamic_layout, int>;
using dynamic_ref = table_ref<dynamic_tables>;

struct dynamic_lexer_state : dynamic_grammar {
  using dynamic_grammar::dynamic_grammar;
  using pipeline = lexer_pipeline;

  dynamic_tables table{};
  name_list names;

  void store(const table_data& source) {
    source.store_in(table, *this);
    takes_wide_text = table.is_utf8 && table.has_symbols();
    table.kinds = keep<int>(source.rules.kinds);
    table.end_kind = static_cast<int>(source.rules.kinds.back());
    names =
        name_list({entries(), source.rules.ids.data, nullptr, true, table.kinds[no_rule], table.end_kind});
  }
};

// A DFA or, under simulate_nfa, positions.
struct either_tables {
  tables<dynamic_layout> automaton;
  nfa_tables simulated;
  bool is_utf8;
};

class either_searcher {
 public:
  using table_type = either_tables;
  template <class Char>
  using code_type = decltype(nullptr);  // there is no direct code

  template <class Char>
  CTLEX_TAGGED static bool matches(const either_tables& table, basic_input<Char> text) {
    return table.simulated.size > 0 ? by_nfa::matches(table.simulated, nullptr, text)
                                    : by_dfa::matches<Char>(table.automaton, nullptr, text);
  }
  template <class Char>
  CTLEX_TAGGED static std::optional<basic_match<Char>> prefix(const either_tables& table,
                                                              basic_input<Char> text) {
    return optional_match(table.simulated.size > 0 ? by_nfa::prefix(table.simulated, nullptr, text)
                                                   : by_dfa::prefix<Char>(table.automaton, nullptr, text),
                          text);
  }
  template <class Char>
  CTLEX_TAGGED static std::optional<basic_match<Char>> search(const either_tables& table,
                                                              basic_input<Char> text) {
    return optional_match(table.simulated.size > 0 ? by_nfa::search(table.simulated, nullptr, text)
                                                   : by_dfa::search<Char>(table.automaton, nullptr, text),
                          text);
  }
  template <class Char>
  CTLEX_INLINE span_found next_match(const either_tables& table, code_type<Char> code, basic_input<Char> text,
                                     std::size_t at) {
    return table.simulated.size > 0 ? nfa_.next_match(table.simulated, code, text, at)
                                    : dfa_.next_match<Char>(table.automaton, code, text, at);
  }

 private:
  using by_dfa = dfa_searcher<dynamic_layout>;
  using by_nfa = nfa_searcher<0>;
  by_dfa dfa_;
  by_nfa nfa_;
};

// The parameter of matches(). That is not overloaded, so that std::bind_front and the like can take its
// address.
struct text_to_match : any_text {
  const void* units = nullptr;
  bool (*match_wide)(const either_tables&, const void*, std::size_t) = nullptr;

  using any_text::any_text;

  template <wide_text Wide>
  CTLEX_PUBLIC text_to_match(Wide&& text) : match_wide(match_units<unit_of<Wide>>) {
    const any_wide_text<unit_of<Wide>> wide = text;
    units = wide.data;
    size = wide.size;
  }

 private:
  template <class Char>
  CTLEX_TAGGED static bool match_units(const either_tables& table, const void* first, std::size_t count) {
    return either_searcher::matches(table, basic_input<Char>{static_cast<const Char*>(first), count});
  }
};

struct dynamic_regex_state : dynamic_grammar {
  using dynamic_grammar::dynamic_grammar;
  using pipeline = regex_pipeline;

  either_tables table{};
  std::size_t state_count = 0;
  group_list groups;

  dynamic_regex_state(const dynamic_regex_state&) = delete;
  dynamic_regex_state& operator=(const dynamic_regex_state&) = delete;
  ~dynamic_regex_state() { delete finder_.load(); }

  // Built at the first call. Threads that race each build one, and the first to finish is kept.
  const dynamic_group_finder& group_finder() const {
    const dynamic_group_finder* known = finder_.load();
    if (known != nullptr) return *known;
    auto built = std::make_unique<const dynamic_group_finder>(*this);
    return finder_.compare_exchange_strong(known, built.get()) ? *built.release() : *known;
  }

  void store(const table_data& source) {
    groups = source.groups;
    source.nfa.positions.size > 0 ? source.store_in(table.simulated, *this)
                                  : source.store_in(table.automaton, *this);
    takes_wide_text = source.characters.symbols.size > 0;
    table.is_utf8 = source.rules.is_utf8 != 0 || source.nfa.is_utf8 != 0;
    state_count = static_cast<std::size_t>(larger(source.rules.accepting_rules.size - 1, 0));
  }

 private:
  mutable std::atomic<const dynamic_group_finder*> finder_{nullptr};
};

// Null on a fault.
template <class State>
std::shared_ptr<const State> try_build(const std::vector<dynamic_entry>& entries, pattern_error* why) {
  const auto state = std::make_shared<State>(entries);
  const auto pipeline = state->template try_compile<typename State::pipeline>(why);
  if (pipeline == nullptr) return nullptr;
  if (pipeline->result.groups.repeated_name != 0) {
    if (why != nullptr) *why = State::error_from(explain_repeated_name(pipeline->result.groups));
    return nullptr;
  }
  state->store(pipeline->result);
  return state;
}

template <class State>
std::shared_ptr<const State> build(const std::vector<dynamic_entry>& entries) {
  pattern_error why;
  auto state = try_build<State>(entries, &why);
  if (state == nullptr) raise(why);
  return state;
}

// The wide text that a member is given, where `Parameter` is its type of parameter for bytes.
template <class Parameter, wide_text Wide>
basic_input<unit_of<Wide>> checked_wide_text(const dynamic_grammar& rules, Wide&& text) {
  rules.check_for_wide_text();
  return wide_parameter<Parameter, Wide>(static_cast<Wide&&>(text));
}

// A range that keeps its tables alive, so that it may outlive a temporary lexer.
template <class Producer>
using owning_range = scan_range<Producer, std::shared_ptr<const typename Producer::table_type>>;

}  // namespace ctlex::detail
