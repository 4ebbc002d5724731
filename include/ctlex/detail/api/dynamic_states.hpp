// What the copies of a dynamic object share, and how that is built.
#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "ctlex/detail/api/dynamic_grammar.hpp"
#include "ctlex/detail/api/dynamic_groups.hpp"
#include "ctlex/detail/api/dynamic_search.hpp"
#include "ctlex/detail/api/lexer_ref.hpp"
#include "ctlex/detail/api/matches.hpp"
#include "ctlex/detail/api/names.hpp"
#include "ctlex/detail/api/pattern_numbers.hpp"
#include "ctlex/detail/api/range.hpp"
#include "ctlex/detail/api/tokens.hpp"
#include "ctlex/detail/base/raise.hpp"
#include "ctlex/detail/driver/pipelines.hpp"

namespace ctlex::detail {

// The counterpart of saved_modes (lexer_state.hpp). It is copied where it would be moved, so that a state
// stays whole after a move.
struct saved_modes_on_heap {
  std::vector<int> values;

  saved_modes_on_heap() = default;
  saved_modes_on_heap(const saved_modes_on_heap&) = default;
  saved_modes_on_heap& operator=(const saved_modes_on_heap&) = default;

  int* room_for(int depth) { return values.resize(static_cast<std::size_t>(depth)), values.data(); }
  const int* data() const { return values.data(); }
  friend bool operator==(const saved_modes_on_heap&, const saved_modes_on_heap&) = default;
};

using dynamic_tables = lexer_tables<dynamic_layout, int>;
using dynamic_ref = table_ref<dynamic_tables>;

struct dynamic_lexer_state : dynamic_grammar {
  using dynamic_grammar::dynamic_grammar;

  dynamic_tables table{};
  name_list names;

  auto run_stages(pattern_error* why) const { return try_compile<lexer_pipeline>(why); }

  void store(const table_data& source) {
    source.store_in(table, *this);
    takes_wide_text = table.is_utf8 && table.has_symbols();
    table.kinds = keep<int>(source.rules.kinds);
    table.end_kind = static_cast<int>(source.rules.kinds.back());
    names =
        name_list({entries(), source.rules.ids.data, nullptr, true, table.kinds[no_rule], table.end_kind});
  }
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

// A part that is built when it is first asked for. Threads that race each build one, and the first to finish
// is kept.
template <class Part>
class built_on_demand {
 public:
  built_on_demand() = default;
  built_on_demand(const built_on_demand&) = delete;
  built_on_demand& operator=(const built_on_demand&) = delete;
  ~built_on_demand() { delete part_.load(); }

  const Part& from(const dynamic_grammar& source) const {
    const Part* known = part_.load();
    if (known != nullptr) return *known;
    auto built = std::make_unique<const Part>(source);
    return part_.compare_exchange_strong(known, built.get()) ? *built.release() : *known;
  }

 private:
  mutable std::atomic<const Part*> part_{nullptr};
};

// For matches() under leftmost_first, whose DFA has cut the paths that only a match of the whole text would
// need.
struct whole_text_tables : heap_store {
  either_tables table;

  explicit whole_text_tables(const dynamic_grammar& source) {
    using pipeline = for_whole_text<regex_pipeline>;
    const auto with_dfa = source.try_compile<pipeline>(nullptr);
    const bool will_do =
        with_dfa != nullptr && (!source.takes_wide_text || with_dfa->parsed.letters.has_symbols());
    will_do ? table.store(with_dfa->result, *this)
            : table.store(source.compile<without_dfa<pipeline>>()->result, *this);
  }
};

struct dynamic_regex_state : dynamic_grammar {
  using dynamic_grammar::dynamic_grammar;

  either_tables table;
  std::size_t state_count = 0;
  group_list groups;

  std::shared_ptr<const regex_pipeline> run_stages(pattern_error* why) const {
    if (!may_give_up_dfa(entries())) return try_compile<regex_pipeline>(why);
    if (auto with_dfa = try_compile<regex_pipeline>(nullptr)) return with_dfa;
    return try_compile<without_dfa<regex_pipeline>>(why);
  }

  const dynamic_group_finder& group_finder() const { return finder_.from(*this); }
  const either_tables& whole_text_table() const { return has_cuts_ ? uncut_.from(*this).table : table; }

  void store(const table_data& source) {
    groups = source.groups;
    table.store(source, *this);
    takes_wide_text = table.has_symbols();
    has_cuts_ = !table.pool && has_role(entries(), role::leftmost_first);
    state_count = static_cast<std::size_t>(larger(source.rules.accepting_rules.size - 1, 0));
  }

 private:
  bool has_cuts_ = false;
  built_on_demand<dynamic_group_finder> finder_;
  built_on_demand<whole_text_tables> uncut_;
};

struct dynamic_set_state : dynamic_grammar {
  using dynamic_grammar::dynamic_grammar;

  auto run_stages(pattern_error* why) const { return try_compile<without_dfa<set_pipeline>>(why); }

  void store(const table_data& source) {
    source.store_in(table_, *this);
    takes_wide_text = table_.has_symbols();
  }

  template <class Char>
  CTLEX_TAGGED pattern_numbers<0> list_matches(basic_input<Char> text, run_kind kind) const {
    pattern_numbers<0> found;
    pool_.search(table_, text, [&](auto lazy) {
      return lazy.list_matches(kind, [&](int number) { found.add(number); }), 0;
    });
    return found;
  }

 private:
  nfa_tables table_{};
  dfa_pool pool_;
};

// One pattern in a braced list. Unlike a string_view it cannot be made of two strings, so {{"a", "b"}} is a
// list of two.
struct listed_pattern : dynamic_entry {
  template <string_like Text>
  listed_pattern(const Text& pattern) : dynamic_entry(pattern) {}
};

template <class Range>
concept pattern_range = requires(Range& patterns) { listed_pattern(*std::begin(patterns)); };

// Null on a fault.
template <class State>
std::shared_ptr<const State> try_build(const std::vector<dynamic_entry>& entries, pattern_error* why) {
  const auto state = std::make_shared<State>(entries);
  const auto pipeline = state->run_stages(why);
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
