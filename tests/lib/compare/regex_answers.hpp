// All that a regex says of one text, in the oracle's terms.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "compare/encoded_text.hpp"
#include "oracle/regex.hpp"

namespace ctlex::test {

/// The matches that start at one offset or after it.
struct found_matches {
  std::optional<oracle::match> prefix;
  std::optional<oracle::match> search;
  std::vector<oracle::match> all;
  friend bool operator==(const found_matches&, const found_matches&) = default;
};

struct regex_answers {
  bool matches = false;
  bool contains = false;
  found_matches from_start;
  found_matches from_offset;
  friend bool operator==(const regex_answers&, const regex_answers&) = default;
};

/// An arbitrary offset that depends only on the text. It is between characters, or just past the end.
inline std::size_t offset_to_try(std::string_view text) {
  std::size_t offset = 0;
  for (const char byte : text) offset = (offset * 31 + static_cast<unsigned char>(byte)) % 65'521;
  offset %= text.size() + 2;
  while (offset < text.size() && oracle::is_inside_character(text, offset)) ++offset;
  return offset;
}

inline regex_answers answers_of(const oracle::regex& pattern, std::string_view text) {
  const auto from = [&](std::size_t offset) {
    return found_matches{pattern.prefix(text, offset), pattern.search(text, offset),
                         pattern.find_all(text, offset)};
  };
  return {pattern.matches(text), pattern.contains(text), from(0), from(offset_to_try(text))};
}

/// For a regex of the library, of either kind, on the text in the encoding of `Char`.
template <class Char = char>
regex_answers answers_of(const auto& pattern, std::string_view source) {
  const encoded_text<Char> encoded(source);
  const auto place_of = [&](const auto& found) -> std::optional<oracle::match> {
    if (!found) return std::nullopt;
    return encoded.place_of(*found);
  };
  const auto text = encoded.view();
  const auto from = [&](auto... offset) {
    found_matches found{
        place_of(pattern.prefix(text, offset...)), place_of(pattern.search(text, offset...)), {}};
    for (const auto each : pattern.find_all(text, offset...)) found.all.push_back(encoded.place_of(each));
    return found;
  };
  return {pattern.matches(text), pattern.contains(text), from(),
          from(encoded.unit_offset(offset_to_try(source)))};
}

template <class Regex, class Char = char>
regex_answers template_answers(std::string_view text) {
  return answers_of<Char>(Regex{}, text);
}

}  // namespace ctlex::test
