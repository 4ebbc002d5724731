// The escapes that stand for one character, in each of the syntaxes.
#pragma once

#include "ctlex/detail/syntax/pattern_reader.hpp"

namespace ctlex::detail {

class escape_reader {
 public:
  // The reader stands at a backslash.
  constexpr explicit escape_reader(pattern_reader& reader) : in_(reader), begin_(reader.at++) {}

  constexpr character read() {
    const int letter = in_.peek();
    if (letter < 0) return refuse(reason::unknown_escape);
    if (in_.flags.glob || (letter < 0x80 && digit_value(letter) > 35)) return in_.typed();
    if (const int control = control_character(letter); control >= 0) return {(++in_.at, control), false};
    return in_.flags.lex ? in_lex_syntax(letter) : in_default_syntax(letter);
  }

 private:
  static constexpr int control_character(int letter) {
    switch (letter) {
      case 'a': return '\a';
      case 'b': return '\b';  // outside a class, the default syntax has read it as an anchor
      case 'f': return '\f';
      case 'n': return '\n';
      case 'r': return '\r';
      case 't': return '\t';
      case 'v': return '\v';
      default: return -1;
    }
  }

  constexpr character in_default_syntax(int letter) {
    if (digit_value(letter) < 8 && (letter == '0' || digit_value(in_.peek(1)) < 8))
      return numbered(in_.number(8, 3));
    ++in_.at;
    switch (letter) {
      case 'x': return numbered(in_.eat('{') ? digits_to_brace() : digits(2));
      case 'u':
      case 'U': return code_point(letter);
      case 'e': return {0x1B, false};
      case 'c': return control();
      case 'N':
        if (!in_.looking_at("{U+")) break;
        in_.at += 3;
        return as_if_typed(digits_to_brace());
      default: break;
    }
    if (is_digit(letter) || letter == 'g' || letter == 'k') return refuse(reason::backreference);
    // Each of these means something to PCRE2, Perl or Vim, or outside a class.
    constexpr std::string_view meant_otherwise = "ABCGKLNRVXZlmoyz";
    return refuse(meant_otherwise.find(static_cast<char>(letter)) == std::string_view::npos
                      ? reason::unknown_escape
                      : reason::unsupported_escape);
  }

  // flex reads an unknown escape as the letter itself: \q is q. But under utf8, \x{E9}, \u{E9} and the like
  // are code points, as in the default syntax.
  constexpr character in_lex_syntax(int letter) {
    if (digit_value(letter) < 8) return numbered(in_.number(8, 3));
    const int next = in_.peek(1);
    if (letter == 'x' && digit_value(next) < 16) return numbered((++in_.at, in_.number(16, 2)));
    int length = 0;
    while (length < 8 && digit_value(in_.peek(1 + length)) < 16) ++length;
    const bool is_code_point = letter == 'x'   ? next == '{'
                               : letter == 'u' ? next == '{' || is_digit(next) || length >= 4
                                               : letter == 'U' && is_digit(next);
    return in_.flags.utf8 && is_code_point ? in_default_syntax(letter) : in_.typed();
  }

  // \cA is 1.
  constexpr character control() {
    const int letter = in_.peek();
    if (letter < ' ' || letter > '~') return refuse(reason::unknown_escape_in_control);
    ++in_.at;
    return {(is_letter(letter) ? letter & ~32 : letter) ^ 64, false};
  }

  constexpr character code_point(int letter) {
    if (letter == 'U') return as_if_typed(digits(8));
    if (in_.eat('{')) return as_if_typed(digits_to_brace());
    const int high = digits(4);
    if (high < first_surrogate || high >= first_low_surrogate || !in_.looking_at("\\u"))
      return as_if_typed(high);
    in_.at += 2;
    const int low = digits(4);
    if (low < first_low_surrogate || low > last_surrogate) return refuse(reason::not_a_character);
    return as_if_typed(from_surrogates(high, low));
  }

  constexpr int digits(int count) {
    const int first = in_.at;
    const int value = in_.number(16, count);
    if (in_.at != first + count) refuse(reason::unknown_escape_in_hex);
    return larger(value, 0);
  }

  constexpr int digits_to_brace() {
    const int value = in_.number(16, in_.size);
    if (value < 0 || !in_.eat('}')) refuse(reason::unknown_escape_in_hex);
    return larger(value, 0);
  }

  // For an octal or \x escape. Up to 0xFF it is a byte where the pattern matches bytes. Above that it is
  // always a code point.
  constexpr character numbered(int value) {
    if (value > (in_.flags.lex && !in_.flags.utf8 ? 0xFF : max_code_point))
      return refuse(reason::not_a_character);
    return {value, value > 0xFF};
  }

  constexpr character as_if_typed(int value) {
    return is_scalar_value(value) ? character{value, value >= 0x80} : refuse(reason::not_a_character);
  }

  constexpr character refuse(reason why) {
    in_.fail(why, begin_);
    return {};
  }

  pattern_reader& in_;
  int begin_;
};

constexpr character typed_or_escaped(pattern_reader& in) {
  return in.text[in.at] == '\\' ? escape_reader(in).read() : in.typed();
}

}  // namespace ctlex::detail
