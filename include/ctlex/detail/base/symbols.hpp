// Symbols: what the automata read in place of bytes, in a grammar that runs on characters.
//
// An ASCII character is its own symbol. The others fall into *parts*, which no class or character of the
// grammar tells apart, and each part is named by a symbol from 128 on. For `\p{L}+é` there are three: the
// characters that are no letters, the letters but for é, and é. So a symbol fits a byte, and \p{L} is one
// edge, where spelling it in UTF-8 takes a thousand. If there are more parts than symbols, each is named by
// two symbols in a row. syntax/alphabet.hpp chooses the names.
#pragma once

#include "ctlex/detail/base/byte_set.hpp"

namespace ctlex::detail {

inline constexpr int first_part_symbol = 0x80;
inline constexpr int part_symbol_count = 126;

// An ill-formed unit has one of these, and no edge takes them. \B tells the two apart.
inline constexpr int stray_symbol = 0xFE;  // a continuation byte of UTF-8
inline constexpr int ill_formed_symbol = 0xFF;

inline constexpr byte_set outside_ascii = byte_set::range(0x80, 0xFF);
inline constexpr byte_set continuation_bytes = byte_set::range(0x80, 0xBF);

// The one or two symbols of a character, in one int.
struct symbol_pair {
  static constexpr int pack(int first, int second) { return second << 8 | first; }
  CTLEX_INLINE static constexpr int first(int pair) { return pair & 0xFF; }
  CTLEX_INLINE static constexpr int second(int pair) { return pair >> 8; }  // 0 if there is none
};

}  // namespace ctlex::detail
