// The backslash escapes of C and JSON, for unescape.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "ctlex/detail/base/utf8.hpp"
#include "ctlex/detail/parsing/digits.hpp"

namespace ctlex::detail {

// Returns -1 if there are too few digits, or if their value is no code point.
inline int read_escape_digits(std::string_view& text, int base, std::size_t least, std::size_t most) {
  int value = 0;
  std::size_t count = 0;
  for (; count < most && first_digit(text, base) >= 0; ++count, text.remove_prefix(1)) {
    value = value * base + first_digit(text, base);
    if (value > max_code_point) return -1;
  }
  return count < least ? -1 : value;
}

// After \u: four digits, and for a high surrogate the escape of a low one.
inline int read_utf16_escape(std::string_view& text) {
  const int high = read_escape_digits(text, 16, 4, 4);
  if (high < first_surrogate || high >= first_low_surrogate || !text.starts_with("\\u")) return high;
  text.remove_prefix(2);
  const int low = read_escape_digits(text, 16, 4, 4);
  if (low < first_low_surrogate || low > last_surrogate) return -1;
  return from_surrogates(high, low);
}

// After \u{.
inline int read_braced_escape(std::string_view& text) {
  const int value = read_escape_digits(text, 16, 1, text.size());
  return eat_one_of(text, "}") ? value : -1;
}

inline bool append_code_point(std::string& out, int code_point) {
  if (!is_scalar_value(code_point)) return false;
  char bytes[4];
  out.append(bytes, static_cast<std::size_t>(encode_utf8(code_point, bytes)));
  return true;
}

inline bool append_byte(std::string& out, int value) {
  out += static_cast<char>(value);
  return value >= 0 && value <= 0xFF;
}

// Reads what follows a backslash, and appends its meaning. Returns false if it is malformed.
inline bool read_escape(std::string_view& text, std::string& out) {
  if (eat_one_of(text, "\r")) return eat_one_of(text, "\n"), true;
  if (eat_one_of(text, "\n")) return true;
  if (eat_one_of(text, "u"))
    return append_code_point(out, eat_one_of(text, "{") ? read_braced_escape(text) : read_utf16_escape(text));
  if (eat_one_of(text, "U")) return append_code_point(out, read_escape_digits(text, 16, 8, 8));
  if (eat_one_of(text, "x")) return append_byte(out, read_escape_digits(text, 16, 1, text.size()));
  if (first_digit(text, 8) >= 0) return append_byte(out, read_escape_digits(text, 8, 1, 3));
  constexpr std::string_view letters = R"(abfnrtv\'"?/)";
  constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\'\"?/";
  const std::size_t index = text.empty() ? std::string_view::npos : letters.find(text[0]);
  if (index == std::string_view::npos) return false;
  text.remove_prefix(1);
  out += meanings[index];
  return true;
}

}  // namespace ctlex::detail
