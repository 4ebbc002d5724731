#include "oracle/properties.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace oracle {
namespace {

/// Each pair of characters is a range. With each letter come its other cases.
std::vector<range> listed(std::string_view name) {
  using namespace std::string_view_literals;
  static const std::map<std::string_view, std::u32string_view> bounds{
      {"Lu", U"AZÃÃÉÉĀĀŸŸΣΣББẞẞ\u212A\u212A\uFF21\uFF21\U00010400\U00010400"},
      {"Ll", U"azßßããééÿÿāāſſςσбб\uFF41\uFF41\U00010428\U00010428"},
      {"Lo", U"ªª\u4E00\u9FA5"},
      {"Mn", U"\u0301\u0301"},
      {"Nd", U"09\u0663\u0663\uFF11\uFF11\U0001D7D8\U0001D7D8"},
      {"Nl", U"\u2163\u2163\u2173\u2173"},
      {"No", U"²²"},
      {"Pc", U"__\u203F\u203F"},
      {"other P", U"!#%*,/:;?@[]{{}}¡¡\u3002\u3002"},
      {"S", U"$$++<>^^``||~~€€\u2800\u28FF\U0001F600\U0001F600"},
      {"Zs", U"  \u00A0\u00A0\u3000\u3000"},
      {"other Z", U"\u2028\u2029"},
      {"Cc", U"\0\x1F\x7F\x9F"sv},
      {"Cf", U"\u00AD\u00AD\u200D\u200D"},
      {"Co", U"\uE000\uE000"},
      {"Cn", U"\uFFFF\uFFFF\U00010061\U00010061\U0010FFFF\U0010FFFF"},
      {"Greek", U"ΣΣςσ"},
      {"Han", U"\u4E00\u9FA5"},
      {"Hex_Digit", U"09AFaf\uFF11\uFF11\uFF21\uFF21\uFF41\uFF41"},
      {"Join_Control", U"\u200D\u200D"},
      {"Other_Lowercase", U"ªª\u2173\u2173"},
      {"Other_Uppercase", U"\u2163\u2163"},
      {"tab", U"\t\t"},
      {"spacing controls", U"\t\r\x85\x85"}};
  return ranges_between(bounds.at(name));
}

using recipes = std::map<std::string_view, std::vector<std::string_view>>;

std::vector<range> united(const std::vector<std::string_view>& names) {
  character_set all;
  for (const std::string_view name : names) all.add({true, listed(name)});
  return all.ranges;
}

}  // namespace

std::optional<std::vector<range>> known_members(std::string_view property) {
  static const recipes parts{{"L", {"Lu", "Ll", "Lo"}},
                             {"Lu", {"Lu"}},
                             {"Ll", {"Ll"}},
                             {"M", {"Mn"}},
                             {"Nd", {"Nd"}},
                             {"N", {"Nd", "Nl", "No"}},
                             {"P", {"Pc", "other P"}},
                             {"Han", {"Han"}},
                             {"Greek", {"Greek"}}};
  const auto found = parts.find(property);
  if (found == parts.end()) return std::nullopt;
  return united(found->second);
}

std::vector<range> known_members_of_class(std::string_view name) {
  static const recipes parts{
      {"alnum", {"Lu", "Ll", "Lo", "Nl", "Nd"}},
      {"alpha", {"Lu", "Ll", "Lo", "Nl"}},
      {"blank", {"Zs", "tab"}},
      {"cntrl", {"Cc"}},
      {"digit", {"Nd"}},
      {"graph", {"Lu", "Ll", "Lo", "Mn", "Nd", "Nl", "No", "Pc", "other P", "S", "Cf", "Co"}},
      {"lower", {"Ll", "Other_Lowercase"}},
      {"print", {"Lu", "Ll", "Lo", "Mn", "Nd", "Nl", "No", "Pc", "other P", "S", "Cf", "Co", "Zs"}},
      {"punct", {"Pc", "other P"}},
      {"space", {"Zs", "other Z", "spacing controls"}},
      {"upper", {"Lu", "Other_Uppercase"}},
      {"word", {"Lu", "Ll", "Lo", "Nl", "Mn", "Nd", "Pc", "Join_Control"}},
      {"xdigit", {"Nd", "Hex_Digit"}}};
  return united(parts.at(name));
}

const std::vector<range>& known_characters() {
  static const std::vector<range> known = [] {
    std::vector<range> all = known_members_of_class("print");
    for (const range each : united({"other Z", "Cc", "Cn"})) all.push_back(each);
    std::erase_if(all, [](range each) { return each.last < 0x80; });
    for (range& each : all) each.first = std::max<char32_t>(each.first, 0x80);
    return all;
  }();
  return known;
}

std::string with_known_characters(std::string_view text) {
  static const character_set known{true, known_characters()};
  constexpr std::array<std::u32string_view, 3> by_length{U"éĀΣ\u0301\u0663\u00A0¡",
                                                         U"\u4E00\u8000\uFF41\u200D\u2163\u3000€\uE000",
                                                         U"\U00010400\U00010061\U0001D7D8\U0001F600"};
  std::string result(text);
  for (std::size_t at = 0; at < text.size(); at += code_point_length(text.substr(at))) {
    const auto found = decode(text.substr(at));
    if (!found || found->length == 1 || known.contains(found->value)) continue;
    const std::u32string_view others = by_length[found->length - 2];
    result.replace(at, found->length, encode(others[found->value % others.size()]));
  }
  return result;
}

}  // namespace oracle
