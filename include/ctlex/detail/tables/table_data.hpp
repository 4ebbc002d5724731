// The tables while they are built: plain arrays of ints, narrowed only when they are stored.
//
// Each part is declared beside its builder. Its store_in() fills in its share of a view from format.hpp,
// where `store.keep<T>(array)` copies an array somewhere as items of type T.
#pragma once

#include "ctlex/detail/grammar/warnings.hpp"
#include "ctlex/detail/tables/direct_plan.hpp"
#include "ctlex/detail/tables/hashed_prefixes.hpp"
#include "ctlex/detail/tables/keyword_hash.hpp"
#include "ctlex/detail/tables/nfa_table.hpp"
#include "ctlex/detail/tables/symbol_trie.hpp"
#include "ctlex/detail/tables/transitions.hpp"
#include "ctlex/detail/tables/window_tables.hpp"

namespace ctlex::detail {

struct table_data {
  rule_data rules;
  transition_data transitions;
  keyword_data keywords;
  direct_data direct;
  window_data windows;
  vec<prefilter> search;  // one, for a regex that is not compact
  prefix_data prefixes;
  nfa_data nfa;  // where there is no DFA, in place of those above
  symbol_data characters;
  warning_list warnings;
  group_list groups;  // of a regex

  constexpr void serialize(auto& archive) {
    archive(rules, transitions, keywords, direct, windows, search, prefixes, nfa, characters, warnings,
            groups);
  }

  // The layout that has just what these tables use.
  constexpr layout narrowest_layout() const {
    const int state_count = rules.accepting_rules.size;
    bool is_wide = state_count > 256;
    for (int state = 0; state < state_count && !is_wide; ++state)
      is_wide = rules.accepting_rules.data[state] > 255;
    return {.storage = transitions.is_packed() ? rows::packed : rows::dense,
            .has_wide_states = is_wide,
            .has_anchors = rules.has_anchors != 0,
            .has_lookbehind = rules.behind_columns.size > 0,
            .has_modes = rules.targets.size > 0,
            .skips_change_mode = rules.skips_change_mode != 0,
            .has_context = rules.contexts.size > 0,
            .has_keywords = keywords.records.size > 0,
            .has_empty_tokens = rules.may_be_empty.size > 0,
            .may_be_utf8 = rules.is_utf8 != 0,
            .has_symbols = characters.symbols.size > 0,
            .has_direct_code = direct.state_codes.size > 0,
            .has_windows = windows.plans.size > 0,
            .max_depth = rules.targets.size > 0 ? rules.max_depth : 0,
            .state_words = (state_count + 63) / 64};
  }

  template <layout Layout>
  constexpr void store_in(tables<Layout>& view, auto& store) const {
    transitions.store_in(view, store);
    windows.store_in(view, store);
    view.search = store.template keep<prefilter>(search);
    prefixes.store_in(view.prefixes, store);
    keywords.store_in(view.keywords, store);
    rules.store_in(view, store);
    direct.store_in(view, store);
    characters.store_in(view.characters, store);
  }

  constexpr void store_in(nfa_tables& view, auto& store) const {
    nfa.store_in(view, store);
    view.search = store.template keep<prefilter>(search);
    characters.store_in(view.characters, store);
  }
};

}  // namespace ctlex::detail
