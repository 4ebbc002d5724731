// The bytes with which UTF-8 writes the characters of some symbols, for a prefilter.
#pragma once

#include "ctlex/detail/syntax/alphabet.hpp"

namespace ctlex::detail {

struct encoded_symbols {
  byte_set bytes[4];  // by place in a character. They may have more members than need be
  int lengths;        // bit n is set if a character may have n bytes
  cost work;
};

class symbol_encodings {
 public:
  constexpr explicit symbol_encodings(const alphabet& letters) : letters_(letters) {}

  constexpr void run(auto& passes) {
    const character_partition& runs = letters_.partition;
    if (letters_.has_symbols())
      passes.for_each(runs.starts.size, &symbol_encodings::add_run, runs.first_run());
  }

  // Where characters have two symbols, `symbols` are first ones. In a grammar on bytes, they are their own
  // bytes.
  constexpr encoded_symbols of(const byte_set& symbols) const {
    if (lengths_.size == 0 || !symbols.meets(outside_ascii)) return {{symbols}, 1 << 1, 5};
    const byte_set ascii = symbols - outside_ascii;
    encoded_symbols found{{ascii}, ascii.any() ? 1 << 1 : 0, 10};
    for (int index = 0; index < lengths_.size; ++index, found.work += 2) {
      if (!symbols.has(first_part_symbol + index)) continue;
      found.lengths |= lengths_.data[index];
      for (int place = 0; place < 4; ++place)
        found.bytes[place] = found.bytes[place] | bytes_.data[4 * index + place];
      found.work += 10;
    }
    return found;
  }

  constexpr void serialize(auto& archive) { archive(bytes_, lengths_); }

 private:
  constexpr cost add_run(int run) {
    const character_partition& runs = letters_.partition;
    const int index = symbol_pair::first(letters_.names.data[runs.parts.data[run]]) - first_part_symbol;
    if (index >= lengths_.size) {
      lengths_.grow_to(index + 1, 0);
      bytes_.grow_to(4 * lengths_.size, {});
    }
    char low[4]{};
    char high[4]{};
    const int shortest = encode_utf8(runs.starts.data[run], low);
    const int longest = encode_utf8(runs.last_of(run), high);
    lengths_.data[index] |= (2 << longest) - (1 << shortest);
    bool has_same_start = true;  // once the two ends differ, any continuation byte may follow
    for (int place = 0; place < longest; ++place) {
      bytes_.data[4 * index + place].add_range(has_same_start ? as_byte(low[place]) : 0x80,
                                               has_same_start ? as_byte(high[place]) : 0xBF);
      has_same_start = has_same_start && low[place] == high[place];
    }
    return 30;
  }

  const alphabet& letters_;
  vec<byte_set> bytes_;  // four for each symbol from first_part_symbol on
  vec<int> lengths_;     // one for each
};

}  // namespace ctlex::detail
