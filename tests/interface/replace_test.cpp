// replace, on regex<...> and dynamic_regex.
#include "ctlex/replace.hpp"

#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "support/catch.hpp"
#include "support/text.hpp"

namespace ctlex::test::replacing {

constexpr char date_pattern[] = R"((?<year>\d{4})-(?<month>\d\d)(?:-(\d\d))?)";
using date = regex<date_pattern, utf8>;

const dynamic_regex& dynamic_date() {
  static const dynamic_regex built{date_pattern, {utf8}};
  return built;
}

/// What both kinds of regex give.
auto dates_replaced(const auto& text, const auto& with) {
  auto replaced = replace<date>(text, with);
  CHECK((replace(dynamic_date(), text, with) == replaced));
  return replaced;
}

pattern_error error_of(auto call) {
  try {
    static_cast<void>(call());
  } catch (const pattern_error& error) {
    return error;
  }
  return {};
}

/// What both throw, where nothing matches.
template <class Char>
pattern_error refusal(const Char* format) {
  const std::basic_string_view<Char> empty;
  pattern_error error = error_of([&] { return replace<date>(empty, format); });
  CHECK(error_of([&] { return replace(dynamic_date(), empty, format); }).what() == std::string(error.what()));
  return error;
}

TEST_CASE("a format names groups by number and by name") {
  CHECK(dates_replaced("from 2024-02-29 to 2025-03-01.", "$3.$2.${year}") ==
        "from 29.02.2024 to 01.03.2025.");
  CHECK(dates_replaced("2024-02", "<$0|${0}|${1}0|$2nd|$01|${month}}>") ==
        "<2024-02|2024-02|20240|02nd|2024|02}>");
  CHECK(dates_replaced("2024-02", "[$3]") == "[]");
  CHECK(dates_replaced("2024-02", R"($$1 $$$1 $${year} \1 $$)") == R"($1 $2024 ${year} \1 $)");
  CHECK(dates_replaced("a2024-022025-03b", "") == "ab");
  CHECK(dates_replaced("no date", "$1") == "no date");
  CHECK(dates_replaced(std::string_view{}, std::string_view{}).empty());
  CHECK(dates_replaced("2024-02", std::string_view("\0$2\0", 4)) == std::string_view("\00002\0", 4));
  CHECK(replace(dynamic_regex{repeated("(.)", 12)}, "abcdefghijkl", "$12${1}2") == "la2");
}

TEST_CASE("replace changes what find_all gives") {
  const auto both = [](auto pattern, std::string_view source, std::string_view text) {
    std::string replaced = replace<decltype(pattern)>(text, "<$0>");
    CHECK(replace(dynamic_regex{source}, text, "<$0>") == replaced);
    return replaced;
  };
  CHECK(both(regex<"a*">{}, "a*", "baac") == "<>b<aa><>c<>");
  CHECK(both(regex<"a*">{}, "a*", {}) == "<>");
  CHECK(both(regex<R"(^a|\bb)">{}, R"(^a|\bb)", "aa bb") == "<a>a <b>b");
  CHECK(replace(dynamic_regex{"", {utf8}}, "é\xFF", "-") == "-é-\xFF-");
}

TEST_CASE("a bad format is refused, even if nothing matches") {
  const pattern_error unknown = refusal("$1-${day}");
  CHECK(unknown.what() == std::string("no such group: day\nthe groups are: 1 year, 2 month, 3\n"
                                      "in the format, offset 3:\n$1-${day}\n   ^"));
  CHECK(unknown.offset() == 3);
  CHECK(unknown.rule() == -1);
  CHECK_THAT(refusal("$4").what(),
             contains("no such group: 4\n") && contains("write $$") && !contains("braces"));
  CHECK_THAT(refusal("$10").what(), contains("no such group: 10\n") && contains("in braces: ${1}\n"));
  CHECK_THAT(refusal("${10}").what(), contains("no such group: 10\n") && !contains("braces"));
  CHECK_THAT(refusal("$4294967297").what(), contains("no such group: 4294967297\n"));
  CHECK_THAT(refusal("${1a}").what(), contains("no such group: 1a\n"));
  CHECK_THAT(refusal("${year").what(), contains("unclosed ${"));
  CHECK_THAT(refusal("${}").what(), contains("empty ${}"));
  for (const char* format : {"$", "$year", "$&", "$ 1", "$-1"})
    CHECK_THAT(refusal(format).what(), contains("stray $"));
  CHECK(refusal("$$$").offset() == 2);
  CHECK_THROWS_WITH(replace<regex<"a*">>("", "$1"), contains("the pattern has no groups"));
}

TEST_CASE("what a group or a function gives is not read for $ again") {
  CHECK(replace(dynamic_regex{"<(.*)>"}, "<$0$$ $>", "$1") == "$0$$ $");
  CHECK(dates_replaced("2024-02", [](const auto&) { return "$1$"; }) == "$1$");
}

std::string_view year_of(decltype(date::groups("", {})) groups) { return groups.get<"year">(); }

TEST_CASE("a function is given each match's groups in turn") {
  CHECK(replace<date>("2024-02, 2025-03-01", [](auto groups) {
          const auto [year, month, day] = groups;
          return repeated(day.data() == nullptr ? month : day, 10);  // too long for a string's own buffer
        }) == "02020202020202020202, 01010101010101010101");
  CHECK(replace<date>("2024-02", year_of) == "2024");
  CHECK(replace(dynamic_date(), "2024-02", [](const auto& groups) { return groups.get("month"); }) == "02");

  auto counter = [count = std::make_unique<int>()](const auto&) mutable { return std::to_string(++*count); };
  CHECK(replace<date>("2024-02 2024-02", counter) == "1 2");
  CHECK(replace(dynamic_date(), "2024-02", counter) == "3");
}

TEST_CASE("the function may assign to the dynamic_regex") {
  dynamic_regex pattern{"(a)"};
  CHECK(replace(pattern, "aba", [&](const auto& groups) {
          pattern = dynamic_regex{"b"};
          return "<" + std::string(groups.get(1)) + ">";
        }) == "<a>b<a>");
}

TEST_CASE("groups are not looked for unless the format has one") {
  const dynamic_regex too_many{repeated("(a)", detail::limits::groups + 1)};
  const std::string text = repeated("a", detail::limits::groups + 1);
  CHECK(replace(too_many, text, "$$$0") == "$" + text);
  CHECK_THROWS_AS(replace(too_many, text, "$1"), pattern_error);
}

TEST_CASE("replace takes every text that matches takes") {
  CHECK(replace<date>(repeated("2024-02", 3), std::string("$2")) == "020202");
  CHECK(replace(dynamic_regex{"a"}, repeated("a", 20), "").empty());
  CHECK(dates_replaced(u8"é 2024-02", u8"$2é") == "é 02é");
  CHECK(dates_replaced(std::vector<unsigned char>{'2', '0', '2', '4', '-', '0', '2'}, "$1") == "2024");
  CHECK(dates_replaced(std::array{std::byte{'a'}}, "$1") == "a");
  CHECK(replace<date>({"2024-02-29", 7}, "[$3]") == "[]");
}

TEST_CASE("wide text is replaced in its own width") {
  static_assert(std::is_same_v<decltype(replace<date>(L"", L"")), std::wstring>);
  CHECK((dates_replaced(u"😀 2024-02", u"${month}€$$$1") == u"😀 02€$2024"));
  CHECK((dates_replaced(std::wstring(L"2024-02"), std::wstring(L"$2")) == L"02"));
  CHECK((replace<date>(std::u32string(U"2024-02!"), [](auto) { return std::u32string(9, U'é'); }) ==
         U"ééééééééé!"));
  CHECK_THROWS_WITH(replace(dynamic_regex{"a"}, u"a", u""), contains("wide text needs ctlex::utf8"));

  // The low bytes of these spell $ and "year".
  CHECK((dates_replaced(u"2024-02", u"\u0124") == u"\u0124"));
  const pattern_error unknown = refusal(u"é${\u0179ear}");
  CHECK(unknown.offset() == 1);
  CHECK_THAT(unknown.what(), contains("\n\\xC3\\xA9${\\xC5\\xB9ear}\n        ^"));
}

TEST_CASE("a struct derived from a regex is replaced as that is") {
  struct named_date : date {};
  struct named_dynamic_date : dynamic_regex {
    using dynamic_regex::dynamic_regex;
  };
  CHECK(replace<named_date>("2024-02", "${month}") == "02");
  CHECK(replace(named_dynamic_date{date_pattern}, "2024-02", "${month}") == "02");
}

// Clang cannot evaluate the strings of libstdc++ 12.
#if __cpp_lib_constexpr_string >= 201907L && !(defined(__clang__) && _GLIBCXX_RELEASE == 12)
static_assert(replace<date>("on 2024-02-29", "$3.$2.${year} $$") == "on 29.02.2024 $");
static_assert(replace<date>(u"2024-02", [](auto groups) { return groups.template get<2>(); }) == u"02");
static_assert(replace<regex<"a*">>("ba", "-") == "-b--");
#endif

}  // namespace ctlex::test::replacing
