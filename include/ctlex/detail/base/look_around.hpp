// What anchors can see on either side of a place in the text. An anchor is a test that consumes nothing, such
// as ^ or \b, and here also a lookahead or lookbehind of one character.
#pragma once

#include <cstddef>

#include "ctlex/detail/base/byte_set.hpp"
#include "ctlex/detail/base/text.hpp"

namespace ctlex::detail {

// What an anchor needs to know of the byte on one side of a place. Looking behind, `cr` is any \r. Looking
// ahead, it is only the one of a \r\n, and a lone \r is `other`.
enum class look_kind : unsigned char {
  text_edge,  // no byte: the text starts or ends here
  lf,
  cr,
  word,
  other,
  last_lf,  // a \n that ends the text, which matters only to \Z
};
inline constexpr int look_kind_count = 5;                                // without last_lf
inline constexpr int usual_column = static_cast<int>(look_kind::other);  // see automata/look_columns.hpp

enum class anchor : unsigned char {
  text_start,
  text_end,
  line_start,
  line_end,
  boundary,
  not_boundary,
  word_start,     // [[:<:]]
  word_end,       // [[:>:]]
  last_line_end,  // \Z
  // The others have a label: a set of bytes or symbols (symbols.hpp), with which they compare a neighbour.
  not_boundary_in_utf8,  // \B, unless a member is next. The members are UTF-8's continuation bytes
  ahead,                 // (?=c)
  not_ahead,             // (?!c)
  behind,                // (?<=c)
  not_behind,            // (?<!c)
};

// A *condition* is an anchor and the number of its label, in one int.
constexpr int condition_of(anchor test, int label = 0) { return label << 4 | static_cast<int>(test); }
CTLEX_INLINE constexpr anchor anchor_of(int condition) { return static_cast<anchor>(condition & 15); }
CTLEX_INLINE constexpr int label_of_condition(int condition) { return condition >> 4; }

CTLEX_INLINE constexpr bool has_label(anchor test) { return test >= anchor::not_boundary_in_utf8; }
CTLEX_INLINE constexpr bool is_lookbehind(anchor test) { return test >= anchor::behind; }

inline constexpr byte_set word_bytes{{0x03FF000000000000, 0x07FFFFFE87FFFFFE, 0, 0}};  // 0-9, A-Z, _, a-z

CTLEX_INLINE constexpr look_kind look_kind_of(int byte) {
  if (byte == '\n') return look_kind::lf;
  if (byte == '\r') return look_kind::cr;
  return word_bytes.has(byte) ? look_kind::word : look_kind::other;
}

// The bytes of each look_kind: the inverse of look_kind_of.
inline constexpr byte_set look_bytes[look_kind_count] = {
    {},
    byte_set::of('\n'),
    byte_set::of('\r'),
    word_bytes,
    byte_set::all() - word_bytes - byte_set::of('\n') - byte_set::of('\r')};

template <class Char>
CTLEX_INLINE constexpr look_kind look_behind(basic_input<Char> text, std::size_t at) {
  return at == 0 ? look_kind::text_edge : look_kind_of(as_byte(text.data[at - 1]));
}

// The most bytes that look_ahead reads: two, to tell \r\n from a lone \r.
inline constexpr std::size_t most_lookahead = 2;

template <class Char>
CTLEX_INLINE constexpr look_kind look_ahead(basic_input<Char> text, std::size_t at) {
  if (at == text.size) return look_kind::text_edge;
  if (text.data[at] == '\r' && (at + 1 == text.size || text.data[at + 1] != '\n')) return look_kind::other;
  return look_kind_of(as_byte(text.data[at]));
}

// As look_ahead, but it also tells last_lf from lf.
template <class Char>
CTLEX_INLINE constexpr look_kind close_look_ahead(basic_input<Char> text, std::size_t at) {
  return at + 1 == text.size && text.data[at] == '\n' ? look_kind::last_lf : look_ahead(text, at);
}

// What lies on either side of a place in the text. Only anchors ask.
struct surroundings {
  look_kind behind = look_kind::other;
  look_kind ahead = look_kind::other;
  int previous = -1;  // a byte or a symbol; -1 at the start of the text
  int next = -1;      // the same; -1 at its end
};

// For an anchor without a label.
CTLEX_INLINE constexpr bool holds(anchor test, look_kind behind, look_kind ahead) {
  switch (test) {
    case anchor::text_start: return behind == look_kind::text_edge;
    case anchor::text_end: return ahead == look_kind::text_edge;
    case anchor::line_start: return behind == look_kind::text_edge || behind == look_kind::lf;
    case anchor::line_end:
      return ahead == look_kind::text_edge || ahead == look_kind::cr ||
             ((ahead == look_kind::lf || ahead == look_kind::last_lf) && behind != look_kind::cr);
    case anchor::last_line_end: return ahead == look_kind::text_edge || ahead == look_kind::last_lf;
    case anchor::word_start: return behind != look_kind::word && ahead == look_kind::word;
    case anchor::word_end: return behind == look_kind::word && ahead != look_kind::word;
    case anchor::boundary: return (behind == look_kind::word) != (ahead == look_kind::word);
    default: return (behind == look_kind::word) == (ahead == look_kind::word);
  }
}

CTLEX_INLINE constexpr bool holds(int condition, const byte_set* labels, surroundings around) {
  const anchor test = anchor_of(condition);
  if (!has_label(test)) return holds(test, around.behind, around.ahead);
  const int neighbour = is_lookbehind(test) ? around.previous : around.next;
  const bool is_member = neighbour >= 0 && labels[label_of_condition(condition)].has(neighbour);
  if (test == anchor::not_boundary_in_utf8)
    return !is_member && holds(anchor::not_boundary, around.behind, around.ahead);
  return is_member == (test == anchor::ahead || test == anchor::behind);
}

}  // namespace ctlex::detail
