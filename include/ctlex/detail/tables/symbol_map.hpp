// From a character of the text to its symbols (base/symbols.hpp), by a trie on the bits of its code point:
//
//   bits 12 and up    choose a *chunk*, whose entry says where its 64 blocks are listed
//   bits 6 to 11      choose a *block*, whose entry is the *value* of all its characters, or else a leaf
//   bits 0 to 5       choose one of the leaf's 64 values, each as few bits wide as will do
//
// A value stands for all the parts that the tables treat alike. Chunks with only one value share a list.
// symbol_trie.hpp builds it.
#pragma once

#include <cstdint>

#include "ctlex/detail/base/look_around.hpp"
#include "ctlex/detail/base/symbols.hpp"

namespace ctlex::detail {

using uint8 = std::uint8_t;
using uint16 = std::uint16_t;
using uint32 = std::uint32_t;

// What an automaton reads in one step: a byte, or a character.
struct text_character {
  int symbols;  // a symbol_pair
  std::size_t length;
};

struct symbol_map {
  const uint16* nodes;  // the list of chunk 0, then the chunks' entries, then the other lists
  const uint64* leaves;
  const uint16* symbols;  // by value: a symbol_pair
  const int* samples;     // by value: one of its code points
  uint16 value_count;     // 0 if the grammar runs on bytes. With 1 there is no trie
  uint16 last_chunk;      // it stands for the later ones too
  uint8 width_shift;      // a value has 2 to this power bits

  // Whether a character outside ASCII is two symbols.
  CTLEX_INLINE constexpr bool has_pairs() const {
    return value_count != 0 && symbol_pair::second(symbols[0]) != 0;
  }

  // A value, or value_count + n for leaf n.
  CTLEX_INLINE constexpr unsigned block_entry(int code_point) const {
    if (value_count == 1) return 0;
    const auto bits = static_cast<unsigned>(code_point);
    if (bits < 0x800) return nodes[bits >> 6];  // in UTF-8 the decoder has taken this branch already
    return nodes[nodes[64 + smaller<unsigned>(bits >> 12, last_chunk)] + (bits >> 6 & 63)];
  }

  CTLEX_INLINE constexpr unsigned value_of(int code_point) const {
    return value_in(block_entry(code_point), code_point);
  }

  CTLEX_INLINE constexpr unsigned value_in(unsigned entry, int code_point) const {
    if (entry < value_count) return entry;
    const unsigned bit = ((entry - value_count) << 6 | (static_cast<unsigned>(code_point) & 63))
                         << width_shift;
    return static_cast<unsigned>(leaves[bit >> 6] >> (bit & 63)) & ((1U << (1U << width_shift)) - 1);
  }

  // Whether a code point from `first` to `last` has the value. They begin and end blocks.
  CTLEX_TAGGED constexpr bool has_value_between(unsigned value, int first, int last) const {
    for (int code_point = first; code_point <= last;
         code_point += block_entry(code_point) < value_count ? 64 : 1) {
      if (value_of(code_point) == value) return true;
    }
    return false;
  }

  // The first character of a text that starts outside ASCII.
  template <class Char>
  CTLEX_INLINE constexpr text_character read_outside_ascii(const Char* text, std::size_t size) const {
    decoded next = decode(text, size);
    if (next.code_point < 0) [[unlikely]] {
      return {sizeof(Char) == 1 && as_byte(*text) < 0xC0 ? stray_symbol : ill_formed_symbol, 1};
    }
    return {symbols[value_of(next.code_point)], static_cast<std::size_t>(next.length)};
  }

  // The byte or the character at `at`.
  template <class Char>
  CTLEX_INLINE constexpr text_character read(basic_input<Char> text, std::size_t at) const {
    if (is_ascii(text.data[at]) || value_count == 0) return {as_byte(text.data[at]), 1};
    return read_out_of_line(text, at);
  }

  // What a lookaround tests on either side of a place: a byte, or a character's first symbol, or -1 for none.
  template <class Char>
  CTLEX_INLINE constexpr int symbol_at(basic_input<Char> text, std::size_t at) const {
    return at == text.size ? -1 : symbol_pair::first(read(text, at).symbols);
  }

  template <class Char>
  CTLEX_INLINE constexpr int symbol_before(basic_input<Char> text, std::size_t at) const {
    const basic_input<Char> before{text.data, at};
    if (at == 0) return -1;
    return symbol_at(
        before, is_ascii(text.data[at - 1]) || value_count == 0 ? at - 1 : character_start(before, at - 1));
  }

  template <class Char>
  CTLEX_TAGGED constexpr surroundings around(basic_input<Char> text, std::size_t at) const {
    return {look_behind(text, at), close_look_ahead(text, at), symbol_before(text, at), symbol_at(text, at)};
  }

 private:
  template <class Char>
  CTLEX_TAGGED constexpr text_character read_out_of_line(basic_input<Char> text, std::size_t at) const {
    return read_outside_ascii(text.data + at, text.size - at);
  }
};

}  // namespace ctlex::detail
