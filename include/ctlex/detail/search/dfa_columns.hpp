// A regex's finished DFA, as the tables that are made from it for searching see it (strategy.hpp). Their
// columns tell symbols apart for the anchors too, so that they need no look at the text on either side.
#pragma once

#include "ctlex/detail/base/vec.hpp"
#include "ctlex/detail/tables/format.hpp"

namespace ctlex::detail {

// The symbols that the DFA treats alike.
struct dfa_column {
  unsigned transitions;  // their column in the DFA's table
  unsigned ahead;        // and in its lookahead_accepts
  unsigned start;        // of a run that begins after one of them

  constexpr bool operator==(const dfa_column&) const = default;
};

// Whether a run has matched before a column. It is unknown if the match ended earlier, or if that depends on
// more than the next character.
enum class verdict : unsigned char { none, match, unknown };

template <layout Layout>
class dfa_columns {
 public:
  const tables<Layout>& table;
  vec<dfa_column> items;
  vec<uint8> by_symbol;

  constexpr explicit dfa_columns(const tables<Layout>& source) : table(source) {
    by_symbol.reserve(256);
    for (int symbol = 0, at = 0; symbol < 256; ++symbol) {
      const dfa_column wanted = column_of(symbol);
      if (at == items.size || items.data[at] != wanted) {
        for (at = 0; at < items.size && items.data[at] != wanted;) ++at;
        if (at == items.size) items.push(wanted);
      }
      by_symbol.data[by_symbol.size++] = static_cast<uint8>(at);
    }
  }

  constexpr verdict verdict_of(unsigned state, const dfa_column& on) const {
    const unsigned found = table.accepting_rules[state];
    if (found == no_rule) return verdict::none;
    auto rule = static_cast<rule_id>(found);
    if (table.looks_ahead(state)) {
      rule = table.rule_in_row(found, on.ahead);
      if (rule != table.rule_in_row(found, twin_of(on.ahead))) return verdict::unknown;
    }
    return rule == no_rule ? verdict::none : table.is_outcome(rule) ? verdict::unknown : verdict::match;
  }

 private:
  constexpr dfa_column column_of(int symbol) const {
    const unsigned transitions = table.classes[table.has_symbols() ? column_index_of(symbol) : symbol];
    if (!Layout.has_anchors || !table.has_anchors) return {transitions, 0, table.starts[0]};
    const auto kind = static_cast<unsigned>(look_kind_of(symbol));
    return {transitions,
            is_refined() && symbol != '\n' && symbol != '\r' ? table.ahead_columns[symbol] : kind,
            table.starts[table.starts_in_a_slot() > look_kind_count ? table.behind_columns[symbol] : kind]};
  }

  constexpr bool is_refined() const { return table.ahead_column_count > look_kind_count; }

  // A \r may be a lone one, and a \n the text's last byte.
  constexpr unsigned twin_of(unsigned ahead) const {
    if (ahead == static_cast<unsigned>(look_kind::cr))
      return is_refined() ? table.ahead_columns[int{'\r'}] : usual_column;
    return is_refined() && ahead == static_cast<unsigned>(look_kind::lf)
               ? static_cast<unsigned>(look_kind::last_lf)
               : ahead;
  }
};

}  // namespace ctlex::detail
