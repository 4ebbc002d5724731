// The parts of reading a pattern that no flag changes.
#pragma once

#include <cctype>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "oracle/parse.hpp"

namespace oracle {

class reader {
 protected:
  explicit reader(std::string_view text) : rest_(text) {}

  [[noreturn]] void fail() const {
    throw std::invalid_argument("the oracle cannot read: " + std::string(rest_));
  }

  [[nodiscard]] bool next_is_in(std::string_view set, std::size_t ahead = 0) const {
    return ahead < rest_.size() && set.find(rest_[ahead]) != std::string_view::npos;
  }

  bool take(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }

  unsigned char take_byte() {
    if (rest_.empty()) fail();
    const auto byte = static_cast<unsigned char>(rest_[0]);
    rest_.remove_prefix(1);
    return byte;
  }

  std::string take_until(std::string_view end) {
    std::string text;
    while (!take(end)) text += static_cast<char>(take_byte());
    return text;
  }

  char32_t take_number(int base, std::size_t most_digits) {
    const std::string_view digits = std::string_view("0123456789abcdefABCDEF")
                                        .substr(0, base == 16 ? 22 : static_cast<std::size_t>(base));
    std::string text;
    while (text.size() < most_digits && next_is_in(digits)) text += static_cast<char>(take_byte());
    return static_cast<char32_t>(std::stoul(text, nullptr, base));
  }

  std::optional<std::pair<std::size_t, std::size_t>> take_counts() {
    if (take("*")) return {{0, expression::unbounded}};
    if (take("+")) return {{1, expression::unbounded}};
    if (take("?")) return {{0, 1}};
    if (!next_is_in("0123456789", 1) || !take("{")) return std::nullopt;
    const std::size_t least = take_number(10, 4);
    if (take(",}")) return {{least, expression::unbounded}};
    const std::size_t most = take(",") ? take_number(10, 4) : least;
    take("}");
    return {{least, most}};
  }

  char32_t take_escape() {
    if (next_is_in("01234567")) return take_number(8, 3);
    if (take("x{")) return static_cast<char32_t>(std::stoul(take_until("}"), nullptr, 16));
    if (take("x")) return take_number(16, 2);
    if (take("u{")) return static_cast<char32_t>(std::stoul(take_until("}"), nullptr, 16));
    if (take("u")) return take_number(16, 4);
    if (take("U")) return take_number(16, 8);
    if (take("c")) return static_cast<char32_t>(std::toupper(take_byte()) ^ 64);
    const unsigned char letter = take_byte();
    const std::size_t control = std::string_view("abtnvfr").find(static_cast<char>(letter));
    return control == std::string_view::npos ? letter : static_cast<char32_t>('\a' + control);
  }

  std::string_view rest_;
};

}  // namespace oracle
