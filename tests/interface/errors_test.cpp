// What pattern_error says, and the limits that keep hostile patterns cheap.
#include <string>
#include <utility>

#include "support/catch.hpp"
#include "support/run_time.hpp"
#include "support/text.hpp"

namespace ctlex::test::errors {

using namespace std::string_view_literals;

void check_reason(std::string_view reason, std::initializer_list<std::string_view> patterns) {
  for (const std::string_view pattern : patterns) {
    INFO("pattern " << printable(pattern.substr(0, 60)));
    CHECK_THAT(regex_refusal(pattern), contains(std::string(reason)));
    CHECK_THAT(lexer_refusal({rule(1, pattern)}), contains(std::string(reason)));
  }
}

TEST_CASE("each fault has its reason") {
  check_reason("unclosed class", {"[a-z", "[", "[]", "[^]", "[a-", "[[:alpha:]", R"([a\])"});
  check_reason("unclosed group", {"(ab", "(", "(?:a|(b)", "(?i:a"});
  check_reason("unopened group", {"ab)", "(a))"});
  check_reason("nothing to repeat", {"*a", "a|+", "(?:?)", "{2}", "(?i)*"});
  check_reason("out of order", {"[z-a]", "a{3,2}", "(?u)[ω-α]"});
  check_reason("unknown escape", {R"(\q)", R"([\q])", "\\", R"(\u12)", R"(\U0041)", R"(\c)", "\\c\xC3"});
  check_reason("undefined name", {"{nope}"});
  check_reason("backreference", {R"((a)\1)", R"(\9)"});
  check_reason("lazy", {"a*?", "a+?", "a??", "a{1,2}?"});
  check_reason("unsupported", {"a{,3}", "a{2, 3}", "(?>a)", "a(?=b(?=cd))"});
  check_reason("too large", {"a{1001}", "a{1,1001}", "a{99999999999999999999}", "((a{999}){999}){999}"});
  check_reason("too many states", {"(a|b)*a(a|b){30}"});
  check_reason("(?u)", {"[é]", R"([\x{100}])"});
}

TEST_CASE("malformed escapes, flags and names are refused") {
  for (const char* pattern : {"\\", R"(\x)", R"(\x4)", R"(\xg0)", R"(\x{})", R"(\x{41)", R"(\x{110000})",
                              R"(\x{d800})", R"(\x{100000000041})", R"(\p)", R"(\p{L)", R"(\p{Nope})",
                              "[[:nope:]]", "(?", "(?i", "(?z)", "(?u)\xFF"}) {
    INFO("pattern " << printable(pattern));
    CHECK(regex_refusal(pattern) != "accepted");
  }
  for (const char* pattern : {"\"ab", "a/b/c", "(a/b)", "[a]{-}b"}) {
    INFO("Lex pattern " << pattern);
    CHECK(lexer_refusal({lex_syntax, rule(1, pattern)}) != "accepted");
  }
}

TEST_CASE("an exception has no trailing context") {
  CHECK_THAT(lexer_refusal({rule(1, "a+").except("a(?=bc)")}), contains("unsupported"));
}

TEST_CASE("a definition may stand after its use, and a cycle is listed") {
  CHECK(tokens_of({"{d}", define("d", "{e}b"), define("e", "a")}, "ab") == "0<ab>");
  CHECK_THAT(lexer_refusal({define("d", "a{d}"), "{d}"}), contains("undefined name") && contains("d -> d"));
  const auto cycle =
      group(define("in", "{a}"), define("a", "x{b}"), define("b", "({c})*"), define("c", "{a}$"));
  CHECK_THAT(regex_refusal("unused", {cycle}), contains("cycle") && contains("\na -> b -> c -> a\n"));
  CHECK_THAT(lexer_refusal({lex_syntax, cycle, "{in}"}), contains("cycle") && contains("\na -> b -> "));
  CHECK_THAT(lexer_refusal({lex_syntax, define("a", "{b}$"), define("b", "{a}{a}$"), "{a}"}),
             contains("a -> b -> a"));

  entries long_cycle;
  for (int index = 0; index < 30; ++index)
    long_cycle.emplace_back(
        define("n" + std::to_string(index), "{n" + std::to_string((index + 1) % 30) + "}"));
  CHECK_THAT(regex_refusal("{n0}", long_cycle), contains("n0 -> n1 -> ") && contains("n11 -> ... -> n0"));
}

TEST_CASE("what other engines read in another way is refused") {
  check_reason("POSIX class outside", {"[:digit:]+", "a[:alpha:]", "[^:space:]", "[:^word:]"});
  check_reason("blank in a count", {"a{2, 3}", "a{ 2}", "a{2 ,}", "(?x)a{2,\t3}"});
  check_reason("collating", {"[[.-.]]", "[[=é=]]", "[[.space.]]"});
  check_reason("no such POSIX class", {"[a[:<:]]", "[[:Alpha:]]"});
  check_reason("backreference", {repeated("(a)", 12) + R"(\12)", "(?P<n>a)(?P=n)", R"((?<n>a)\k<n>)"});
  check_reason("not a character", {R"(\uD83D)", R"([\uDC00-\uDFFF])", R"(\uD83D\u0041)", R"(\u{110000})"});
  check_reason("bad name", {"(?<1a>a)", "(?<>a)", "(?P<a-b>a)", "(?<a"});
  check_reason("sees one byte",
               {R"(a(?!\p{L}))", "a(?u)(?![é])", R"(a(?u)(?!\h))", "a(?u)(?![ſ])", "a(?!é)"});
  check_reason("POSIX class outside", {"[a-z&&[^:digit:]]"});
  check_reason("unclosed class", {"[a-z&&[^aeiou]", "[a-z--[a[b]]"});
  check_reason("classes nest", {"[a" + repeated("&&[a", 100'000)});
}

TEST_CASE("an escape that means something elsewhere is not said to want another backslash") {
  for (const char* pattern : {R"(\G)", R"(a\Kb)", R"(\X)", R"(\V)", R"(\o{12})", R"(\N{DASH})", R"([\R])"})
    CHECK_THAT(regex_refusal(pattern), contains("unsupported escape") && !contains("backslash"));
}

TEST_CASE("for a lazy repeat, .shortest() is advised only where it is exact") {
  for (const char* pattern :
       {R"(/\*(?s:.*?)\*/)", "<!--(.|\n)*?-->", "[ab]x.+?y$", "a.{2,5}?(?=b)", "{d}.*?{d}"})
    CHECK_THAT(lexer_refusal({define("d", "ab"), rule(1, pattern)}),
               contains("lazy") && contains(".shortest()"));
  for (const char* pattern : {"/.+?/[gim]*", "--.*|<.*?>", "(a.*?b)+", "(a.*?b){2}", "a.*?b.*?c", "a+.*?b",
                              "a.*?(bc|b)", R"("(\\.|.)*?")", "a(?=.*?b)", "{lazy}"}) {
    INFO(pattern);
    CHECK_THAT(lexer_refusal({define("lazy", "a.*?b"), rule(1, pattern)}),
               contains("negated class, or split the rule") && !contains("shortest"));
  }
}

TEST_CASE("an error names the remedy where there is one") {
  CHECK_THAT(lexer_refusal({"a*?"}), contains("shortest"));
  CHECK_THAT(regex_refusal("(a|b)*a(a|b){30}"), contains("simulate_nfa"));
}

TEST_CASE("an error gives the rule and the offset, and puts a caret under the pattern") {
  pattern_error why;
  REQUIRE_FALSE(dynamic_lexer::try_compile({"a", skip("b"), "cd)e", "(f"}, &why));
  CHECK(why.rule() == 2);
  CHECK(why.offset() == 2);

  const std::string message = why.what();
  const auto column = [&](std::size_t place) { return place - message.rfind('\n', place); };
  REQUIRE_THAT(message, contains("cd)e") && contains("^"));
  CHECK(column(message.rfind('^')) == column(message.rfind("cd)e")) + 2);
}

TEST_CASE("an error shows unprintable bytes as \\xHH") {
  const std::string message = regex_refusal("\x01\0\x10)"sv);
  CHECK_THAT(message, contains(R"(\x01\x00\x10))"));
  CHECK(message.find('\x01') == std::string::npos);
}

TEST_CASE("a rule that never wins is refused, with the rule that hides it") {
  pattern_error why;
  REQUIRE_FALSE(dynamic_lexer::try_compile({"[0-9]", "[a-z]+", "if"}, &why));
  CHECK(why.rule() == 2);
  CHECK_THAT(why.what(), contains("unreachable") && contains("rule 1"));

  for (const entries& grammar :
       {entries{"a", "b", "a|b"}, entries{"if", "if", "[a-z]+"}, entries{""}, entries{R"(a\bb)"},
        entries{rule(1, "a").except("a")}, entries{"ab", "a(?=b)"},
        entries{literal(1, "if").ignore_case(), literal(2, "IF"), rule(3, R"(\w+)")}}) {
    CHECK_THAT(lexer_refusal(grammar), contains("unreachable"));
  }
}

TEST_CASE("a flood of brackets is refused before it is all read, and the remedy works") {
  const std::string classes = repeated("[" + repeated("[", 1000) + "]{0}", 1000);
  CHECK_THAT(regex_refusal(classes), contains(R"(write \[)"));
  CHECK_THAT(regex_refusal(repeated("[*--[]{0}[[a]", 50'000)), contains(R"(write \[)"));
  CHECK_THAT(regex_refusal(repeated("[", 100'000), {glob_syntax}), contains(R"(write \[)"));
  CHECK(dynamic_regex{"[" + repeated(R"(\[)", 100'000) + "]"}.matches("["));
}

TEST_CASE("hostile nesting and expansion are refused as too large") {
  check_reason("too large", {repeated("(", 100'000), repeated("(", 100'000) + repeated(")", 100'000),
                             repeated("(?i:a|", 50'000) + repeated(")", 50'000), "a" + repeated("{2}", 100),
                             repeated("a{1000}", 10'000), R"((\p{L}{1000}){1000})"});

  entries doubling{define("n0", "ab")};
  entries chain = doubling;
  for (int level = 1; level <= 20'000; ++level) {
    const std::string name = "n" + std::to_string(level);
    const std::string earlier = "{n" + std::to_string(level - 1) + "}";
    chain.emplace_back(define(name, earlier + "c"));
    if (level <= 60) doubling.emplace_back(define(name, earlier + earlier));
  }
  CHECK_THAT(regex_refusal("{n60}", doubling), contains("too large"));
  CHECK_THAT(regex_refusal("{n20000}", chain), contains("too large"));
}

TEST_CASE("long patterns are compiled or refused, without overflowing the stack") {
  for (const std::string& pattern :
       {repeated("a|", 200'000), "a" + repeated("*", 200'000), repeated("()", 200'000) + "a",
        "[" + repeated("a-z", 200'000) + "]", repeated("a?", 20'000), std::string("((){1000}){1000}{1000}a"),
        repeated(R"((\b|^|$))", 2000) + "a"}) {
    INFO("pattern " << pattern.substr(0, 40));
    pattern_error why;
    if (const auto compiled = dynamic_regex::try_compile(pattern, {}, &why)) {
      CHECK(compiled->matches("a"));
    } else {
      CHECK_THAT(why.what(), contains("too large") || contains("too many states"));
    }
  }
}

}  // namespace ctlex::test::errors
