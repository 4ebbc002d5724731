// All that a regex says of one text, in the oracle's terms.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "compare/encoded_text.hpp"
#include "oracle/regex.hpp"

namespace ctlex::test {

struct regex_answers {
  bool matches = false;
  std::optional<oracle::match> prefix;
  std::optional<oracle::match> search;
  std::vector<oracle::match> all;
  friend bool operator==(const regex_answers&, const regex_answers&) = default;
};

inline regex_answers answers_of(const oracle::regex& pattern, std::string_view text) {
  return {pattern.matches(text), pattern.prefix(text), pattern.search(text), pattern.find_all(text)};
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
  regex_answers answers{
      pattern.matches(text), place_of(pattern.prefix(text)), place_of(pattern.search(text)), {}};
  for (const auto each : pattern.find_all(text)) answers.all.push_back(encoded.place_of(each));
  return answers;
}

template <class Regex, class Char = char>
regex_answers template_answers(std::string_view text) {
  return answers_of<Char>(Regex{}, text);
}

}  // namespace ctlex::test
