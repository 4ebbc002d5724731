// Names a character in a message, also one that cannot be seen or that looks like another.
#pragma once

#include <cstdio>
#include <ctlex/parsing.hpp>
#include <string>
#include <string_view>

namespace examples {

/// The text as ctlex's own messages show it, with a no-break space as `<U+00A0>`.
inline std::string visible(std::string_view text) {
  return ctlex::syntax_error(ctlex::token<int>{}, text).what();
}

/// Such as `'?'`, `'<U+00A0>'` or `'−' (U+2212)`. Give it all the text from the fault on, since an error
/// token may hold only the first byte of a character.
inline std::string first_character(std::string_view text) {
  const auto found = ctlex::regex<"(?su).">::prefix(text);
  const std::string_view character = found ? found->text : text.substr(0, 1);
  std::string shown = visible(character);
  if (character.size() < 2 || shown != character) return "'" + shown + "'";
  unsigned code_point = static_cast<unsigned char>(character[0]) & (0x7FU >> character.size());
  for (const char byte : character.substr(1))
    code_point = code_point << 6 | (static_cast<unsigned char>(byte) & 0x3FU);
  char number[16];
  std::snprintf(number, sizeof number, "U+%04X", code_point);
  return "'" + shown + "' (" + number + ')';
}

/// An error token's reason. If that is that no rule matches, it goes on with the start of `text`.
inline std::string with_character(std::string_view reason, std::string_view text) {
  return std::string(reason) + (reason == "no rule matches" ? ' ' + first_character(text) : "");
}

}  // namespace examples
