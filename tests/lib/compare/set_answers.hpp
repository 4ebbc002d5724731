// All that a set of regexes says of one text.
#pragma once

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "compare/encoded_text.hpp"

namespace ctlex::test {

struct set_answers {
  std::vector<std::size_t> matching;
  std::vector<std::size_t> found;
  friend bool operator==(const set_answers&, const set_answers&) = default;
};

/// What a set of these regexes must say. They are the oracle's or the library's.
set_answers answers_one_by_one(const auto& patterns, std::string_view text) {
  set_answers answers;
  for (std::size_t number = 0; number < patterns.size(); ++number) {
    if (patterns[number].matches(text)) answers.matching.push_back(number);
    if (patterns[number].contains(text)) answers.found.push_back(number);
  }
  return answers;
}

/// The numbers in one of a set's answers, whose other members must agree with them.
std::vector<std::size_t> numbers_in(const auto& answer) {
  std::vector<std::size_t> numbers;
  for (const std::size_t each : answer) numbers.push_back(each);
  bool agree = answer.size() == numbers.size() && answer.empty() == numbers.empty();
  for (std::size_t each = 0; each < (numbers.empty() ? 0 : numbers.back()) + 70; ++each)
    agree = agree && answer.contains(each) == std::ranges::binary_search(numbers, each);
  if (!agree) throw std::logic_error("size(), empty() or contains() of a set's answer is wrong");
  return numbers;
}

/// For a set of the library, of either kind, on the text in the encoding of `Char`.
template <class Char = char>
set_answers answers_of_set(const auto& set, std::string_view source) {
  const encoded_text<Char> encoded(source);
  return {numbers_in(set.matches(encoded.view())), numbers_in(set.search(encoded.view()))};
}

}  // namespace ctlex::test
