#include "compare/encoded_text.hpp"

#include <array>

namespace ctlex::test {
namespace {

bool is_high_surrogate(char32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }

/// Most of these look like a letter or a quote if their high bits are lost.
char32_t ill_formed_unit(std::size_t choice, std::size_t unit_size, char32_t before) {
  constexpr std::array<char32_t, 10> units{0xD800, 0xDBFF,   0xD861,   0xDC00,     0xDFFF,
                                           0xDC22, 0x110000, 0x200061, 0x80000061, 0xFFFFFFFF};
  if (unit_size == 4) return units[choice % units.size()];
  return units[choice % (is_high_surrogate(before) ? 3 : 6)];  // a low one would make a pair
}

}  // namespace

std::string with_plain_faults(std::string_view text) {
  std::string result(text);
  for (std::size_t at = 0; at < text.size(); at += oracle::code_point_length(text.substr(at))) {
    if (!oracle::decode(text.substr(at))) result[at] = '\xFF';
  }
  return result;
}

std::vector<code_unit> code_units(std::string_view text, std::size_t unit_size) {
  std::vector<code_unit> units;
  units.reserve(text.size());
  for (std::size_t at = 0; at < text.size();) {
    const auto found = unit_size == 1 ? oracle::character{static_cast<unsigned char>(text[at]), 1}
                                      : oracle::decode(text.substr(at));
    if (!found) {
      units.push_back({ill_formed_unit(at + text.size(), unit_size, at == 0 ? 0 : units.back().value), at});
    } else if (unit_size == 2 && found->value > 0xFFFF) {
      units.push_back({0xD800 + ((found->value - 0x10000) >> 10), at});
      units.push_back({0xDC00 + (found->value & 0x3FF), at + 2});
    } else {
      units.push_back({found->value, at});
    }
    at += found ? found->length : 1;
  }
  return units;
}

}  // namespace ctlex::test
