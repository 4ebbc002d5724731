// Each remedy fits the type whose message gives it, and works. And a pattern's work counts while it is
// parsed.
#include <string>

#include "ctlex/explain.hpp"
#include "support/catch.hpp"
#include "support/run_time.hpp"
#include "support/text.hpp"

namespace ctlex::test::remedies {

struct attempt {
  std::string pattern;
  entries options{};
};

// What a regex, a set and a comparison say.
std::vector<std::string> refusals_of(const attempt& tried) {
  pattern_error why;
  const bool is_set = dynamic_regex_set::try_compile({tried.pattern}, tried.options, &why).has_value();
  std::vector<std::string> all{regex_refusal(tried.pattern, tried.options), is_set ? "accepted" : why.what(),
                               "accepted"};
  try {
    static_cast<void>(dynamic_counterexample(tried.pattern, "a", tried.options));
  } catch (const pattern_error& error) {
    all.back() = error.what();
  }
  return all;
}

TEST_CASE("outside a lexer, each remedy works and none is a lexer's") {
  const struct {
    attempt bad;
    const char* remedy;
    attempt mended;
  } cases[] = {
      {{"<.*?>"}, "add ctlex::leftmost_first", {"<.*?>", {leftmost_first}}},
      {{"(?U)a+"}, "add ctlex::leftmost_first", {"(?U)a+", {leftmost_first}}},
      {{"f(x"}, R"(write \()", {R"(f\(x)"}},
      {{"*a"}, "escape the operator", {R"(\*a)"}},
      {{"{d}", {define("d", "a{d}?")}}, "repeat with *", {"{d}", {define("d", "aa*")}}},
      {{R"(f(?=\s*\())"}, R"(\s{0,20})", {R"(f(?=\s{0,20}\())"}},
      {{"(?=a(?!bc))."}, "(?=a)(?!abc)", {"(?=a)(?!abc)."}},
      {{"(?=(ab))."}, "write (?:c)", {"(?=(?:ab))."}},
      {{"(?<=^|c)a"}, "(?<![^c])", {"(?<![^c])a"}},
      {{"a/bc", {lex_syntax}}, "write (?=s) for /s", {"a(?=bc)", {lex_syntax}}},
      {{"a$", {lex_syntax}}, R"((?=\n) for $)", {R"(a(?=\n))", {lex_syntax}}},
      {{"(ab)++c"}, "drop the +", {"(ab)+c"}},
      {{"a(?!é)"}, "add ctlex::utf8", {"a(?!é)", {utf8}}},
  };
  const dynamic_regex of_lexers{R"(mode|\.except|\.shortest|literal|lexer|the rule|a rule)"};
  for (const auto& each : cases) {
    INFO(each.bad.pattern);
    CHECK_THAT(refusals_of(each.bad).front(), contains(each.remedy));
    for (const std::string& refusal : refusals_of(each.bad)) {
      if (refusal != "accepted") CHECK_THAT(refusal, contains(each.remedy));
      CHECK_FALSE(of_lexers.contains(refusal));
    }
    for (const std::string& refusal : refusals_of(each.mended)) CHECK(refusal == "accepted");
  }
}

TEST_CASE("in a lexer, each remedy for a lazy repeat or a lookahead works") {
  const struct {
    dynamic_entry bad;
    const char* remedy;
    dynamic_entry mended;
    const char* text;
  } cases[] = {
      {rule(1, "<!--.*?-->"), ".leftmost_first()", rule(1, "<!--.*?-->").leftmost_first(), "<!-- a-b -->"},
      {rule(1, "/.+?/g*"), ".leftmost_first()", rule(1, "/.+?/g*").leftmost_first(), "/a/gg"},
      {rule(1, "(a"), "ctlex::literal", literal(1, "(a"), "(a"},
      {rule(1, "[a-z]+").except("(?=if).*"), "(?!...) at its start", rule(1, "(?!if)[a-z]+"), "in"},
      {rule(1, "(?!ab).+(?=$)"), "r(?:(?=s))", rule(1, "(?!ab).+(?:(?=$))"), "ac"},
      {rule(1, "a.*b(?!cd)").shortest(), "lazy repeats and .leftmost_first()",
       rule(1, "a.*?b(?!cd)").leftmost_first(), "abcdb"},
  };
  for (const auto& each : cases) {
    CHECK_THAT(lexer_refusal({each.bad}), contains(each.remedy));
    CHECK(tokens_of({each.mended}, each.text) == shown(1, false, each.text));
  }
}

// Each definition uses the one before twice, so parsing each use would pass the limit on work.
TEST_CASE("a definition is parsed once, also where its nodes are dropped") {
  for (const std::string_view form : {"@{0}", "(?:@b){0}", "(?:(?<!{b}|b)@){0}"}) {
    entries chain{define("d0", "a"), define("b", "b")};
    for (int index = 1; index <= 30; ++index) {
      std::string use{form};
      use.replace(use.find('@'), 1, "{d" + std::to_string(index - 1) + "}");
      chain.emplace_back(define("d" + std::to_string(index), use + use + "a"));
    }
    INFO(form);
    CHECK(regex_refusal("(?i){d30}", chain) == "accepted");
  }
}

TEST_CASE("work that leaves no nodes counts toward the limit") {
  const dynamic_entry wide = define("d", "a" + repeated("|b", 50'000));
  CHECK_THAT(regex_refusal(repeated("(?:(?={d})){0}", 50'000), {wide}), contains("passes the limit of"));
  CHECK_THAT(regex_refusal(repeated("(a{0,1000}){0}", 200'000)), contains("passes the limit of"));
  const std::string name = repeated("n", 100'000);
  CHECK_THAT(lexer_refusal(
                 {lex_syntax, define(name, "$"), define("d", "{" + name + "}$"), repeated("{d}", 100'000)}),
             contains("passes the limit of"));
}

TEST_CASE("stepping the lookaheads of one state counts toward the limit") {
  const std::string wide = "(?:(?:.?){250}" + repeated("|(?:.?){250}", 40) + ")x";
  std::string every_byte = "(?=z)";
  for (int byte = 10; byte < 100; ++byte) every_byte += "|(?=\\x" + std::to_string(byte) + ")";
  CHECK_THAT(regex_refusal("(?s)(?!." + wide + ")(?:.?){1000}(?:" + every_byte + ")", {max_states(8)}),
             contains("too "));
}

TEST_CASE("the blanks at a Lex definition's end are dropped once") {
  const dynamic_entry padded = define("d", "a" + repeated(" ", 300'000));
  CHECK(dynamic_regex{repeated("{d}", 5000), {lex_syntax, padded}}.matches(repeated("a", 5000)));
}

TEST_CASE("max_states bounds what groups may cost, when the regex is built") {
  const auto with_groups = [](std::size_t count, const char* copies) {
    return "(?:(?:" + repeated("()", count) + "){" + copies + "}a)*";
  };
  for (const std::string& pattern : {with_groups(250, "400"), with_groups(250, "1000")})
    CHECK_THAT(regex_refusal(pattern, {max_states(8)}), contains("too large"));
  CHECK_THAT(regex_refusal("(a*)|(?:(?:(?!(?:a?){250}c)){14}a)*", {max_states(8), simulate_nfa}),
             contains("nodes times its groups"));
  CHECK_THAT(regex_refusal(with_groups(250, "400")), contains("nodes times its groups") && contains("(?:r)"));
  CHECK(regex_refusal("(?:(?:" + repeated("(?:)", 250) + "){400}a)*", {max_states(8)}) == "accepted");

  CHECK(regex_refusal(repeated("(ab)|", 1000) + "c", {max_states(8)}) == "accepted");  // these never capture

  const dynamic_regex affordable{with_groups(20, "10"), {max_states(8), simulate_nfa}};
  const std::string text = repeated("a", 100);
  const std::size_t before = detail::work_done.steps;
  CHECK(affordable.capture(text));
  CHECK(detail::work_done.steps - before <= text.size() * 8 * 2048);
}

}  // namespace ctlex::test::remedies
