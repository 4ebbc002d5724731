// The default pattern syntax, a row of its table at a time.
#include <cctype>
#include <string>
#include <utility>

#include "support/catch.hpp"
#include "support/run_time.hpp"
#include "support/text.hpp"

namespace ctlex::test::syntax {

using namespace std::string_view_literals;

TEST_CASE("sequence, choice and groups") {
  check_languages({{"ab|cd", {"ab", "cd"}, {"abd", "acd", ""}},
                   {"a(b|c)(?:d|e)", {"abd", "ace"}, {"ab"}},
                   {"", {""}, {"a"}},
                   {"a()b(?:)", {"ab"}, {"a"}},
                   {"a||b|", {"a", "b", ""}, {"ab"}},
                   {R"("a"/b)", {R"("a"/b)"}, {"a"}},
                   {"a]}", {"a]}"}, {"a"}},
                   {"a\0b"sv, {"a\0b"sv}, {"a"}}});
}

TEST_CASE("repeats") {
  const std::string thousand = repeated("a", 1000);
  check_languages({{"ab*", {"a", "abbb"}, {"abab"}},
                   {"a+", {"a", "aaa"}, {""}},
                   {"a?", {"", "a"}, {"aa"}},
                   {"a{3}", {"aaa"}, {"aa", "aaaa"}},
                   {"a{2,}", {"aa", "aaaaa"}, {"a"}},
                   {"(ab){1,2}", {"ab", "abab"}, {"", "ababab"}},
                   {"a{0}b", {"b"}, {"ab"}},
                   {"a**", {"", "aa"}, {"a*"}},
                   {"a{2}{3}", {"aaaaaa"}, {"aaaa"}},
                   {"a{2}*", {"", "aaaa"}, {"aaa"}},
                   {"a{1000}", {thousand}, {std::string_view(thousand).substr(1)}}});
}

TEST_CASE("the dot and classes") {
  check_languages({{".", {"a", "\r", "\0"sv, "\xFF"}, {"\n", "", "é"}},
                   {"[a-cx]", {"a", "b", "c", "x"}, {"d", "-", "`"}},
                   {"[^a-c]", {"d", "\n", "\xFF"}, {"b"}},
                   {"[]a]", {"]", "a"}, {"[", "a]"}},
                   {"[^]a]", {"b"}, {"]", "a"}},
                   {"[-a][a-]", {"--", "aa"}, {"Aa"}},
                   {"[+--]", {"+", ",", "-"}, {"."}},
                   {"[a^.*(|$[]", {"^", ".", "*", "(", "|", "$", "["}, {"b"}},
                   {R"([\n\]\\\x41-\103\d])", {"\n", "]", "\\", "B", "7"}, {"n", "D", "d"}},
                   {R"([a\-c])", {"a", "-", "c"}, {"b"}},
                   {R"([^\W_])", {"a", "0"}, {"_", " "}},
                   {"[[:digit:][:upper:]x]", {"1", "Q", "x"}, {"q", ":"}}});
}

TEST_CASE("named classes and shorthands are those of the C locale") {
  using predicate = int (*)(int);
  const predicate is_word = [](int byte) { return byte == '_' ? 1 : std::isalnum(byte); };
  const std::pair<std::string, predicate> classes[] = {
      {"[:alnum:]", std::isalnum}, {"[:alpha:]", std::isalpha}, {"[:blank:]", std::isblank},
      {"[:cntrl:]", std::iscntrl}, {"[:digit:]", std::isdigit}, {"[:graph:]", std::isgraph},
      {"[:lower:]", std::islower}, {"[:print:]", std::isprint}, {"[:punct:]", std::ispunct},
      {"[:space:]", std::isspace}, {"[:upper:]", std::isupper}, {"[:xdigit:]", std::isxdigit},
      {"\\d", std::isdigit},       {"\\s", std::isspace},       {"\\w", is_word}};
  for (const auto& [name, is_member] : classes) {
    const dynamic_regex inside{"[" + name + "]"};
    const dynamic_regex outside{name[0] == '[' ? "[^" + name + "]"
                                               : std::string{'\\', static_cast<char>(std::toupper(name[1]))}};
    for (int byte = 0; byte < 256; ++byte) {
      const std::string text{static_cast<char>(byte)};
      INFO(name << " on byte " << byte);
      REQUIRE(inside.matches(text) == (is_member(byte) != 0));
      REQUIRE(outside.matches(text) == (is_member(byte) == 0));
    }
  }
}

TEST_CASE("escapes") {
  check_languages({{R"(\n\r\t\f\v\a)", {"\n\r\t\f\v\a"}, {"nrtfva"}},
                   {R"(\x41B\xfF)", {"AB\xFF"}, {"ABÿ"}},
                   {R"(\x{41}\x{0000e9})", {"A\xE9"}, {"Aé"}},
                   {R"(\0\012\141\12)", {"\0\na\n"sv}, {}},
                   {R"(\1411\08\07)", {"a1\0008\a"sv}, {}},
                   {R"(\377)", {"\xFF"}, {}}});
  for (const char mark : R"(!"#$%&'()*+,-./:;<=>?@[\]^_`{|}~)"sv) {
    const std::string pattern{'\\', mark, '[', '\\', mark, ']'};
    const std::string text{mark, mark};
    check_languages({{pattern, {text}, {"aa"}}});
  }
}

TEST_CASE("a definition stands as if in parentheses") {
  check_languages({{"x{ab}+", {"xa", "xba"}, {"b", "x"}},
                   {"{_Two-2}{2}", {"abba"}, {"ab"}},
                   {"(?i){ab}", {"A"}, {"c"}},
                   {"{flagged}b", {"Ab"}, {"AB"}},
                   {"[{ab}]", {"{", "}"}, {"|"}}},
                  {define("ab", "a|b"), define("_Two-2", "{ab}{ab}"), define("flagged", "(?i)a")});
}

TEST_CASE("a brace that opens neither a name nor a count is literal") {
  check_languages({{"{", {"{"}, {""}},
                   {"a{}", {"a{}"}, {"a"}},
                   {"a{1", {"a{1"}, {"a"}},
                   {"a{1,x}", {"a{1,x}"}, {"a"}},
                   {"{a b}", {"{a b}"}, {}},
                   {"{+}", {"{{}"}, {"{+}"}}});
}

TEST_CASE("flags combine, negate and keep to their group") {
  check_languages({{"(?i)a[b-c]", {"AB", "aC"}, {"ad"}},
                   {"a(?i)b", {"aB"}, {"AB"}},
                   {"((?i)a)b", {"Ab"}, {"AB"}},
                   {"(?i)a|b", {"B"}, {}},
                   {"(?i:a)b", {"Ab"}, {"AB"}},
                   {"(?i)a(?-i)b", {"Ab"}, {"AB"}},
                   {"(?s).", {"\n"}, {}},
                   {"(?u)(?is-u:a.).", {"A\né", "a\xFF-"}, {"aéé", "aa\n"}},
                   {R"((?i)\x41\xe9@\[)", {"a\xE9@["}, {"a\xC9@[", "a\xE9`[", "a\xE9@{"}}});
}

TEST_CASE("a class is folded before it is negated") {
  check_languages({{"(?i)[^a]", {"b"}, {"a", "A"}},
                   {"(?i)[^[:upper:]]", {"1"}, {"a", "A"}},
                   {"(?i)[Z-a]", {"z", "A", "_"}, {"b", "{"}}});
}

TEST_CASE("free spacing") {
  check_languages({{"(?x) a b +\t# comment (\n c", {"abbc"}, {"a bc"}},
                   {R"((?x)a\ b\#[ #])", {"a b# ", "a b##"}, {"ab##"}},
                   {"(?x:a b) c#", {"ab c#"}, {"abc"}},
                   {"(?x)a#to the end", {"a"}, {}}});
}

TEST_CASE("anchors stand anywhere in a pattern") {
  check_languages({{R"(\A^a$\z)", {"a"}, {"a\n"}},
                   {"(^a|b)+", {"ab", "bb"}, {"ba", "aa"}},
                   {"a$b|a^b", {}, {"ab", "a$b", "a^b"}},
                   {R"((?ms)a$.+^b)", {"a\nb", "a\r\nb"}, {"a\rb", "a \nb", "a\n b"}},
                   {R"((?m)\r$\n)", {}, {"\r\n"}},
                   {R"(.\b.)", {"a-", "-_", "0\xC3"}, {"ab", "--"}},
                   {R"(.\B.)", {"ab", "--"}, {"a-"}},
                   {R"(\B)", {""}, {}},
                   {R"(\b)", {}, {""}},
                   {R"((\b|a)*-)", {"a-", "-"}, {"b-"}}});
}

}  // namespace ctlex::test::syntax
