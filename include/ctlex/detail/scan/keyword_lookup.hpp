// Whether a matched text is a keyword (see automata/keywords.hpp), by the keyword_table of tables/format.hpp.
#pragma once

#include "ctlex/detail/base/keyword_key.hpp"
#include "ctlex/detail/scan/back_end.hpp"
#include "ctlex/detail/scan/simd/dispatch.hpp"

namespace ctlex::detail {

// Whether some keyword has this first byte and this length, modulo 32. One load rules out most texts.
CTLEX_INLINE constexpr unsigned may_be_keyword(const keyword_table& table, auto first, std::size_t length) {
  return table.lengths[as_byte(first)] >> length % 32 & 1;
}

// The only keyword that a text with this hash can be.
CTLEX_INLINE constexpr std::size_t candidate(const keyword_table& table, uint64 hash) {
  return table
      .places[keyword_table::place_of(hash, table.seeds[hash >> table.seed_shift], table.place_shift)];
}

// Zero if the key is the keyword's.
CTLEX_INLINE constexpr uint64 difference(const keyword_words& known, const keyword_key& key,
                                         bool may_ignore_case) {
  const uint64 head = may_ignore_case ? key.head | known.ignored_in_head : key.head;
  const uint64 tail = may_ignore_case ? key.tail | known.ignored_in_tail : key.tail;
  return (head ^ known.head) | (tail ^ known.tail) | (key.length ^ known.length);
}

// The key of a keyword longer than 16 bytes has only its first and last eight. This compares the rest.
CTLEX_INLINE constexpr bool has_same_middle(const keyword_table& table, uint32 record, const char* text) {
  for (uint32 at = 8; at + 8 < keyword_record::length(record); at += 8) {
    const uint64 known = load_bytes(table.text + keyword_record::begin(record) + at, 8);
    if ((load_bytes(text + at, 8) | ignored_bits(known, keyword_record::ignores_case(record))) != known)
      return false;
  }
  return true;
}

// The keyword's rule, or `otherwise`. `readable` bytes of `text` may be read. The usual case has no branch on
// the answer, since no predictor could guess it.
CTLEX_INLINE constexpr rule_id keyword_or(rule_id otherwise, const keyword_table& table, bool is_compact,
                                          int mode, const char* text, std::size_t length,
                                          std::size_t readable) {
  if (table.longest <= 16 && length > 16) return otherwise;
  // Near the end of the text a key is slow to make.
  if (readable < keyword_key::bytes_read && !is_compact && may_be_keyword(table, *text, length) == 0)
    return otherwise;
  keyword_key key = keyword_key::of(text, length, readable);
  const std::size_t index = candidate(table, key.hash(table.ignores_case));
  uint64 differs =
      difference(is_compact ? keyword_words::of(table.records[index], table.text, 16) : table.words[index],
                 key, table.ignores_case);
  if (table.has_modes) differs |= table.modes[index].has(mode) ? 0U : 1U;
  if (length > 16) [[unlikely]] {
    if (differs != 0 || !has_same_middle(table, table.records[index], text)) return otherwise;
  }
  return static_cast<rule_id>(pick(differs, table.first_rule + static_cast<unsigned>(index), otherwise));
}

// The same for a wide text, which is converted first, since the keywords are in UTF-8.
template <wide_character Char>
CTLEX_OUTLINE constexpr rule_id converted_keyword_or(rule_id otherwise, const keyword_table& table,
                                                     bool is_compact, int mode, const Char* text,
                                                     std::size_t length) {
  char bytes[max_keyword_length + 4]{};
  std::size_t size = 0;
  for (std::size_t at = 0; at < length;) {
    const decoded next = decode(text + at, length - at);
    size += static_cast<std::size_t>(encode_utf8(next.code_point, bytes + size));
    at += static_cast<std::size_t>(next.length);
    if (size > table.longest) return otherwise;
  }
  return keyword_or(otherwise, table, is_compact, mode, bytes, size, size);
}

template <wide_character Char>
CTLEX_INLINE constexpr rule_id keyword_or(rule_id otherwise, const keyword_table& table, bool is_compact,
                                          int mode, const Char* text, std::size_t length,
                                          [[maybe_unused]] std::size_t readable) {
  if (length > table.longest) return otherwise;
#if CTLEX_VECTORS
  // A short name in ASCII is converted in one step.
  if (!at_compile_time() && !is_compact && length <= 16 && readable >= 16) [[likely]] {
    bytes_16 narrowed = bytes_16::load(text);
    if ((narrowed.within(0x80, 0x7F).mask() & bytes_16::all >> bytes_16::mask_bits * (16 - length)) == 0)
        [[likely]] {
      char bytes[16];
      narrowed.store(bytes);
      return keyword_or(otherwise, table, false, mode, bytes, length, 16);
    }
  }
#endif
  return converted_keyword_or(otherwise, table, is_compact, mode, text, length);
}

// The rule of a token that may be a keyword. Most are not, and a branch on that saves the hash.
// In a wide text, that needs to know that the token `IsAscii`, and so has the same length in UTF-8.
template <bool IsAscii = false, layout Layout, class Char>
CTLEX_INLINE constexpr rule_id keyword_or_rule(const tables<Layout>& table, int mode, lexeme<Char> found,
                                               std::size_t readable) {
  CTLEX_ASSERT(found.length() > 0);
  if (!Layout.has_keywords || (Layout.is_dynamic() && table.keywords.longest == 0)) return found.rule;
  if constexpr (IsAscii || !wide_character<Char>) {
    if (table.packed() ? found.length() > table.keywords.longest
                       : may_be_keyword(table.keywords, *found.start, found.length()) == 0)
      return found.rule;
  }
  return keyword_or(found.rule, table.keywords, table.packed(), mode, found.start, found.length(), readable);
}

}  // namespace ctlex::detail
