// How far a scan has looked, for a cursor's scanned_to(). A *reach* is the first offset that had no effect on
// it, or the text's size plus 1 if the end of the text had one.
//
// Mostly the DFA dies on the character after a token, so the reach follows from the token's end and costs
// nothing. scan_state::reach is raised only by a rollback, trailing context, a long lookahead or an empty
// token.
#pragma once

#include "ctlex/detail/tables/format.hpp"

namespace ctlex::detail {

// The reach of a look at the character at `at`. It is more than needed where that is ill-formed.
template <layout Layout, class Char>
CTLEX_TAGGED constexpr std::size_t reach_of_character(const tables<Layout>& table, basic_input<Char> text,
                                                      std::size_t at) {
  if (at >= text.size) return text.size + 1;
  const Char first = text.data[at];
  int length = 1;
  if constexpr (sizeof(Char) == 1) {
    if (table.is_utf8 || table.has_symbols()) length = announced_length(as_byte(first));
  } else if constexpr (sizeof(Char) == 2) {
    if (first >= first_surrogate && first < first_low_surrogate) length = 2;
  }
  // An anchor tells a \r\n from a \r, and a \n that ends the text from another.
  if (table.has_anchors && (first == '\r' || first == '\n')) length = 2;
  return smaller(at + static_cast<std::size_t>(length), text.size + 1);
}

}  // namespace ctlex::detail
