// For a stream (unfinished_text.hpp): whether a run of the DFA ends with the same match whatever comes after
// the text so far. It tries one *sequel* for each case that the tables can tell apart.
#pragma once

#include "ctlex/detail/scan/table_walk.hpp"

namespace ctlex::detail {

template <layout Layout>
struct sequel_test {
  const dfa_run<Layout>& run;       // it has at most two characters left to read
  const dfa_run<Layout>& expected;  // how it ends if nothing follows
  const tables<Layout>& table;
  input text;

  // One sequel for each column (see automata/look_columns.hpp).
  CTLEX_INLINE bool passes_for_any_byte() const {
    constexpr input sequels[] = {{"\n", 1}, {"\n ", 2}, {"\r\n", 2}, {"a", 1}, {" ", 1}};
    for (const input sequel : sequels) {
      if (!passes(sequel)) return false;
    }
    for (int byte = 0; table.ahead_columns != nullptr && byte < 256; ++byte) {
      const auto next = static_cast<char>(byte);
      // With symbols, a byte outside ASCII is ill-formed here, in one of two ways.
      const bool is_new = table.has_symbols() && byte >= 0x80
                              ? byte == 0x80 || byte == 0xFF
                              : byte == 0 || table.ahead_columns[byte] != table.ahead_columns[byte - 1];
      if (is_new && !passes({&next, 1})) return false;
    }
    return true;
  }

  // For the characters outside ASCII that begin with the `unfinished` bytes which lie after `text`.
  CTLEX_INLINE bool passes_for_any_character(std::size_t unfinished) const {
    for (unsigned value = 0; value < table.characters.value_count; ++value) {
      char bytes[4]{};
      const auto size = static_cast<std::size_t>(encode_utf8(table.characters.samples[value], bytes));
      if (!passes({bytes, size}) &&
          (unfinished == 0 || may_become(value, {text.data + text.size, unfinished})))
        return false;
    }
    return true;
  }

 private:
  CTLEX_TAGGED bool passes(input sequel) const {
    char bytes[3 * longest_character<char>]{};
    const std::size_t unread = text.size - run.at;
    const input tail{bytes, unread + sequel.size};
    CTLEX_ASSERT(tail.size <= sizeof bytes);
    for (std::size_t index = 0; index < tail.size; ++index)
      bytes[index] = index < unread ? text.data[run.at + index] : sequel.data[index - unread];
    auto further = dfa_run<Layout>::from(0, run.state);
    if (Layout.has_empty_tokens) further.note_match(table, tail);
    if (!further.advance(table, tail, tail.size)) return false;
    return further.rule == no_rule ? run.rule == expected.rule && run.end == expected.end
                                   : further.rule == expected.rule && run.at + further.end == expected.end;
  }

  // Whether a character that begins with these bytes can have the value (see tables/symbol_map.hpp).
  CTLEX_INLINE bool may_become(unsigned value, input beginning) const {
    constexpr int least_by_length[] = {0, 0, 0x80, 0x800, 0x10000};
    const int length = announced_length(as_byte(beginning.data[0]));
    int bits = beginning.data[0] & 0x7F >> length;
    for (std::size_t index = 1; index < beginning.size; ++index)
      bits = bits << 6 | (beginning.data[index] & 0x3F);
    const int shift = 6 * (length - static_cast<int>(beginning.size));
    return table.characters.has_value_between(value, larger(bits << shift, least_by_length[length]),
                                              smaller(((bits + 1) << shift) - 1, max_code_point));
  }
};

}  // namespace ctlex::detail
