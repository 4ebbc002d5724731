// The characters of a pattern: the lowest layer of the parser.
#pragma once

#include <string_view>

#include "ctlex/detail/base/utf8.hpp"
#include "ctlex/detail/grammar/entry.hpp"
#include "ctlex/detail/grammar/fault.hpp"

namespace ctlex::detail {

struct pattern_flags {
  bool ignore_case;
  bool dot_all;
  bool multiline;
  bool free_spacing;
  bool utf8;
  bool unicode_classes;  // it counts only where utf8 is on
  bool lex;
  bool glob;
  bool free_spacing_in_classes;  // (?xx)
  bool allows_lazy;              // under leftmost_first
  bool ungreedy;                 // (?U)

  friend constexpr bool operator==(const pattern_flags&, const pattern_flags&) = default;
};

struct character {
  int value;
  bool is_wide;  // a code point even where the pattern matches bytes: true for \u{E9}, false for \xE9
};

constexpr bool is_digit(int byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_letter(int byte) { return (byte | 32) >= 'a' && (byte | 32) <= 'z'; }

constexpr int digit_value(int byte) {
  return is_digit(byte) ? byte - '0' : is_letter(byte) ? (byte | 32) - 'a' + 10 : 99;
}

struct pattern_reader {
  const char* text;
  int size;
  int at;
  entry_index entry;
  pattern_flags flags;
  fault* problem;
  int skimmed_until = 0;  // no word list (word_lists.hpp) begins before this

  // The byte `ahead` places on, or -1 past the end.
  constexpr int peek(int ahead = 0) const {
    return at + ahead < size ? static_cast<unsigned char>(text[at + ahead]) : -1;
  }

  constexpr bool eat(char wanted) {
    if (at == size || text[at] != wanted) return false;
    ++at;
    return true;
  }

  constexpr bool looking_at(const char* wanted) const {
    for (int i = 0; wanted[i] != '\0'; ++i) {
      if (at + i >= size || text[at + i] != wanted[i]) return false;
    }
    return true;
  }

  constexpr std::string_view since(int begin) const {
    return {text + begin, static_cast<std::size_t>(at - begin)};
  }

  // Jumping to the end stops every loop of the parser, so callers need no check of their own.
  constexpr void fail(reason why, int offset) {
    problem->report({why, entry, offset});
    at = size;
  }

  constexpr bool has_failed() const { return problem->why != reason::none; }

  // Reads up to `most` digits; -1 if there are none. A huge number saturates above every limit.
  constexpr int number(int radix, int most) {
    int value = -1;
    for (; most > 0 && digit_value(peek()) < radix; --most) {
      value = smaller(larger(value, 0) * radix + digit_value(text[at++]), 1 << 24);
    }
    return value;
  }

  // Moves past the next `closer`. Returns false, at the end, if there is none.
  constexpr bool skip_past(const char* closer) {
    while (at < size && !looking_at(closer)) ++at;
    if (at == size) return false;
    while (*closer++ != '\0') ++at;
    return true;
  }

  // Reads one character as it is written, without looking for an escape.
  constexpr character typed() {
    const int byte = static_cast<unsigned char>(text[at]);
    if (byte < 0x80 || (flags.lex && !flags.utf8)) return {(++at, byte), false};
    const decoded next = decode_utf8(text + at, static_cast<std::size_t>(size - at));
    at += next.length;
    if (next.code_point >= 0) return {next.code_point, true};
    if (flags.utf8) fail(reason::ill_formed_utf8, at - 1);
    return {byte, false};
  }
};

}  // namespace ctlex::detail
