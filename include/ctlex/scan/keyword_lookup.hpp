// Whether a matched text is a keyword.
#pragma once

#include "ctlex/support/keyword_key.hpp"
#include "ctlex/tables/format.hpp"

namespace ctlex::detail {

// Rules out most texts at the price of one load.
CTLEX_INLINE constexpr unsigned may_be_keyword(const keyword_table& table, char first, std::size_t length) {
  return table.lengths[as_byte(first)] >> length % 32 & 1;
}

// Compares the bytes of a long keyword that its first and last eight leave out.
CTLEX_INLINE constexpr bool has_same_middle(const keyword_table& table, uint32 record, const char* text) {
  for (uint32 at = 8; at + 8 < keyword_record::length(record); at += 8) {
    const uint64 known = load_bytes(table.text + keyword_record::begin(record) + at, 8);
    if ((load_bytes(text + at, 8) | ignored_bits(known, keyword_record::ignores_case(record))) != known)
      return false;
  }
  return true;
}

// The keyword's rule, or `otherwise`. `readable` bytes of `text` may be read. Up to 16 bytes, no branch
// depends on the answer, which no predictor could guess.
CTLEX_INLINE constexpr rule_id keyword_or(rule_id otherwise, const keyword_table& table, bool is_compact,
                                          int mode, const char* text, std::size_t length,
                                          std::size_t readable) {
  const keyword_key key = keyword_key::of(text, length, readable);
  const uint64 hash = key.hash(table.ignores_case);
  const unsigned index =
      table.slots[keyword_table::slot_of(hash, table.seeds[hash >> table.seed_shift], table.slot_shift)];
  const uint32 record = table.records[index];
  const keyword_words known = is_compact ? keyword_words::of(record, table.text, 16) : table.words[index];
  const uint64 wrong = ((key.head | known.ignored_in_head) ^ known.head) |
                       ((key.tail | known.ignored_in_tail) ^ known.tail) |
                       (length ^ keyword_record::length(record));
  if (length > 16 || table.has_modes) [[unlikely]] {
    if (wrong != 0 || !has_same_middle(table, record, text)) return otherwise;
    if (table.has_modes && !table.modes[index].has(mode)) return otherwise;
  }
  return pick(wrong == 0, table.first_rule + index, otherwise);
}

}  // namespace ctlex::detail
