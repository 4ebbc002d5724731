// The tables of a regex or a set that has no DFA: the NFA itself, and the columns of the lazy DFA
// (search/lazy_dfa.hpp).
#pragma once

#include "ctlex/detail/automata/thompson.hpp"
#include "ctlex/detail/tables/byte_classes.hpp"
#include "ctlex/detail/tables/prefilter.hpp"

namespace ctlex::detail {

// A column is a class of symbols that no node tells apart, or one of these.
namespace lazy_column {
inline constexpr int ask = 0;  // in unit_columns: the unit alone does not tell. No transition is kept for it
inline constexpr int text_edge = 1;
inline constexpr int cr_before_lf = 2;
inline constexpr int last_lf = 3;
inline constexpr int first_class = 4;
}  // namespace lazy_column

// The words in a row of nfa_tables::starters.
CTLEX_INLINE constexpr int starter_words(nfa_counts counts) { return (counts.rules + 63) / 64; }

// thompson_nfa describes the starts. A simulation that finds groups needs only the first four fields, and
// max_states.
struct nfa_tables {
  ordered_nfa nfa;
  nfa_counts counts;
  symbol_map characters;
  int start;
  int backward_start;
  int search_start;
  int first_skipping;
  const uint16* column_of;     // by symbol
  const uint16* unit_columns;  // by byte of the text
  const uint16* sides;         // by column: what anchors can tell of it, as a number below side_count
  // Only for a set. A search starts every pattern at every place, but most cannot begin with the next symbol.
  const int* entries;      // by pattern: its first node
  const uint64* starters;  // by column, a row of bits: the patterns that may begin there
  int column_count;
  int side_count;
  int max_states;  // 0 under `compact`, which caches no states
  bool is_ordered;
  bool is_utf8;
  const prefilter* search = nullptr;

  CTLEX_INLINE constexpr bool has_symbols() const { return characters.value_count != 0; }
  CTLEX_INLINE constexpr bool is_compact() const { return max_states == 0; }
};

struct nfa_data {
  thompson_nfa automaton;
  vec<int> column_of;
  vec<int> unit_columns;
  vec<int> sides;
  vec<uint64> starters;
  int side_count = 0;
  int max_states = 0;
  int is_ordered = 0;
  int is_utf8 = 0;

  constexpr void serialize_columns(auto& archive) {
    archive(column_of, unit_columns, sides, starters, side_count, max_states, is_ordered, is_utf8);
  }

  constexpr void serialize(auto& archive) {
    archive(automaton);
    serialize_columns(archive);
  }

  constexpr void store_in(nfa_tables& view, auto& store) const {
    view = {{store.template keep<int>(automaton.kinds), store.template keep<int>(automaton.values),
             store.template keep<int>(automaton.nexts), store.template keep<byte_set>(automaton.labels.sets)},
            automaton.counts,
            {},
            automaton.start,
            automaton.backward_start,
            automaton.search_start,
            automaton.first_skipping,
            store.template keep<uint16>(column_of),
            store.template keep<uint16>(unit_columns),
            store.template keep<uint16>(sides),
            starters.size == 0 ? nullptr : store.template keep<int>(automaton.entries),
            store.template keep<uint64>(starters),
            sides.size,
            side_count,
            max_states,
            is_ordered != 0,
            is_utf8 != 0};
  }
};

// The classes are first split as the anchors need, which gives the sides, and then by all the labels.
class nfa_table_builder {
 public:
  constexpr nfa_table_builder(const alphabet& letters, nfa_data& out)
      : letters_(letters), rules_(letters.leaves.patterns.rules), nfa_(out.automaton), out_(out) {}

  constexpr void run(auto& passes) {
    passes.once(&nfa_table_builder::prepare);
    passes.for_each(nfa_.conditions.size, &nfa_table_builder::add_condition);
    passes.once(&nfa_table_builder::keep_sides);
    passes.for_each(nfa_.labels.sets.size, &nfa_table_builder::add_label);
    passes.once(&nfa_table_builder::list_columns);
    if (rules_.use == usage::set) passes.for_each(nfa_.entries.size, &nfa_table_builder::add_starter);
  }

  constexpr void serialize(auto& archive) {
    out_.serialize_columns(archive);
    archive(classes_, side_of_, anchors_);
  }

 private:
  constexpr cost prepare() {
    constexpr int skipping_takes = 3;  // the most that a search adds to the pattern's own
    if (rules_.built_in == site::compiler && nfa_.counts.takes > limits::simulated_positions + skipping_takes)
      rules_.problem.report({reason::too_large_to_simulate_in_template});
    classes_.reset();
    out_.max_states = rules_.has(role::compact) ? 0 : rules_.max_states;
    out_.is_ordered = rules_.has(role::leftmost_first) ? 1 : 0;
    out_.is_utf8 = letters_.leaves.patterns.starts_in_utf8;
    return 80;
  }

  constexpr cost add_condition(int index) {
    const int condition = nfa_.conditions[index];
    const anchor test = anchor_of(condition);
    cost work = 40;
    anchors_ |= 1 << static_cast<int>(test);
    if (test == anchor::line_start || test == anchor::line_end || test == anchor::last_line_end) {
      classes_.add_label(byte_set::of('\n'), work);
      classes_.add_label(byte_set::of('\r'), work);
    } else if (test >= anchor::boundary && test <= anchor::not_boundary_in_utf8) {
      classes_.add_label(word_bytes, work);
    }
    if (has_label(test)) classes_.add_label(nfa_.labels.sets[label_of_condition(condition)], work);
    return work;
  }

  constexpr cost keep_sides() {
    side_of_ = classes_.class_of;
    out_.side_count = lazy_column::first_class + classes_.count();
    return 100;
  }

  constexpr cost add_label(int index) {
    cost work = 20;
    classes_.add_label(nfa_.labels.sets[index], work);
    return work;
  }

  constexpr cost list_columns() {
    for (int column = 0; column < lazy_column::first_class + classes_.count(); ++column)
      out_.sides.push(column);
    for (int symbol = 0; symbol < 256; ++symbol) {
      const int column = lazy_column::first_class + classes_.class_of.data[symbol];
      out_.column_of.push(column);
      out_.sides.data[column] = lazy_column::first_class + side_of_.data[symbol];
      out_.unit_columns.push(symbol >= 0x80 && letters_.has_symbols() ? lazy_column::ask : column);
    }
    if (has(anchor::line_end)) out_.unit_columns['\r'] = lazy_column::ask;
    if (has(anchor::last_line_end)) out_.unit_columns['\n'] = lazy_column::ask;
    return 1500;
  }

  // Anchors are taken to hold. A pattern that may be empty may begin anywhere.
  constexpr cost add_starter(int rule) {
    const int width = starter_words(nfa_.counts);
    const uint64 bit = uint64{1} << rule % 64;
    cost work = 300;
    byte_set firsts{};
    const auto arrive = [&](int node, int /*note*/) {
      work += 30;
      if (nfa_.kinds.data[node] == nfa_node::take)
        firsts = firsts | nfa_.labels.sets.data[nfa_.values.data[node]];
      return nfa_.kinds.data[node] == nfa_node::take;
    };
    const first_visits is_first = room_.begin_step(nfa_.counts);
    const bool may_be_empty = !follow_paths(
        nfa_.view(), {nfa_.entries[rule], 0}, room_.untried.data, is_first,
        [](int, int, int) { return true; }, arrive);
    out_.starters.grow_to(width * out_.sides.size, 0);
    uint64* const words = out_.starters.data + rule / 64;
    int symbols[256];
    const int count = may_be_empty ? byte_set::all().list(symbols) : firsts.list(symbols);
    for (int index = 0; index < count; ++index) words[out_.column_of.data[symbols[index]] * width] |= bit;
    if (may_be_empty) words[lazy_column::text_edge * width] |= bit;
    if (may_be_empty || firsts.has('\r')) words[lazy_column::cr_before_lf * width] |= bit;
    if (may_be_empty || firsts.has('\n')) words[lazy_column::last_lf * width] |= bit;
    return work + 2 * count;
  }

  constexpr bool has(anchor test) const { return (anchors_ >> static_cast<int>(test) & 1) != 0; }

  const alphabet& letters_;
  const grammar& rules_;
  const thompson_nfa& nfa_;
  nfa_data& out_;
  byte_classes classes_;
  vec<int> side_of_;  // by symbol
  path_room room_;
  int anchors_ = 0;  // a bit for each `anchor` that occurs
};

}  // namespace ctlex::detail
