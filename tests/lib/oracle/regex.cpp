#include "oracle/regex.hpp"

namespace oracle {

regex::regex(const pattern& parsed)
    : automaton_(parsed.body), use_(parsed.use), is_ordered_(parsed.is_ordered) {}

bool regex::matches(std::string_view text) const {
  const std::vector<std::size_t> ends = automaton_.ends(text, 0);
  return !ends.empty() && ends.back() == text.size();
}

std::optional<match> regex::prefix(std::string_view text, std::size_t from) const {
  if (from > text.size()) return std::nullopt;
  if (is_ordered_) {
    const auto end = automaton_.preferred_end(text, from, [](std::size_t /*end*/) { return true; });
    return end ? std::optional(match{from, *end - from}) : std::nullopt;
  }
  const std::vector<std::size_t> ends = automaton_.ends(text, from);
  if (ends.empty()) return std::nullopt;
  return match{from, ends.back() - from};
}

std::optional<match> regex::search(std::string_view text, std::size_t from) const {
  for (; from <= text.size(); ++from) {
    if (use_.runs_on_characters() && is_inside_character(text, from)) continue;
    if (const auto found = prefix(text, from)) return found;
  }
  return std::nullopt;
}

std::vector<match> regex::find_all(std::string_view text, std::size_t from) const {
  std::vector<match> all;
  while (const auto found = search(text, from)) {
    all.push_back(*found);
    from = found->offset + found->length;
    if (found->length == 0) from += use_.starts_in_unicode ? code_point_length(text.substr(from)) : 1;
  }
  return all;
}

}  // namespace oracle
