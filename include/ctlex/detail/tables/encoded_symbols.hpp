// The bytes with which UTF-8 writes the characters of some symbols, for a prefilter.
#pragma once

#include "ctlex/detail/syntax/alphabet.hpp"

namespace ctlex::detail {

struct encoded_symbols {
  byte_set bytes[4];  // by place in a character. They may have more members than need be
  int lengths;        // bit n is set if a character may have n bytes
  cost work;

  // Adds the code points from `first` to `last`.
  constexpr void add(int first, int last) {
    char low[4]{};
    char high[4]{};
    const int shortest = encode_utf8(first, low);
    const int longest = encode_utf8(last, high);
    lengths |= (2 << longest) - (1 << shortest);
    bytes[0].add_range(as_byte(low[0]), as_byte(high[0]));
    bool has_same_start = true;  // once the two differ, any continuation byte may follow
    for (int place = 1; place < longest; ++place) {
      has_same_start = has_same_start && low[place - 1] == high[place - 1];
      bytes[place].add_range(has_same_start ? as_byte(low[place]) : 0x80,
                             has_same_start ? as_byte(high[place]) : 0xBF);
    }
    work += 40;
  }
};

// Where characters have two symbols, `symbols` are first ones.
constexpr encoded_symbols encode_symbols(const alphabet& letters, const byte_set& symbols) {
  constexpr int most_runs = 300;  // a grammar with more has a class such as \p{L}, and they are not listed
  if (!letters.has_symbols() || !symbols.meets(outside_ascii)) return {{symbols}, 1 << 1, 5};
  const byte_set ascii = symbols - outside_ascii;
  encoded_symbols found{{ascii}, ascii.any() ? 1 << 1 : 0, 10};
  const character_partition& runs = letters.partition;
  if (runs.starts.size - runs.first_run() > most_runs) return found.add(0x80, max_code_point), found;
  for (int run = runs.first_run(); run < runs.starts.size; ++run, found.work += 4) {
    if (symbols.has(symbol_pair::first(letters.names.data[runs.parts.data[run]])))
      found.add(runs.starts.data[run], runs.last_of(run));
  }
  return found;
}

}  // namespace ctlex::detail
