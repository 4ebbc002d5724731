// Whether a matched text is a keyword.
#pragma once

#include "ctlex/support/keyword_key.hpp"
#include "ctlex/tables/format.hpp"

namespace ctlex::detail {

// Rules out most texts at the price of one load.
CTLEX_INLINE constexpr unsigned may_be_keyword(const keyword_table& table, char first, std::size_t length) {
  return table.lengths[as_byte(first)] >> length % 32 & 1;
}

// The keyword's rule, or `otherwise`. `readable` bytes of `text` may be read. Up to 16 bytes, no branch
// depends on the answer, which no predictor could guess.
CTLEX_INLINE constexpr rule_id keyword_or(rule_id otherwise, const keyword_table& table, int mode,
                                          const char* text, std::size_t length, std::size_t readable) {
  const keyword_key key = keyword_key::of(text, length, readable);
  const uint64 hash = key.hash(table.ignores_case);
  const unsigned index =
      table.slots[keyword_table::slot_of(hash, table.seeds[hash >> table.seed_shift], table.slot_shift)];
  const uint32 record = table.records[index];
  const char* const spelling = table.text + keyword_record::begin(record);
  const keyword_key known = keyword_key::of(spelling, keyword_record::length(record), 8);
  const uint64 ignored = keyword_record::ignores_case(record) ? case_bits : 0;
  uint64 wrong = mismatch(key.head, known.head, ignored) | mismatch(key.tail, known.tail, ignored) |
                 (length ^ known.length);
  for (std::size_t at = 8; at + 8 < length && wrong == 0; at += 8) {
    wrong = mismatch(load_bytes(text + at, 8, 8), load_bytes(spelling + at, 8, 8), ignored);
  }
  if (table.has_modes && !table.modes[index].has(mode)) return otherwise;
  const rule_id keyword = table.first_rule + index;
  return otherwise ^ ((otherwise ^ keyword) & -static_cast<rule_id>(wrong == 0));
}

}  // namespace ctlex::detail
