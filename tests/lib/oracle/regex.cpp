#include "oracle/regex.hpp"

namespace oracle {

regex::regex(const pattern& parsed) : automaton_(parsed.body), use_(parsed.use) {}

std::optional<match> regex::longest_at(std::string_view text, std::size_t from) const {
  const std::vector<std::size_t> ends = automaton_.ends(text, from);
  if (ends.empty()) return std::nullopt;
  return match{from, ends.back() - from};
}

bool regex::matches(std::string_view text) const { return prefix(text) == match{0, text.size()}; }

std::optional<match> regex::search(std::string_view text, std::size_t from) const {
  for (; from <= text.size(); ++from) {
    if (use_.runs_on_characters() && is_inside_character(text, from)) continue;
    if (const auto found = longest_at(text, from)) return found;
  }
  return std::nullopt;
}

std::vector<match> regex::find_all(std::string_view text) const {
  std::vector<match> all;
  for (std::size_t from = 0; const auto found = search(text, from);) {
    all.push_back(*found);
    from = found->offset + found->length;
    if (found->length == 0) from += use_.starts_in_unicode ? code_point_length(text.substr(from)) : 1;
  }
  return all;
}

}  // namespace oracle
