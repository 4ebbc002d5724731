// UTF-8, Unicode properties and case folding.
#include <cstdint>
#include <string>

#include "ctlex/ctlex.hpp"
#include "oracle/characters.hpp"
#include "support/catch.hpp"
#include "support/run_time.hpp"
#include "support/text.hpp"

namespace ctlex::test::unicode {

static_assert(regex<R"(\p{Greek}+)">::matches("λόγος") && !regex<R"(\p{Greek}+)">::matches("logos"));
static_assert(has_kinds<lexer<utf8, ignore_case, literal(1, "été")>>("ÉtÉ€\xC3", {1, -1, -1}));

TEST_CASE("under (?u), the dot, classes and numeric escapes are code points") {
  check_languages({{"(?u).", {"a", "é", "€", "😀"}, {"\n", "\xC3", "\xE9", "ab"}},
                   {"(?u)[α-ω€]", {"β", "€"}, {"Α", "\xCE"}},
                   {"(?u)[^é]", {"e", "è", "\n", "😀"}, {"é", "\xFF"}},
                   {R"((?u)\xe9\351\x{e9}[\xe9])", {"éééé"}, {"\xE9\xE9\xE9\xE9"}},
                   {R"((?u)\W\D\S)", {"é٣\u00A0"}, {"é"}},
                   {R"((?u)\w|\d|\s|[[:alpha:]])", {"a"}, {"é", "٣", "\u00A0"}}});
}

TEST_CASE("a typed character, or an escape above FF, is one atom without (?u) too") {
  check_languages(
      {{"é+", {"éé"}, {"é\xA9"}}, {R"(\x{20ac}{2})", {"€€"}, {"€\xAC"}}, {"(?i)é", {"é"}, {"É"}}});
}

TEST_CASE("the dot takes every scalar value's encoding, and no surrogate's") {
  const dynamic_regex any{"(?us)."};
  // Steps that are prime to 64 reach every value of the last byte.
  for (char32_t value = 0; value <= oracle::last_code_point; value += value < 0x11000 ? 1 : 61) {
    const bool is_surrogate = value >= 0xD800 && value <= 0xDFFF;
    if (any.matches(oracle::encode(value)) == is_surrogate) FAIL("code point " << std::uint32_t{value});
  }
  CHECK(any.matches(oracle::encode(oracle::last_code_point)));
}

TEST_CASE("under utf8, an error token is a code point, or a byte of ill-formed text") {
  CHECK(tokens_of({utf8, "a"}, "é€a😀") == "!<é> !<€> 0<a> !<😀>");
  CHECK(tokens_of({"(?u)a"}, "é") == "!<\xC3> !<\xA9>");
  // Overlong forms, surrogates, values past the last, stray and truncated sequences.
  for (const std::string text :
       {"\xC0\x80", "\xC1\xBF", "\xE0\x9F\xBF", "\xF0\x8F\xBF\xBF", "\xED\xA0\x80", "\xED\xBF\xBF",
        "\xF4\x90\x80\x80", "\xF5\x80\x80\x80", "\xFF", "\x80", "\xC3", "\xE2\x82", "\xF0\x9F\x98"}) {
    std::string errors;
    for (const char byte : text) errors += {' ', '!', '<', byte, '>'};
    CHECK(tokens_of({utf8, "."}, "a" + text) == "0<a>" + errors);
    CHECK(tokens_of({utf8, "a"}, "a" + text + "a") == "0<a>" + errors + " 0<a>");
  }
}

TEST_CASE("properties") {
  check_languages({{R"(\p{L})", {"a", "é", "ж", "中", "𐐀"}, {"1", "€", "\xE9"}},
                   {R"(\pLx)", {"éx"}, {"é"}},
                   {R"(\p{Lu}\p{Ll})", {"Éé"}, {"éÉ"}},
                   {R"(\p{Nd})", {"7", "٣"}, {"½"}},
                   {R"(\P{Nd}\p{^Nd})", {"a½"}, {"٣a", "a7", "a\xFF"}},
                   {R"(\p{Greek}\p{Cyrillic}\p{Han})", {"λж中"}, {"жλ中"}},
                   {R"(\p{XID_Start}\p{XID_Continue}*)", {"é_1", "e\u0301"}, {"_a", "1a", "\u0301", "a€"}},
                   {R"(\p{Any})", {"\n", "😀"}, {"\x80"}}});
}

TEST_CASE("binary properties, and the ways to spell a name") {
  check_languages(
      {{R"(\p{White_Space}\p{Emoji_Presentation}\p{Alphabetic})", {"\u2003🚀Ⅳ"}, {" #a"}},
       {R"(\p{ASCII}\P{Assigned}\p{NChar}\p{DI})", {"a\u0378\uFFFF\u00AD"}, {"é\u0378\uFFFF\u00AD"}},
       {R"(\p{Script=Greek}\p{sc:grek}\p{Is_Greek}\p{ g-REEK })", {"λλλλ"}, {}},
       {R"(\p{gc=Lu}\p{General_Category=uppercase letter}\p{L&})", {"ÉÉǅ"}, {"Éé中"}},
       {R"(\p{Upper=No}\P{Upper=F})", {"aA"}, {"Aa"}},
       {R"(\p{scx=Han}\p{Script_Extensions=Ogham})", {"。ᚁ", "中ᚁ"}, {"aᚁ"}},
       {R"(\p{Han})", {"中"}, {"。"}},
       {R"(\p{scx=Common})", {"-"}, {"。"}}});
  for (const char* name :
       {"gc=Greek", "sc=Lu", "scx=Alpha", "Lu=Yes", "Alpha=Maybe", "gc=", "=", "", "Is", "InGreek"})
    CHECK_THAT(regex_refusal("\\p{" + std::string(name) + "}"), contains("undefined name"));
}

static_assert(regex<R"(\p{XID_Start})">::matches("\U0002EBF0"));
static_assert(regex<R"((?iu)\x{390})">::matches("\u1FD3"));

TEST_CASE("characters, properties and foldings of Unicode 15.1 to 18.0") {
  // 15.1
  check_languages({{R"(\p{XID_Start})", {"\U0002EBF0"}, {"\U0002EE5E"}},
                   {R"((?iu)\x{390})", {"\u0390", "\u1FD3"}, {"\u1FE3"}},
                   {R"(\p{IDS_Unary_Operator}\p{ID_Compat_Math_Start})", {"\u2FFE∂"}, {"\u2FF0∂"}}});
  // 16.0
  check_languages({{R"(\p{Garay}\p{sc=Gara}\p{MCM})", {"\U00010D50\U00010D70\u0654"}, {}},
                   {R"((?iu)\x{264})", {"\uA7CB"}, {}}});
  // 17.0
  check_languages({{R"(\p{Sidetic}\p{Han}\p{Sc})", {"\U00010940\U000323B0\u20C1"}, {}},
                   {R"((?iu)\x{16EA0})", {"\U00016EBB"}, {}}});
  // 18.0
  check_languages({{R"(\p{Jurchen}\p{sc=Jurc})", {"\U00018E00\U000191A0"}, {}},
                   {R"(\p{Seal}\p{XID_Start})", {"\U0003D000\U0003D000"}, {}},
                   {R"(\p{Armenian}\p{Sc})", {"\u0558\u20C2"}, {}}});
}

TEST_CASE("no empty match lies inside a character") {
  CHECK(!dynamic_regex{R"((?u)\B)"}.search("aéa"));
  CHECK(dynamic_regex{"(?u)(?![^a])"}.search("éa")->offset == 2);
}

TEST_CASE("a property makes its own atom or class UTF-8, and nothing else") {
  check_languages({{R"([\p{Nd}é])", {"٣", "é"}, {"\xC3"}},
                   {R"([^\p{L}])", {"€"}, {"é", "\xFF"}},
                   {R"(\p{Nd}.)", {"٣\xFF"}, {"٣é"}}});
}

TEST_CASE("(?iu) is simple case folding") {
  check_languages({{"(?iu)éж𐐨", {"ÉЖ𐐀"}, {"EЖ𐐀"}},
                   {"(?iu)σ", {"σ", "ς", "Σ"}, {"s"}},
                   {"(?iu)k[r-t]", {"\u212Aſ"}, {}},
                   {"(?i)k", {"K"}, {"\u212A"}},
                   {"(?iu)ß", {"ẞ"}, {"ss"}},
                   {"(?iu)i", {"I"}, {"İ", "ı"}},
                   {"(?iu)[^k]", {"é"}, {"K", "\u212A"}},
                   {R"((?iu)\p{Lu})", {"é", "É"}, {"1"}},
                   {R"((?iu)\P{Lu})", {"1"}, {"é", "É"}},
                   {R"((?iu)\w|[[:lower:]])", {"K"}, {"\u212A", "ſ"}}});
}

}  // namespace ctlex::test::unicode
