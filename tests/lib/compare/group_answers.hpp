// The groups and the pieces that a regex finds in one text, in the oracle's terms.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "compare/encoded_text.hpp"
#include "oracle/backtracking.hpp"
#include "support/text.hpp"

namespace ctlex::test {

struct group_answers {
  std::optional<oracle::group_spans> captured;
  std::vector<oracle::group_spans> of_matches;  ///< For each one of find_all.
  std::vector<oracle::match> pieces;
  friend bool operator==(const group_answers&, const group_answers&) = default;
};

group_answers expected_groups(const std::string& pattern, oracle::flags flags, std::string_view text);

std::string describe(const oracle::group_spans& groups);
std::string describe(const group_answers& answers);

inline std::optional<oracle::match> span_in(std::string_view text, std::string_view part) {
  if (part.data() == nullptr) return std::nullopt;
  return oracle::match{part.empty() && text.empty() ? 0 : static_cast<std::size_t>(part.data() - text.data()),
                       part.size()};
}

/// The groups of a regex of the library, of either kind. `span_of` finds a view's place.
template <class Regex>
oracle::group_spans spans_by(const Regex& pattern, const auto& groups, const auto& span_of) {
  if constexpr (requires { groups.get(0); }) {
    oracle::group_spans spans;
    for (std::size_t group = 1; group <= pattern.group_count(); ++group)
      spans.push_back(span_of(groups.get(group)));
    return spans;
  } else {
    return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
      return oracle::group_spans{span_of(groups.template get<Index + 1>())...};
    }(std::make_index_sequence<Regex::group_count()>{});
  }
}

oracle::group_spans spans_of(const auto& pattern, const auto& groups, std::string_view text) {
  return spans_by(pattern, groups, [text](std::string_view part) { return span_in(text, part); });
}

template <class Char = char>
group_answers groups_found_by(const auto& pattern, std::string_view source) {
  const encoded_text<Char> encoded(source);
  const auto text = encoded.view();
  const auto span_of = [&](std::basic_string_view<Char> part) { return encoded.span_of(part); };
  group_answers answers;
  if (const auto found = pattern.capture(text)) answers.captured = spans_by(pattern, *found, span_of);
  for (const auto each : pattern.find_all(text))
    answers.of_matches.push_back(spans_by(pattern, pattern.groups(text, each), span_of));
  for (const auto piece : pattern.split(text))
    answers.pieces.push_back(span_of(piece).value_or(oracle::match{0, 0}));
  return answers;
}

template <class Regex, class Char = char>
group_answers template_groups(std::string_view text) {
  return groups_found_by<Char>(Regex{}, text);
}

}  // namespace ctlex::test
