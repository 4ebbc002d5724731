#include "oracle/characters.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <stdexcept>

namespace oracle {

std::string encode(char32_t code_point) {
  if (code_point < 0x80) return {static_cast<char>(code_point)};
  std::string bytes;
  char32_t room_in_lead = 0x3F;
  do {
    bytes.insert(bytes.begin(), static_cast<char>(0x80 | (code_point & 0x3F)));
    code_point >>= 6;
    room_in_lead >>= 1;
  } while (code_point > room_in_lead);
  bytes.insert(bytes.begin(), static_cast<char>((~room_in_lead << 1) | code_point));
  return bytes;
}

std::optional<character> decode(std::string_view text) {
  if (text.empty()) return std::nullopt;
  const char32_t lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return character{lead, 1};
  std::size_t length = 2;
  if (lead >= 0xE0) length = lead >= 0xF0 ? 4 : 3;
  char32_t value = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1))
    value = value << 6 | (static_cast<char32_t>(byte) & 0x3F);
  // Only a well-formed sequence comes back as the same bytes.
  const bool is_scalar = value <= last_code_point && (value < 0xD800 || value > 0xDFFF);
  if (!is_scalar || encode(value) != text.substr(0, length)) return std::nullopt;
  return character{value, length};
}

std::size_t code_point_length(std::string_view text) {
  const auto found = decode(text);
  return found ? found->length : 1;
}

bool is_inside_character(std::string_view text, std::size_t at) {
  for (std::size_t back = 1; back < 4 && back <= at; ++back) {
    if (code_point_length(text.substr(at - back)) > back) return true;
  }
  return false;
}

bool character_set::contains(char32_t value) const {
  return std::any_of(ranges.begin(), ranges.end(),
                     [value](range each) { return each.first <= value && value <= each.last; });
}

std::size_t character_set::match(std::string_view text) const {
  if (text.empty()) return 0;
  if (!unicode) return contains(static_cast<unsigned char>(text[0])) ? 1 : 0;
  const auto found = decode(text);
  return found && contains(found->value) ? found->length : 0;
}

std::size_t character_set::match_last(std::string_view text) const {
  for (std::size_t length = 1; length <= 4 && length <= text.size(); ++length) {
    if (match(text.substr(text.size() - length)) == length) return length;
  }
  return 0;
}

bool character_set::is_ascii() const {
  return std::all_of(ranges.begin(), ranges.end(), [](range each) { return each.last < 0x80; });
}

void character_set::add(const character_set& other) {
  ranges.insert(ranges.end(), other.ranges.begin(), other.ranges.end());
}

character_set complement(const character_set& set) {
  character_set result{set.unicode, {{0, set.unicode ? last_code_point : last_byte}}};
  for (const range removed : set.ranges) {
    std::vector<range> kept;
    for (const range each : result.ranges) {
      if (each.first < removed.first)
        kept.push_back({each.first, std::min<char32_t>(each.last, removed.first - 1)});
      if (each.last > removed.last)
        kept.push_back({std::max<char32_t>(each.first, removed.last + 1), each.last});
    }
    result.ranges = kept;
  }
  return result;
}

character_set without(const character_set& set, const character_set& removed) {
  character_set outside = complement(set);
  outside.add(removed);
  return complement(outside);
}

namespace {

/// If the set holds one of the letters, it gets them all.
void close_over(character_set& set, std::u32string_view letters) {
  if (std::none_of(letters.begin(), letters.end(), [&](char32_t letter) { return set.contains(letter); }))
    return;
  for (const char32_t letter : letters) {
    if (!set.contains(letter)) set.ranges.push_back({letter, letter});
  }
}

}  // namespace

character_set fold_ascii(const character_set& set) {
  character_set result = set;
  for (char32_t lower = 'a'; lower <= 'z'; ++lower) {
    const std::array<char32_t, 2> cases{lower, lower - 'a' + 'A'};
    close_over(result, {cases.data(), cases.size()});
  }
  return result;
}

character_set fold_unicode(const character_set& set) {
  character_set result = fold_ascii(set);
  for (const char32_t* letters :
       {U"kK\u212A", U"sS\u017F", U"\u00E9\u00C9", U"\u00E3\u00C3", U"\u00FF\u0178", U"\u00DF\u1E9E",
        U"\u03C3\u03C2\u03A3", U"\u0431\u0411", U"\u0432\u0412\u1C80", U"\u0433\u0413", U"\u0101\u0100",
        U"\u2173\u2163", U"\uFF41\uFF21", U"\U00010428\U00010400"}) {
    close_over(result, letters);
  }
  return result;
}

std::vector<range> ranges_between(std::u32string_view bounds) {
  std::vector<range> ranges;
  for (std::size_t i = 0; i < bounds.size(); i += 2) ranges.push_back({bounds[i], bounds[i + 1]});
  return ranges;
}

std::vector<range> named_ranges(std::string_view name) {
  using namespace std::string_view_literals;
  static const std::map<std::string_view, std::u32string_view> bounds{
      {"alnum", U"09AZaz"},
      {"alpha", U"AZaz"},
      {"blank", U"\t\t  "},
      {"cntrl", U"\0\x1F\x7F\x7F"sv},
      {"digit", U"09"},
      {"graph", U"!~"},
      {"horizontal", U"\t\t  \u00A0\u00A0"},
      {"wide horizontal",
       U"\t\t  \u00A0\u00A0\u1680\u1680\u180E\u180E\u2000\u200A\u202F\u202F\u205F\u205F\u3000\u3000"},
      {"lower", U"az"},
      {"print", U" ~"},
      {"punct", U"!/:@[`{~"},
      {"space", U"\t\r  "},
      {"upper", U"AZ"},
      {"word", U"09AZ__az"},
      {"xdigit", U"09AFaf"},
      {"Any", U"\0\U0010FFFF"sv},
      {"Braille", U"\u2800\u28FF"},
      {"Cc", U"\0\x1F\x7F\x9F"sv},
      {"Zs", U"  \u00A0\u00A0\u1680\u1680\u2000\u200A\u202F\u202F\u205F\u205F\u3000\u3000"}};
  const auto found = bounds.find(name);
  if (found == bounds.end()) throw std::invalid_argument("the oracle has no class " + std::string(name));
  return ranges_between(found->second);
}

}  // namespace oracle
