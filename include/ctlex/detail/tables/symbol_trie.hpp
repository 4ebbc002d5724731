// Builds the symbol_map of a grammar that runs on characters. symbol_map.hpp describes the fields.
#pragma once

#include "ctlex/detail/tables/rule_table.hpp"
#include "ctlex/detail/tables/transitions.hpp"

namespace ctlex::detail {

struct symbol_data {
  vec<int> nodes;
  vec<uint64> leaves;
  vec<int> symbols;
  vec<int> samples;
  int last_chunk = 0;
  int width_shift = 0;

  constexpr void serialize(auto& archive) {
    archive(nodes, leaves, symbols, samples, last_chunk, width_shift);
  }

  constexpr void store_in(symbol_map& view, auto& store) const {
    if (symbols.size == 0) return;
    view = {store.template keep<uint16>(nodes),   store.template keep<uint64>(leaves),
            store.template keep<uint16>(symbols), store.template keep<int>(samples),
            static_cast<uint16>(symbols.size),    static_cast<uint16>(last_chunk),
            static_cast<uint8>(width_shift)};
  }
};

class symbol_trie_builder {
 public:
  // `rules` and `transitions` are empty if an NFA reads the symbols.
  constexpr symbol_trie_builder(const alphabet& letters, const rule_data& rules,
                                const transition_data& transitions, symbol_data& out)
      : letters_(letters), rules_(rules), transitions_(transitions), out_(out) {}

  constexpr void run(auto& passes) {
    if (!letters_.has_symbols()) return;
    passes.for_each(letters_.names.size, &symbol_trie_builder::choose_value);
    if (out_.symbols.size == 1) return;
    passes.for_each(letters_.partition.starts.size, &symbol_trie_builder::add_run,
                    letters_.partition.first_run());
    passes.once(&symbol_trie_builder::prepare);
    passes.for_each(out_.last_chunk + 1, &symbol_trie_builder::add_chunk);
  }

  constexpr void serialize(auto& archive) {
    archive(out_, behaviours_, part_values_, starts_, values_, plain_lists_, run_);
  }

 private:
  // Parts share a value if they have the same columns in every table. So the characters of keywords, which
  // are not in the DFA, cost the trie nothing.
  constexpr cost choose_value(int part) {
    const int name = letters_.names.data[part];
    const int first = symbol_pair::first(name);
    const int second = symbol_pair::second(name);
    const vec<int>& classes = transitions_.classes;
    behaviours_.items.push(classes.size == 0 ? name : classes[column_index_of(first)]);
    if (classes.size > 0 && second != 0) behaviours_.items.push(classes[column_index_of(second)]);
    if (rules_.ahead_columns.size > 0) behaviours_.items.push(rules_.ahead_columns[first]);
    if (rules_.behind_columns.size > 0) behaviours_.items.push(rules_.behind_columns[first]);
    part_values_.push(behaviours_.intern());
    if (part_values_.back() == out_.symbols.size) {
      out_.symbols.push(name);
      out_.samples.push(letters_.partition.firsts.data[part]);
    }
    return 40;
  }

  constexpr cost add_run(int run) {
    const character_partition& source = letters_.partition;
    const int value = part_values_.data[source.parts.data[run]];
    if (values_.size > 0 && values_.data[values_.size - 1] == value) return 1;
    starts_.push(values_.size == 0 ? 0 : source.starts.data[run]);
    values_.push(value);
    return 4;
  }

  constexpr cost prepare() {
    out_.width_shift = ceiling_log2(ceiling_log2(out_.symbols.size));
    out_.last_chunk = (starts_.back() >> 12) + 1;
    out_.nodes.grow_to(64 + out_.last_chunk + 1, 0);
    plain_lists_.grow_to(out_.symbols.size, -1);
    starts_.push(1 << 22);  // so that every run has an end
    return 30 + out_.nodes.size / 4 + out_.symbols.size / 2;
  }

  // The chunks and their blocks come in order, and run_ follows along.
  constexpr cost add_chunk(int chunk) {
    const int first = chunk << 12;
    const int first_run = run_;
    while (starts_.data[run_ + 1] <= first) ++run_;
    const bool is_plain = starts_.data[run_ + 1] >= first + 4096;
    int& known = plain_lists_.data[values_.data[run_]];
    const int list = chunk == 0 ? 0 : out_.nodes.size;
    out_.nodes.data[64 + chunk] = is_plain && known >= 0 ? known : list;
    if (is_plain && known >= 0) return 4;
    if (is_plain) known = list;
    out_.nodes.grow_to(list + 64, 0);
    for (int block = 0; block < 64; ++block) out_.nodes.data[list + block] = entry_for(first + 64 * block);
    return 300 + (8 + cost{4 << out_.width_shift}) * (run_ - first_run);
  }

  constexpr int entry_for(int block) {
    while (starts_.data[run_ + 1] <= block) ++run_;
    if (starts_.data[run_ + 1] >= block + 64) return values_.data[run_];
    const int leaf = out_.leaves.size >> out_.width_shift;
    out_.leaves.grow_to((leaf + 1) << out_.width_shift, 0);
    for (int run = run_, from = 0; from < 64; ++run) {
      const int to = starts_.data[run + 1] < block + 64 ? starts_.data[run + 1] - block : 64;
      if (values_.data[run] != 0) fill((leaf << 6) + from, (leaf << 6) + to, values_.data[run]);
      from = to;
    }
    return out_.symbols.size + leaf;
  }

  // Gives the entries of the leaves from `from` up to `to` a value, a word at a time.
  constexpr void fill(int from, int to, int value) {
    const uint64 repeated =
        all_bits / ((uint64{1} << (1 << out_.width_shift)) - 1) * static_cast<uint64>(value);
    const int last = (to << out_.width_shift) - 1;
    for (int bit = from << out_.width_shift; bit <= last; bit = (bit | 63) + 1) {
      const uint64 mask = all_bits << (bit & 63) & (last < (bit | 63) ? all_bits >> (~last & 63) : all_bits);
      out_.leaves.data[bit >> 6] |= repeated & mask;
    }
  }

  const alphabet& letters_;
  const rule_data& rules_;
  const transition_data& transitions_;
  symbol_data& out_;
  list_table behaviours_;  // by value: its columns
  vec<int> part_values_;
  vec<int> starts_;       // by run of code points with one value
  vec<int> values_;       // the same
  vec<int> plain_lists_;  // by value: the place in `nodes` of the list that has no other, or -1
  int run_ = 0;
};

}  // namespace ctlex::detail
