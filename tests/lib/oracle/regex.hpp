// The questions that a regex answers, each by trying every start in turn.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "oracle/nfa.hpp"

namespace oracle {

struct match {
  std::size_t offset = 0;
  std::size_t length = 0;
  friend bool operator==(const match&, const match&) = default;
};

class regex {
 public:
  explicit regex(std::string_view text, flags initial = {}) : regex(parse(text, initial)) {}
  explicit regex(const pattern& parsed);

  [[nodiscard]] bool matches(std::string_view text) const;
  [[nodiscard]] std::optional<match> prefix(std::string_view text, std::size_t from = 0) const;
  [[nodiscard]] std::optional<match> search(std::string_view text, std::size_t from = 0) const;
  [[nodiscard]] std::vector<match> find_all(std::string_view text, std::size_t from = 0) const;
  [[nodiscard]] bool contains(std::string_view text) const { return search(text).has_value(); }

 private:
  nfa automaton_;
  character_use use_;
  bool is_ordered_;
};

}  // namespace oracle
