// The fuzzer's bytes are a text and a format for replace, which must do what the plain version below does.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>

#include "ctlex/replace.hpp"

namespace {

// It can match the empty text, its groups can take no part or hold a $, and it has numbers of two digits.
constexpr char pattern[] = R"((?<a>a+)?(?<ab>[b$]+)?(c)?(d)?(e)?(f)?(g)?(h)?(i)?(j)?(?<k1>k)?)";
using fixed = ctlex::regex<pattern, ctlex::utf8>;

const ctlex::dynamic_regex& dynamic() {
  static const ctlex::dynamic_regex built{pattern, {ctlex::utf8}};
  return built;
}

// The result, or the offset of the format's first fault.
template <class Char>
using outcome = std::variant<std::basic_string<Char>, std::size_t>;

std::optional<int> group_called(std::string label) {
  if (label.find_first_not_of("0123456789") == std::string::npos)
    while (label.size() > 1 && label[0] == '0') label.erase(0, 1);
  std::map<std::string, int> groups{{"a", 1}, {"ab", 2}, {"k1", 11}};
  for (int number = 0; number <= 11; ++number) groups[std::to_string(number)] = number;
  if (!groups.contains(label)) return std::nullopt;
  return groups[label];
}

template <class Char>
outcome<Char> expand(const std::basic_string<Char>& format, const auto& groups) {
  std::string narrow;  // it has a terminator, and the same offsets
  for (const Char unit : format) narrow += static_cast<unsigned>(unit) < 128 ? static_cast<char>(unit) : '?';
  std::basic_string<Char> out;
  for (std::size_t at = 0; at < format.size();) {
    const std::size_t start = at++;
    if (narrow[start] != '$' || narrow[at] == '$') {
      out += format[start];
      if (narrow[start] == '$') ++at;
      continue;
    }
    std::string label;
    if (narrow[at] == '{') {
      for (++at; at < narrow.size() && narrow[at] != '}'; ++at) label += narrow[at];
      if (at++ == narrow.size()) return start;
    } else {
      while (narrow[at] >= '0' && narrow[at] <= '9') label += narrow[at++];
    }
    const std::optional<int> group = group_called(label);
    if (!group) return start;
    out += groups.get(*group);
  }
  return out;
}

template <class Char>
outcome<Char> plain_replace(std::basic_string<Char> text, const std::basic_string<Char>& format) {
  const std::basic_string<Char> original = text;
  for (const auto found : dynamic().find_all(original)) {  // there is one at least, so a fault is met
    outcome<Char> written = expand(format, dynamic().groups(original, found));
    if (written.index() == 1) return written;
    text.replace(text.size() - (original.size() - found.offset), found.text.size(), std::get<0>(written));
  }
  return text;
}

template <class Char>
outcome<Char> outcome_of(auto call) {
  try {
    return call();
  } catch (const ctlex::pattern_error& error) {
    const std::string_view message = error.what();
    if (!std::ranges::all_of(message, [](char each) { return each == '\n' || (each >= ' ' && each <= '~'); }))
      throw std::logic_error("a message has an unprintable byte");
    return error.offset();
  }
}

template <class Char>
void check(const std::basic_string<Char>& text, const std::basic_string<Char>& format) {
  const outcome<Char> expected = plain_replace(text, format);
  if (outcome_of<Char>([&] { return ctlex::replace<fixed>(text, format); }) != expected)
    throw std::logic_error("the template differs from the plain version");
  if (outcome_of<Char>([&] { return ctlex::replace(dynamic(), text, format); }) != expected)
    throw std::logic_error("the dynamic_regex differs from the plain version");
}

// A byte outside ASCII becomes a surrogate or a unit whose low byte is ASCII, such as that of a $.
std::u16string widened(std::string_view bytes) {
  std::u16string units;
  for (const char each : bytes) {
    const int byte = each & 0xFF;
    units += static_cast<char16_t>(byte < 0x80   ? byte
                                   : byte < 0x88 ? 0xD800 + (byte & 7) * 256
                                                 : byte + 0x80);
  }
  return units;
}

}  // namespace

// A difference is an exception that nothing catches, which libFuzzer reports as a crash.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const std::string bytes(reinterpret_cast<const char*>(data) + 1, size - 1);
  const std::string text = bytes.substr(0, data[0] % 32);
  const std::string format = bytes.substr(text.size());
  check(text, format);
  check(widened(text), widened(format));
  return 0;
}
