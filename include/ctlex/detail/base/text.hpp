// The text under the scanner, in code units of any width: bytes, or the units of UTF-16 or UTF-32, which are
// called wide. The parameter `Char` is the type of a unit throughout the scanner.
#pragma once

#include <cstddef>
#include <type_traits>

#include "ctlex/detail/base/bits.hpp"
#include "ctlex/detail/base/utf8.hpp"

namespace ctlex::detail {

// Plainer than std::basic_string_view, whose calls are not free at -O0.
template <class Char>
struct basic_input {
  const Char* data;
  std::size_t size;
};

using input = basic_input<char>;

// An empty text that is not at a null pointer.
template <class Char>
inline constexpr Char no_units[1]{};

template <class T>
concept wide_character =
    std::is_same_v<T, wchar_t> || std::is_same_v<T, char16_t> || std::is_same_v<T, char32_t>;

// A wide unit as an index into a table by byte. Those tables only tell the units outside ASCII from the
// others, so 255 can stand for all the larger ones.
CTLEX_INLINE constexpr unsigned char as_byte(wide_character auto unit) {
  return static_cast<unsigned char>(smaller(static_cast<unsigned>(unit), 255U));
}

CTLEX_INLINE constexpr bool is_ascii(auto unit) { return static_cast<unsigned>(unit) < 0x80; }

// As for UTF-8. A lone surrogate is ill-formed.
template <wide_character Char>
CTLEX_INLINE constexpr decoded decode(const Char* text, [[maybe_unused]] std::size_t size) {
  const auto first = static_cast<int>(static_cast<std::make_unsigned_t<Char>>(text[0]));
  if (is_scalar_value(first)) return {first, 1};
  if constexpr (sizeof(Char) == 2) {
    if (first < first_low_surrogate && size > 1 && text[1] >= first_low_surrogate &&
        text[1] <= last_surrogate)
      return {from_surrogates(first, text[1]), 2};
  }
  return ill_formed;
}

// The most units that a character takes.
template <class Char>
inline constexpr std::size_t longest_character = 4 / sizeof(Char);

// Where the character at `at` ends. An ill-formed unit counts as a character, here and below.
template <class Char>
CTLEX_TAGGED constexpr std::size_t character_end(basic_input<Char> text, std::size_t at) {
  return at + static_cast<std::size_t>(decode(text.data + at, text.size - at).length);
}

// Where the character starts of which the unit at `at` is a part.
template <class Char>
CTLEX_TAGGED constexpr std::size_t character_start(basic_input<Char> text, std::size_t at) {
  for (std::size_t back = 1; !is_ascii(text.data[at]) && back < longest_character<Char> && back <= at;
       ++back) {
    if (character_end(text, at - back) > at) return at - back;
  }
  return at;
}

// The same for the last character before `end`, in a text that is known to be well-formed.
template <class Char>
CTLEX_INLINE constexpr const Char* last_character(const Char* end) {
  --end;
  if constexpr (sizeof(Char) == 1) {
    while (is_continuation(*end)) --end;
  } else if constexpr (sizeof(Char) == 2) {
    if (*end >= first_low_surrogate && *end <= last_surrogate) --end;
  }
  return end;
}

}  // namespace ctlex::detail
