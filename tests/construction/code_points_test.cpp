// Every code point against the classes of a few lexers, in UTF-8 and UTF-16.
//
// The same rules without an option run on automata over bytes, which have neither symbols nor a decoder.
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "compare/dynamic_routes.hpp"
#include "ctlex/dynamic.hpp"
#include "oracle/characters.hpp"
#include "support/catch.hpp"

namespace ctlex::test::code_points {

struct every_character {
  std::u32string values;
  std::string narrow;
  std::u16string wide;

  every_character() {
    for (char32_t value = 0; value <= oracle::last_code_point; value = value == 0xD7FF ? 0xE000 : value + 1) {
      values += value;
      narrow += oracle::encode(value);
      if (value > 0xFFFF) wide += static_cast<char16_t>(0xD800 + ((value - 0x10000) >> 10));
      wide += static_cast<char16_t>(value > 0xFFFF ? 0xDC00 + (value & 0x3FF) : value);
    }
  }
};

const every_character& all() {
  static const every_character made;
  return made;
}

std::vector<int> kinds_of(const dynamic_lexer& lexer, const auto& text) {
  std::vector<int> kinds;
  kinds.reserve(all().values.size());
  lexer.for_each(text, [&](auto each) { kinds.push_back(each.kind); });
  return kinds;
}

/// Each rule takes one character, and the last any.
dynamic_lexer lexer_of(const std::vector<std::string>& patterns, std::vector<dynamic_entry> entries = {}) {
  entries.insert(entries.end(), patterns.begin(), patterns.end());
  entries.emplace_back(R"(\p{Any})");
  return dynamic_lexer(entries);
}

void check_kinds(const dynamic_lexer& lexer, const std::vector<int>& expected) {
  REQUIRE(expected.size() == all().values.size());
  for (const bool is_wide : {false, true}) {
    CAPTURE(is_wide);
    const std::vector<int> found = is_wide ? kinds_of(lexer, all().wide) : kinds_of(lexer, all().narrow);
    REQUIRE(found.size() == expected.size());
    for (std::size_t index = 0; index < found.size(); ++index) {
      if (found[index] != expected[index])
        FAIL("U+" << std::hex << std::uint32_t{all().values[index]} << std::dec << " is of kind "
                  << found[index] << ", not " << expected[index]);
    }
  }
}

std::vector<int> kinds_by_bytes(const std::vector<std::string>& patterns) {
  return kinds_of(lexer_of(patterns), all().narrow);
}

const std::vector<std::string> overlapping{R"([\p{Greek}&&\p{Lu}])",
                                           R"(\p{Lu})",
                                           R"(\p{Greek})",
                                           R"(\p{Han})",
                                           R"(\p{XID_Start})",
                                           R"(\p{Nd})",
                                           R"(\p{XID_Continue})",
                                           R"(\p{Emoji})",
                                           R"(\p{Co})",
                                           R"(\p{Assigned})"};

TEST_CASE("every code point is in the right one of several overlapping classes") {
  const std::vector<int> expected = kinds_by_bytes(overlapping);
  check_kinds(lexer_of(overlapping, {utf8}), expected);
  check_kinds(lexer_of(overlapping, {utf8, compact}), expected);
}

TEST_CASE("every code point is in the right class where hundreds are told apart") {
  // Single characters and short ranges, in every length of UTF-8, and on both sides of each change of length.
  std::vector<oracle::range> ranges{
      {0x7F, 0x80}, {0x7FF, 0x800}, {0xD7FF, 0xE000}, {0xFFFF, 0x10000}, {0x10FFFF, 0x10FFFF}};
  for (char32_t step = 0; step < 100; ++step) {
    for (const char32_t first : {0x100 + 17 * step, 0x4E00 + 97 * step, 0x10400 + 10'007 * step})
      ranges.push_back({first, first + step % 4 * 5});
  }
  std::vector<std::string> patterns;
  std::vector<int> expected = kinds_by_bytes(overlapping);
  for (int& kind : expected) kind += static_cast<int>(ranges.size());
  for (const oracle::range each : ranges) {
    for (std::size_t index = all().values.find(each.first);
         index < expected.size() && all().values[index] <= each.last; ++index)
      expected[index] = static_cast<int>(patterns.size());
    patterns.push_back("[" + oracle::encode(each.first) + "-" + oracle::encode(each.last) + "]");
  }
  patterns.insert(patterns.end(), overlapping.begin(), overlapping.end());
  const dynamic_lexer lexer = lexer_of(patterns, {utf8});
  CHECK(has_symbol_pairs(lexer));
  check_kinds(lexer, expected);
}

TEST_CASE("unicode_classes give every code point the classes of UTS #18, annex C") {
  const std::string graph = R"([^\p{White_Space}\p{Cc}\p{Cs}\p{Cn}])";
  check_kinds(lexer_of({R"(\d)", "[[:xdigit:]]", "[[:upper:]]", "[[:lower:]]", "[[:alpha:]]", R"(\w)",
                        "[[:punct:]]", "[[:graph:]]", "[[:print:]]", "[[:blank:]]", R"(\s)", "[[:cntrl:]]"},
                       {unicode_classes}),
              kinds_by_bytes({R"(\p{Nd})", R"(\p{Hex_Digit})", R"(\p{Uppercase})", R"(\p{Lowercase})",
                              R"(\p{Alphabetic})", R"([\p{M}\p{Pc}\p{Join_Control}])", R"(\p{P})", graph,
                              R"(\p{Zs})", R"(\t)", R"(\p{White_Space})", R"(\p{Cc})"}));
}

TEST_CASE("lookahead and lookbehind see every code point") {
  const std::vector<int> own = kinds_by_bytes({R"(\p{Lu})", R"(\p{L})"});
  std::vector<int> expected(own.size());
  for (std::size_t index = 0; index < own.size(); ++index) {
    const bool follows_upper = index > 0 && own[index - 1] == 0;
    const bool follows_letter = index > 0 && own[index - 1] < 2;
    const bool precedes_letter = index + 1 < own.size() && own[index + 1] < 2;
    expected[index] = follows_upper ? 0 : follows_letter ? 1 : precedes_letter ? 3 : 2;
  }
  check_kinds(lexer_of({R"((?s)(?<=\p{Lu}).)", R"((?s)(?<=\p{L}).)", R"((?s).(?!\p{L}))"}, {utf8}), expected);
}

}  // namespace ctlex::test::code_points
