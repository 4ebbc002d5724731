// How often bytes occur in text, roughly.
#pragma once

#include "ctlex/detail/base/look_around.hpp"

namespace ctlex::detail {

// A rough guess at how many of 1,000 bytes of text are in the set. It affects only speed.
constexpr int commonness(const byte_set& bytes) {
  constexpr byte_set lower_case = byte_set::range('a', 'z');
  constexpr byte_set punctuation = byte_set::range('(', '/') | byte_set::of('"') | byte_set::of('\n');
  return bytes.count() + 18 * (bytes & lower_case).count() + 3 * (bytes & word_bytes).count() +
         6 * (bytes & punctuation).count() + (bytes.has(' ') ? 150 : 0);
}

// A finer guess, of 1,024 bytes, by which a search chooses among the letters of a literal. A text that has a
// pattern's characters outside ASCII has their lead bytes all over it.
constexpr int frequency(const byte_set& bytes) {
  constexpr byte_set commonest = byte_set::of_each("aeinorst");
  constexpr byte_set common = byte_set::of_each("cdhlmu\n");
  constexpr byte_set usual = byte_set::of_each("bfgpwy.,_()");
  constexpr byte_set seen = word_bytes | byte_set::of_each("\t\"'*-/:;=");
  constexpr byte_set leads = byte_set::range(0xC2, 0xEF);
  // The other continuation bytes end the capitals of Greek and Cyrillic.
  constexpr byte_set small_letters = byte_set::range(0x80, 0x8F) | byte_set::range(0xB0, 0xBF);
  const int sum = bytes.count() + 50 * (bytes & commonest).count() + 20 * (bytes & common).count() +
                  9 * (bytes & usual).count() + 3 * (bytes & seen).count() + 4 * count_bits(bytes.words[2]) +
                  10 * (bytes & small_letters).count();
  return smaller(sum + (bytes.has(' ') ? 150 : 0) + (bytes.meets(leads) ? 300 : 0), 1024);
}

}  // namespace ctlex::detail
