// Makes each class a small automaton over the grammar's alphabet. Most need only one edge. A class of code
// points needs more over bytes (utf8_automaton.hpp), or where a character has two symbols.
#pragma once

#include "ctlex/detail/syntax/alphabet.hpp"
#include "ctlex/detail/syntax/utf8_automaton.hpp"

namespace ctlex::detail {

// A lookaround's class has one edge, whose label it tests.
struct class_automaton {
  int first_edge;
  int end_edge;
  int length;  // of every member: in characters if the grammar runs on them, else in bytes or varying_length
};

class class_automata {
 public:
  const alphabet& letters;
  vec<class_automaton> automata;  // by class
  vec<class_edge> edges;
  set_table labels;

  constexpr explicit class_automata(const alphabet& chosen)
      : letters(chosen), classes_(chosen.leaves.classes) {}

  constexpr void run(auto& passes) { passes.for_each(classes_.items.size, &class_automata::add_class); }

  // From a condition whose label is a class's number to one whose label is an index into `labels`.
  constexpr int with_label(int condition) const {
    if (!has_label(anchor_of(condition))) return condition;
    const int label = edges.data[automata.data[label_of_condition(condition)].first_edge].label;
    return condition_of(anchor_of(condition), label);
  }

  // The entry in which the current class was first written, for messages.
  constexpr entry_index next_entry() const {
    const vec<int>& entries = classes_.programs.entries;
    return automata.size < entries.size ? static_cast<entry_index>(entries[automata.size]) : no_entry;
  }

  constexpr void serialize(auto& archive) { archive(automata, edges, labels); }

 private:
  constexpr cost add_class(int number) {
    const class_set& members = classes_.items.data[number];
    const vec<int>& uses = letters.leaves.uses;
    const int first_edge = edges.size;
    const int range_count = members.end_range - members.first_range;
    cost work = 20;
    int length = 1;
    if (range_count == 0 || uses.size == 0 || uses.data[number] == leaf_survey::unused) {
      const bool is_stray = letters.has_symbols() && (members.bytes & outside_ascii) == continuation_bytes;
      add_edge(1, is_stray ? (members.bytes - outside_ascii) | byte_set::of(stray_symbol) : members.bytes, 0);
    } else if (letters.has_symbols()) {
      work += add_symbols(members, uses.data[number] == leaf_survey::looked_at);
    } else {
      length = utf8_automaton(classes_.ranges_of(members), labels, edges).build();
      work += 130 + 20 * range_count + 25 * (edges.size - first_edge);
    }
    automata.push({first_edge, edges.size, length});
    return work;
  }

  constexpr void add_edge(int source, const byte_set& label, int target) {
    edges.push({source, labels.intern(label), target});
  }

  constexpr cost add_symbols(const class_set& members, bool is_looked_at) {
    vec<int> parts;
    const cost work = letters.list_parts(members, parts) + 6 * cost{parts.size};
    if (letters.has_pairs() && !is_looked_at) return work + add_pairs(members.bytes, parts);
    byte_set symbols = members.bytes;
    for (const int part : parts) {
      symbols.add(symbol_pair::first(letters.names.data[part]));
      if (letters.has_pairs()) symbols.add(symbol_pair::second(letters.names.data[part]));
    }
    add_edge(1, symbols, 0);
    return work;
  }

  // The first symbols after which the same second ones may follow share a node.
  constexpr cost add_pairs(const byte_set& ascii, const vec<int>& parts) {
    vec<byte_set> seconds(part_symbol_count, {});  // by first symbol
    for (const int part : parts) {
      const int name = letters.names.data[part];
      seconds.data[symbol_pair::first(name) - first_part_symbol].add(symbol_pair::second(name));
    }
    set_table nodes;
    vec<byte_set> firsts;  // by node
    for (int index = 0; index < part_symbol_count; ++index) {
      if (!seconds.data[index].any()) continue;
      const int node = nodes.intern(seconds.data[index]);
      firsts.grow_to(node + 1, {});
      firsts.data[node].add(first_part_symbol + index);
    }
    const int start = firsts.size + 1;
    for (int node = 0; node < firsts.size; ++node) add_edge(node + 1, nodes.sets.data[node], 0);
    for (int node = 0; node < firsts.size; ++node) add_edge(start, firsts.data[node], node + 1);
    if (ascii.any() || firsts.size == 0) add_edge(start, ascii, 0);
    return 400 + 60 * firsts.size;
  }

  const class_sets& classes_;
};

}  // namespace ctlex::detail
