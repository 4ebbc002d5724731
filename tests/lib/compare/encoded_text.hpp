// One text in any encoding, with its offsets translated to those of UTF-8, in which the oracle answers.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "oracle/regex.hpp"

namespace ctlex::test {

/// The text with \xFF for each ill-formed byte. Wide text has only one sort of ill-formed unit, and this is
/// its like: (?u)\B tells a stray continuation byte from the others.
std::string with_plain_faults(std::string_view text);

struct code_unit {
  char32_t value;
  std::size_t byte_offset;
};

/// Each ill-formed byte becomes one ill-formed unit. The second of a pair of surrogates gets an offset inside
/// its character, where no right answer is.
std::vector<code_unit> code_units(std::string_view text, std::size_t unit_size);

template <class Char>
constexpr const char* encoding_name() {
  if (std::is_same_v<Char, wchar_t>) return "wchar_t";
  return sizeof(Char) == 1 ? "UTF-8" : sizeof(Char) == 2 ? "UTF-16" : "UTF-32";
}

/// The units lie in a heap block of exactly their size, so that AddressSanitizer sees any read outside it.
template <class Char>
class encoded_text {
 public:
  using view_type = std::basic_string_view<Char>;

  explicit encoded_text(std::string_view text) {
    const std::vector<code_unit> all = code_units(text, sizeof(Char));
    units_ = std::make_unique<Char[]>(all.size());
    for (const code_unit each : all) {
      units_[byte_offsets_.size()] = static_cast<Char>(each.value);
      byte_offsets_.push_back(each.byte_offset);
    }
    byte_offsets_.push_back(text.size());
  }

  [[nodiscard]] view_type view() const { return {units_.get(), byte_offsets_.size() - 1}; }
  [[nodiscard]] std::size_t byte_offset(std::size_t units) const { return byte_offsets_.at(units); }
  [[nodiscard]] std::size_t unit_offset(std::size_t bytes) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(byte_offsets_, bytes) - byte_offsets_.begin());
  }

  /// Nothing for a null view, as of a group that took no part.
  [[nodiscard]] std::optional<oracle::match> span_of(view_type part) const {
    if (part.data() == nullptr) return std::nullopt;
    return span_at(view().empty() ? 0 : static_cast<std::size_t>(part.data() - units_.get()), part.size());
  }

  /// The place of a token or a match, whose text must be a view at its offset.
  [[nodiscard]] oracle::match place_of(const auto& found) const {
    const oracle::match place = span_at(found.offset, found.text.size());
    if (!view().empty() && found.text.data() != units_.get() + found.offset)
      throw std::logic_error("the text of a token or a match is not at its offset");
    return place;
  }

 private:
  [[nodiscard]] oracle::match span_at(std::size_t offset, std::size_t length) const {
    return {byte_offset(offset), byte_offset(offset + length) - byte_offset(offset)};
  }

  std::unique_ptr<Char[]> units_;
  std::vector<std::size_t> byte_offsets_;  // for each unit, and for the end
};

}  // namespace ctlex::test
