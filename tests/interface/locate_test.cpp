#include "ctlex/detail/api/locate.hpp"

#include <cstddef>
#include <iterator>
#include <random>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "generate/choices.hpp"
#include "support/catch.hpp"

namespace {

using ctlex::column_unit;
using ctlex::line_ends;
using ctlex::locate;
using ctlex::location;
using ctlex::locator;

static_assert(locate("ab\ncd", 4) == location{2, 2});
static_assert(locate(std::string_view{}, 0) == location{1, 1});

static_assert(std::is_constructible_v<locator, std::string&>);
static_assert(std::is_constructible_v<locator, const std::string&>);
static_assert(std::is_constructible_v<locator, std::string_view>);
static_assert(std::is_constructible_v<locator, const char*>);
static_assert(!std::is_constructible_v<locator, std::string>);
static_assert(!std::is_constructible_v<locator, const std::string>);

TEST_CASE("a line break belongs to the line that it ends") {
  CHECK(locate("a\nb", 1) == location{1, 2});
  CHECK(locate("a\nb", 2) == location{2, 1});
  CHECK(locate("a\r\nb", 2) == location{1, 3});
  CHECK(locate("a\r\nb", 3) == location{2, 1});
  CHECK(locate("a\rb", 2) == location{1, 3});
}

TEST_CASE("an offset past the end is located at the end") {
  CHECK(locate("ab", 2) == location{1, 3});
  CHECK(locate("ab\n", 4) == location{2, 1});
  CHECK(locate("ab", std::string_view::npos) == location{1, 3});
}

TEST_CASE("each byte of ill-formed UTF-8 is a column") {
  CHECK(locate("\x80\x80z", 2) == location{1, 3});          // no first byte
  CHECK(locate("\xC0\xAFz", 2) == location{1, 3});          // overlong
  CHECK(locate("\xED\xA0\x80z", 3) == location{1, 4});      // a surrogate
  CHECK(locate("\xF4\x90\x80\x80z", 4) == location{1, 5});  // above U+10FFFF
  CHECK(locate("\xE2\x82\nz", 3) == location{2, 1});        // cut short by a line break
  CHECK(locate(std::string_view{"€", 2}, 2) == location{1, 3});
}

TEST_CASE("a locator finds every byte, in any order") {
  // Each is one column, whatever stands before or after it.
  const std::string_view characters[] = {"a", "\t", "\r",   "\n",   "\n",     "é",
                                         "€", "😀", "\xFF", "\xBF", {"\0", 1}};
  std::mt19937 random{1};
  for (int round = 0; round < 200; ++round) {
    std::string text;
    std::vector<location> expected;  // by offset
    location next;
    for (int i = 0; i < 30; ++i) {
      const std::string_view character = characters[random() % std::size(characters)];
      text += character;
      expected.resize(text.size(), next);
      next = character == "\n" ? location{next.line + 1, 1} : location{next.line, next.column + 1};
    }
    expected.resize(text.size() + 3, next);

    locator lines{text};
    for (int i = 0; i < 100; ++i) {
      const std::size_t offset = random() % expected.size();
      CAPTURE(round, offset);
      REQUIRE(lines.locate(offset) == expected[offset]);
    }
  }
}

TEST_CASE("a locator does not go back over the text for a rising offset") {
  std::string text = "aaaa";
  locator lines{text};
  REQUIRE(lines.locate(2) == location{1, 3});
  text.replace(0, 2, "é");  // reading these bytes again would count one column less
  CHECK(lines.locate(3) == location{1, 4});
}

TEST_CASE("locate takes every text that a lexer does") {
  const std::vector<unsigned char> bytes{'a', '\n', 'b'};
  CHECK(locate(u8"a\nb", 2) == location{2, 1});
  CHECK(locator{bytes}.locate(2) == location{2, 1});
}

TEST_CASE("a locator counts in the unit and with the line ends that it is given") {
  const std::string_view text = "é😀x\ry\r\nz";
  CHECK(locator{text, column_unit::bytes}.locate(6) == location{1, 7});
  CHECK(locator{text, column_unit::utf16}.locate(8) == location{1, 6});
  CHECK(locator{text, column_unit::utf16, line_ends::any}.locate(8) == location{2, 1});
  CHECK(locator{text, column_unit::code_points, line_ends::any}.locate(11) == location{3, 1});
}

TEST_CASE("offset_of stops at a character's start, a line's end and the text's end") {
  locator places{"é😀x\ry\r\nz", column_unit::utf16, line_ends::any};
  CHECK(places.offset_of({1, 3}) == 2);
  CHECK(places.offset_of({1, 99}) == 7);
  CHECK(places.offset_of({2, 99}) == 9);
  CHECK(places.offset_of({3, 99}) == 12);
  CHECK(places.offset_of({4, 1}) == 12);
  CHECK(places.offset_of({2, 0}) == 8);
  CHECK(places.offset_of({0, 5}) == 0);
  STATIC_REQUIRE(locator{"\r\n"}.offset_of({1, 9}) == 0);
}

TEST_CASE("offset_of undoes locate in each unit, in any order") {
  const std::vector<std::string_view> characters{"a", "\n", "\r", "é", "€", "😀", "\xFF"};
  generate::seeded_choices random(0);
  for (int round = 0; round < 600; ++round) {
    std::string text;
    std::vector<std::size_t> starts{0};
    while (!random.one_in(15)) starts.push_back((text += random.among(characters)).size());
    const auto unit = random.pick({column_unit::code_points, column_unit::bytes, column_unit::utf16});
    const auto ends = random.pick({line_ends::lf, line_ends::any});
    locator places{text, unit, ends};
    for (int call = 0; call < 10; ++call) {
      const std::size_t offset = random.among(starts);
      const location place = locator{text, unit, ends}.locate(offset);
      REQUIRE((random.one_in(2) ? places.locate(offset) == place : places.offset_of(place) == offset));
    }
  }
}

}  // namespace
