// Lookahead and lookbehind of one character, and possessive repeats.
#include <string>

#include "ctlex/stream.hpp"
#include "support/catch.hpp"
#include "support/run_time.hpp"
#include "support/text.hpp"

namespace ctlex::test::look_around {

// The matches, which must be the same by DFA and by simulation.
std::string found(std::string_view pattern, std::string_view text, entries options = {}) {
  const auto listed = [&] {
    std::string all;
    for (const match each : dynamic_regex{pattern, options}.find_all(text))
      all.append(std::to_string(each.offset)).append("<").append(each.text).append(">");
    return all;
  };
  const std::string by_dfa = listed();
  options.emplace_back(simulate_nfa);
  CHECK(listed() == by_dfa);
  return by_dfa;
}

using unescaped = regex<R"((?<!\\)%[a-z])">;
static_assert(unescaped::search(R"(\%b x%c)")->offset == 5);

TEST_CASE("lookbehind") {
  CHECK(unescaped::search(R"(\%b x%c)")->offset == 5);
  CHECK(found(R"((?<!\\)%[a-z])", R"(%a \%b x%c)") == "0<%a>8<%c>");
  CHECK(found(R"((?<=\$|#)\d+)", "1 $2 #3") == "3<2>6<3>");
  CHECK(found("[a-z]+(?<!s)", "as ss") == "0<a>");
  CHECK(found("(?i)(?<=a)b", "Ab cb") == "1<b>");
  CHECK(found(R"((?<=\r)\n|(?<=\n)a)", "\r\na\n") == "1<\n>2<a>");
  CHECK(tokens_of({"(?<=[0-9])-", "-?[0-9]"}, "-1-") == "1<-1> 0<->");
}

TEST_CASE("lookahead anywhere") {
  CHECK(found("a(?=b)", "ac ab a") == "3<a>");
  CHECK(found(R"((?=\d|_)\w+)", "a1b") == "1<1b>");
  CHECK(tokens_of({"a(?=b)[a-z]", "[a-z]"}, "abac") == "0<ab> 1<a> 1<c>");
  CHECK(tokens_of({define("d", "a(?=b)"), "{d}", "b"}, "ab") == "0<a> 1<b>");
}

TEST_CASE("only a lookahead that ends the whole rule is trailing context, and counts toward the length") {
  CHECK(tokens_of({"(?x) a(?=b) # note", "ab", "b", allow_unreachable}, "ab") == "0<a> 2<b>");
  CHECK(tokens_of({"a(?=[a-z])(?=bc)", "ab", "[bc]"}, "abc") == "0<a> 2<b> 2<c>");
  CHECK(tokens_of({"x|a(?=b)", "ab"}, "ab") == "1<ab>");
  CHECK(tokens_of({"(a(?=b))", "ab", allow_unreachable}, "ab") == "1<ab>");
}

TEST_CASE("under utf8 a lookaround sees a whole character") {
  CHECK(found(R"([0-9]+(?!\p{L}))", "1é 2€", {utf8}) == "4<2>");
  CHECK(found(R"((?u)(?<=\p{Greek})\d)", "α1 я2") == "2<1>");
  CHECK(found("(?<!é)(?!é)", "é", {utf8}).empty());
  CHECK(found("(?<=[^a])b|b(?=[^a])",
              "\xFF"
              "b\xFF",
              {utf8})
            .empty());
  CHECK(found("(?<![^a])b",
              "\xA9"
              "b",
              {utf8}) == "1<b>");
  CHECK(tokens_of({utf8, R"(\d(?=\p{L}))", R"(\p{L})"}, "1é1𠀀1") == "0<1> 1<é> 0<1> 1<𠀀> !<1>");
}

TEST_CASE("(?!c) with all characters outside ASCII bars an ill-formed byte too") {
  CHECK(found("a(?![^b])", "a\xFF aé ab", {utf8}) == "7<a>");
}

TEST_CASE("possessive repeats") {
  check_languages({{"a*+a", {}, {"a", "aa"}},
                   {"a*+b", {"b", "aab"}, {"aa"}},
                   {"[ab]++b", {}, {"ab", "abb"}},
                   {"a?+a", {"aa"}, {"a"}},
                   {"a{1,3}+a", {"aaaa"}, {"aa", "aaa"}},
                   {"a{2,}+[ab]", {"aab"}, {"aaa", "ab"}},
                   {"a{2}+a", {"aaa"}, {"aa"}},
                   {"a{0}+a", {"a"}, {""}},
                   {"(?:a|b)*+[bc]", {"abc"}, {"ab"}},
                   {"(?i)a++[Ab]", {"ab"}, {"aA"}},
                   {"(?iu)k++.", {"k\u212Ax"}, {"k\u212A"}},
                   {"(?u)é{1,2}+.", {"ééé", "éa"}, {"éé"}}});
  CHECK(found("[^a]++", "é\xFF", {utf8}) == "0<é>");
  CHECK(dynamic_regex{"(a{1,2}+)(a*)"}.capture("aaa")->get(2) == "a");
}

TEST_CASE("what a lookaround or a possessive repeat cannot do, and the remedies") {
  for (const char* pattern : {"(?<=ab)c", "(?<!a*)b", "(?<=^|a)b", "(?<=)a"})
    CHECK_THAT(regex_refusal(pattern), contains("unsupported lookbehind"));
  for (const char* pattern : {"(ab)*+", "a{2}*+", R"(\R++)", "(a|)++"})
    CHECK_THAT(regex_refusal(pattern), contains("unsupported possessive"));
  for (const char* pattern : {"a(?=é).", R"((?<=\p{L})a)", "é++", R"(a(?!\p{L}))", "a(?u)(?<![^a])"}) {
    CHECK_THAT(lexer_refusal({pattern}), contains("sees one byte") && contains("add ctlex::utf8"));
    CHECK(lexer_refusal({pattern, utf8}) == "accepted");
  }
  CHECK_THAT(lexer_refusal({utf8, "a", "b(?<!é)", "(?-u:.)"}),
             contains("remove the (?-u)") && contains("rule 1, offset 1"));
  CHECK(lexer_refusal({utf8, "a", "b(?<!é)", "."}) == "accepted");
  CHECK_THAT(regex_refusal("(?=(a))a"), contains("write (?:c)"));
  CHECK(regex_refusal("(?=(?:a))a") == "accepted");
}

TEST_CASE("lookarounds may tell only so many characters apart") {
  std::string pattern = "(?u)a";
  for (int number = 1000; number < 1130; ++number) pattern += R"((?!\x{)" + std::to_string(number) + "})";
  CHECK_THAT(regex_refusal(pattern), contains("too many kinds of character"));
}

TEST_CASE("a stream remembers the whole character behind") {
  using lang = lexer<utf8, "(?<=𠀀)a", "[a𠀀]">;
  const std::string text = "a𠀀aa𠀀a";
  stream<lang> in;
  std::string given;
  const auto note = [&given](auto each) { given += std::to_string(each.kind); };
  for (const char& byte : text) in.feed({&byte, 1}, note);
  in.finish(note);
  CHECK(given == "110110");
}

TEST_CASE("a stream waits for an anchor in trailing context only if that moves the token's end") {
  using lang = lexer<R"(ab*(?=b\n|\n\b))", R"(get(?=\r?\n))", "[bx\n]">;
  const auto given = [](std::initializer_list<std::string_view> pieces) {
    stream<lang> in;
    std::string all;
    for (const std::string_view piece : pieces) in.feed(piece, [&all](auto each) { all += shown(each); });
    return all;
  };
  CHECK(given({"abb\n"}).empty());
  CHECK(given({"abb\n", "x"}) == "0<abb>2<\n>2<x>");
  CHECK(given({"get\n"}) == "1<get>2<\n>");
}

}  // namespace ctlex::test::look_around
