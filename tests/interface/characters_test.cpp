// Grammars that run on characters: their size, unicode_classes, and what stays in terms of bytes.
#include <algorithm>
#include <functional>
#include <string>
#include <vector>

#include "ctlex/explain.hpp"
#include "ctlex/stream.hpp"
#include "support/catch.hpp"
#include "support/run_time.hpp"
#include "support/text.hpp"

namespace ctlex::test::characters {

// The Chinese character with this number, in UTF-8.
std::string ideograph(int number) {
  char bytes[4]{};
  return {bytes, static_cast<std::size_t>(detail::encode_utf8(0x4E00 + 7 * number, bytes))};
}

std::string matches_of(const dynamic_regex& pattern, std::string_view text) {
  std::string found;
  for (const match each : pattern.find_all(text))
    found.append(std::to_string(each.offset)).append("<").append(each.text).append(">");
  return found;
}

using user_name = regex<R"([\p{L}\p{N}_-]{3,32})", utf8>;
static_assert(user_name::matches("Zoë-Ж٣") && !user_name::matches("éé"));

TEST_CASE("a count of Unicode letters needs a state for each") {
  CHECK(user_name::matches(repeated("𠀀", 32)));
  CHECK_FALSE(user_name::matches(repeated("𠀀", 33)));
  CHECK(dynamic_regex{R"((?u)\p{L}{2,30})", {max_states(31)}}.matches("naïve"));
  CHECK(tokens_of({R"((?u)\p{L}{2,30})", "[0-9]", max_states(32)}, "été1€") ==
        "0<été> 1<1> !<\xE2> !<\x82> !<\xAC>");
}

TEST_CASE("without utf8 the refusal of a Unicode class names that option") {
  CHECK_THAT(regex_refusal(R"([\p{L}\p{N}_-]{3,32})"),
             contains("too many states") && contains("ctlex::utf8"));
  CHECK_THAT(regex_refusal("(a|b)*a(a|b){30}"), !contains("utf8"));
}

TEST_CASE("a lexer with XID names has small tables") {
  const entries rules{utf8, rule(1, R"(\p{XID_Start}\p{XID_Continue}*)"), rule(2, "[0-9]+"), skip(" +")};
  CHECK(dynamic_lexer{rules}.table_bytes() < 24'000);
  CHECK(tokens_of(rules, "naïve 1 変数\xC3") == "1<naïve> 2<1> 1<変数> !<\xC3>");
}

TEST_CASE("ill-formed text matches no class") {
  check_languages({{"(?s).",
                    {"é", "\xF4\x8F\xBF\xBF", "\xED\x9F\xBF", "\xE0\xA0\x80"},
                    {"\x80", "\xC3", "\xC0\x80", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xF0\x8F\xBF\xBF",
                     "\xF4\x90\x80\x80", "\xF8\x90\x80\x80", "\xE2\x82", "\xFF"}}},
                  {utf8});
}

TEST_CASE("a grammar that has raw bytes still runs on bytes") {
  CHECK(tokens_of({utf8, R"(\p{L}+)", "(?-u:.)"}, "é€") == "0<é> 1<\xE2> 1<\x82> 1<\xAC>");
  CHECK(matches_of(dynamic_regex{R"((?u)(?-u:\B))"}, "aé") == "2<>3<>");
}

TEST_CASE("hundreds of distinct characters") {
  entries rules{unicode_classes};
  std::string any;
  for (int number = 0; number < 600; ++number) {
    rules.emplace_back(literal(number, ideograph(number) + ideograph(number + 1)));
    any.append(number == 0 ? "" : "|").append(ideograph(number) + ideograph(number + 1));
  }
  const std::string text = ideograph(300) + ideograph(301) + " " + ideograph(300) + ideograph(302);
  CHECK(tokens_of(rules, ideograph(599) + ideograph(600)) == "599<" + ideograph(599) + ideograph(600) + ">");

  rules.emplace_back(rule(1000, R"(\w+)"));
  CHECK(tokens_of(rules, text) == "300<" + text.substr(0, 6) + "> !< > 1000<" + text.substr(7) + ">");
  CHECK(dynamic_lexer{rules}.table_bytes() < 60'000);

  const dynamic_regex whole_word{R"(\b()" + any + R"()\b)", {unicode_classes}};
  CHECK(matches_of(whole_word, text + "é" + text) == "0<" + text.substr(0, 6) + ">");
  CHECK(whole_word.groups(text, *whole_word.search(text)).get(1) == text.substr(0, 6));
  CHECK_THROWS_WITH(to_pattern(whole_word), contains("kinds of character"));
}

TEST_CASE("unicode_classes") {
  check_languages({{R"(\w)", {"a", "_", "é", "٣", "\u0301", "\u200D", "‿"}, {"-", "²", "€", "\xFF"}},
                   {R"(\d)", {"7", "٣"}, {"²", "a"}},
                   {R"(\s)", {" ", "\u00A0", "\u2028", "\u0085"}, {"\u200B", "\x1C"}},
                   {R"([\W\d])", {"€", "٣"}, {"é", "\xFF"}},
                   {R"((?-u:\w))", {"a"}, {"é"}},
                   {"[[:alpha:]]", {"ж", "Ⅷ"}, {"٣", "_"}},
                   {"[[:alnum:]]", {"ж", "٣"}, {"_"}},
                   {"[[:upper:]]", {"Ж", "Ⓐ"}, {"ж"}},
                   {"(?i)[[:upper:]]", {"Ж", "ж"}, {"中"}},
                   {"[[:^lower:]]", {"Ж", "1"}, {"ж", "ª"}},
                   {"[[:punct:]]", {"«", "!"}, {"$", "+"}},
                   {"[[:blank:]]", {"\t", "\u3000"}, {"\n", "\u2028"}},
                   {"[[:cntrl:]]", {"\u0085"}, {"\u200D"}},
                   {"[[:graph:]]", {"€", "\u200D"}, {"\u00A0", "\U0010FFFF"}},
                   {"[[:print:]]", {"€", "\u00A0"}, {"\t"}},
                   {"[[:xdigit:]]", {"f", "Ｆ", "٣"}, {"g"}},
                   {"(?i)[[:ascii:]]", {"k"}, {"é", "\u212A"}}},
                  {unicode_classes});
  check_languages({{R"(\w)", {"a"}, {"é"}}}, {utf8});
}

TEST_CASE("word boundaries under unicode_classes") {
  const auto found = [](const char* pattern, std::string_view text) {
    return matches_of(dynamic_regex{pattern, {unicode_classes}}, text);
  };
  CHECK(found(R"(\bcafé\b)", "cafés café écafé") == "7<café>");
  CHECK(found(R"(\b)", "é€\xFFz") == "0<>2<>6<>7<>");
  CHECK(found(R"(\B)", "éé€€") == "2<>7<>10<>");
  CHECK(found("[[:<:]].|.[[:>:]]", "«été»") == "2<é>5<é>");
}

using cafe = regex<R"(\bcafé\b)", unicode_classes>;
static_assert(cafe::search("un café.")->offset == 3 && !cafe::search("cafés"));

static_assert(regex<R"((?u)[^a])">::state_count() == 9);
static_assert(counterexample<R"(\p{L}{1,20})", "[a-zA-Z]{1,20}", utf8> == "ª");
static_assert(is_empty<R"((?<!\w)\B\w)", unicode_classes> && is_empty<R"(\p{Cs})", utf8>);

TEST_CASE("states, patterns and counterexamples are in terms of bytes") {
  CHECK(dynamic_regex{"€", {utf8}}.state_count() == 4);
  CHECK(dynamic_lexer{utf8, "€"}.state_count() == 4);
  CHECK(to_pattern(dynamic_regex{"é", {utf8}}) == R"(\xC3\xA9)");
  CHECK(dynamic_counterexample("€|éa|abcd", "abcd", {utf8}) == "éa");
  CHECK(dynamic_counterexample("€|zzz|éé", "x", {utf8}) == "x");
  CHECK(dynamic_counterexample("𐀀|éé|x", "x", {utf8}) == "éé");
}

TEST_CASE("a grammar that bytes cannot express is shown in symbols") {
  const dynamic_regex pattern{"[a-cé]+(?<!é)", {utf8}};
  CHECK_THAT(explain(pattern), contains(R"(symbol \x81 stands for \x{E9})") && contains(R"((?<!\x81))"));
  CHECK_THAT(to_dot(pattern), contains(R"(symbol \\x81 stands for \\x{E9})"));
  CHECK(dynamic_counterexample(to_pattern(pattern), "(?u)[a-cé]*[a-c]") == std::nullopt);
}

TEST_CASE("a stream waits for the rest of a character only if that can change the token") {
  using lang = lexer<utf8, "[a-zé]+", "€">;
  const auto given_after = [](std::string_view text) {
    std::string given;
    stream<lang>{}.feed(text, [&given](auto each) { given += shown(each); });
    return given;
  };
  CHECK(given_after("ab\xC3").empty());
  CHECK(given_after("ab\xC4") == "0<ab>");
  CHECK(given_after("ab\xE2\x82") == "0<ab>");
}

TEST_CASE("a block comment is skipped to its end, but not over an ill-formed byte") {
  constexpr auto rules =
      group(utf8, rule(0, R"(/\*([^*]|\*+[^*/])*\*+/)"), rule(1, R"(#([^*]|\*+[^*/])*)"), rule(2, "(?s)."));
  const dynamic_lexer by_table{rules};
  for (const char* opening : {"/*", "#"}) {
    for (const char* middle : {"é", "*é", "*é/", "*\xFF", "\xC3*/", "*/"}) {
      for (std::size_t length = 28; length < 36; ++length) {
        const std::string text = opening + repeated("x", length) + middle + repeated("y", 40) + "*/";
        CHECK(listing(lexer<rules>::tokenize(text)) == listing(by_table.tokenize(text)));
      }
    }
  }
}

TEST_CASE("members can be passed by name") {
  const std::vector<std::string> words{"Zoë", "é", "abc"};
  CHECK(std::count_if(words.begin(), words.end(), user_name::matches) == 2);
  CHECK(std::count_if(words.begin(), words.end(), &user_name::matches) == 2);
  const auto tokenize = &lexer<utf8, "é">::tokenize;
  CHECK(listing(tokenize("éé")) == "0<é> 0<é>");
  CHECK(std::count_if(words.begin(), words.end(),
                      std::bind_front(&dynamic_regex::matches, dynamic_regex{"(?u)."})) == 1);
}

struct derived_match : match {
  explicit derived_match(ctlex::match found) : match(found) {}
};

#if __cpp_deduction_guides >= 201907
static_assert(std::is_same_v<decltype(token{1, "a", 0}), token<int>>);
#endif

// 130 characters. As pairs they have twelve first symbols, and so need 14 states, but only three lead bytes.
constexpr char many_letters[] =
    "Ѐ|Ё|Ђ|Ѓ|Є|Ѕ|І|Ї|Ј|Љ|Њ|Ћ|Ќ|Ѝ|Ў|Џ|А|Б|В|Г|Д|Е|Ж|З|И|Й|К|Л|М|Н|О|П|Р|С|Т|У|Ф|Х|Ц|Ч|"
    "Ш|Щ|Ъ|Ы|Ь|Э|Ю|Я|а|б|в|г|д|е|ж|з|и|й|к|л|м|н|о|п|р|с|т|у|ф|х|ц|ч|ш|щ|ъ|ы|ь|э|ю|я|"
    "ѐ|ё|ђ|ѓ|є|ѕ|і|ї|ј|љ|њ|ћ|ќ|ѝ|ў|џ|Ѡ|ѡ|Ѣ|ѣ|Ѥ|ѥ|Ѧ|ѧ|Ѩ|ѩ|Ѫ|ѫ|Ѭ|ѭ|Ѯ|ѯ|Ѱ|ѱ|Ѳ|ѳ|Ѵ|ѵ|Ѷ|ѷ|"
    "Ѹ|ѹ|Ѻ|ѻ|Ѽ|ѽ|Ѿ|ѿ|Ҁ|ҁ";
static_assert(regex<many_letters, utf8, max_states(8)>::matches("ж"));

TEST_CASE("a grammar that fails on bytes too is refused for what it met on characters") {
  const std::string pattern = R"(\p{L}{1000}\p{L}{1000}|)" + std::string(many_letters);
  CHECK_THAT(regex_refusal(pattern, {utf8, max_states(1500)}),
             contains("too many states") && contains("simulate_nfa"));
}

TEST_CASE("a grammar that is too much work on characters is built on bytes") {
  std::string words;
  for (int number = 0; number < 500; ++number)
    words += (number == 0 ? "" : "|") + ideograph(number * 5 % 2999) + ideograph(number * 37 % 2999) +
             ideograph(number * 11 % 2999);
  const dynamic_regex filter{"(?u).*(?:" + words + ")"};
  CHECK(filter.matches("é" + words.substr(10, 9)));
  CHECK_THROWS_WITH(filter.matches(u"a"), contains("too many distinct characters"));
}

}  // namespace ctlex::test::characters
