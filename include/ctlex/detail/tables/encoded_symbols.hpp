// The bytes with which UTF-8 writes the characters of some symbols, for a prefilter.
#pragma once

#include "ctlex/detail/syntax/alphabet.hpp"

namespace ctlex::detail {

struct encoded_symbols {
  byte_set bytes[4];  // by place in the character. They may have more members than need be
  int length;         // of all the characters. If they differ it is 0, and only the first set counts
  cost work;
};

constexpr encoded_symbols encode_symbols(const alphabet& letters, const byte_set& symbols) {
  constexpr int most_runs = 300;  // a class with more, such as \p{L}, has no rare bytes
  if (!letters.has_symbols() || !symbols.meets(outside_ascii)) return {{symbols}, 1, 5};
  const character_partition& runs = letters.partition;
  if (runs.starts.size - runs.first_run() > most_runs) return {{symbols | outside_ascii}, 0, 10};

  encoded_symbols found{{symbols - outside_ascii}, 0, 10};
  int lengths = found.bytes[0].any() ? 1 << 1 : 0;  // a bit for each
  for (int run = runs.first_run(); run < runs.starts.size; ++run, found.work += 4) {
    if (!symbols.has(symbol_pair::first(letters.names.data[runs.parts.data[run]]))) continue;
    char first[4]{};
    char last[4]{};
    const int length = encode_utf8(runs.starts.data[run], first);
    lengths |=
        1 << length |
        1 << encode_utf8(run + 1 < runs.starts.size ? runs.starts.data[run + 1] - 1 : max_code_point, last);
    // Once the two ends differ, any byte may follow.
    for (int place = 0, is_free = 0; place < length; is_free |= first[place] == last[place] ? 0 : 1, ++place)
      found.bytes[place].add_range(is_free != 0 ? 0x80 : as_byte(first[place]),
                                   is_free != 0 ? 0xBF : as_byte(last[place]));
    found.work += 40;
  }
  if (count_bits(static_cast<uint64>(lengths)) == 1) found.length = lowest_bit(static_cast<uint64>(lengths));
  return found;
}

}  // namespace ctlex::detail
