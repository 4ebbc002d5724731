// A refusal names the limit that was met and the rule that met it, and its remedies work.
#include <cstddef>
#include <string>

#include "ctlex/dynamic.hpp"
#include "generate/patterns.hpp"
#include "oracle/regex.hpp"
#include "support/catch.hpp"
#include "support/run_time.hpp"
#include "support/seeds.hpp"
#include "support/text.hpp"

namespace ctlex::test::refusals {

TEST_CASE("too many states are laid to the rule that has them") {
  const std::string refusal = lexer_refusal({"if", "(a|b)*a(a|b){13}c", R"(\p{L}+)", ".*(one|two|three)!"});
  CHECK_THAT(refusal, contains("max_states(8192)") && contains("in rule 1:\n(a|b)*a(a|b){13}c"));
  CHECK_THAT(refusal, !contains("simulate_nfa"));
}

/// Words of ten letters that share few prefixes.
entries many_words(int count, const std::string& prefix = "") {
  generate::seeded_choices random(1);
  entries words;
  for (int i = 0; i < count; ++i) {
    std::string word = prefix;
    for (int letter = 0; letter < 10; ++letter) word += static_cast<char>('a' + random.between(0, 25));
    words.emplace_back(word);
  }
  return words;
}

TEST_CASE("no rule is blamed for the states of many small ones") {
  entries grammar = many_words(1500);
  grammar.emplace_back("[A-Z]+");
  CHECK_THAT(lexer_refusal(grammar), contains("in the rules together") && !contains("in rule "));
}

TEST_CASE("allow_unreachable is named where only the check is too large, and then works") {
  entries grammar = many_words(1500);
  grammar.emplace_back("[a-z]{10}");
  CHECK_THAT(lexer_refusal(grammar), contains("add ctlex::allow_unreachable") && !contains("in rule "));
  grammar.emplace_back(allow_unreachable);
  CHECK(lexer_refusal(grammar) == "accepted");
}

TEST_CASE("a string that is spelled with a definition or a count is still a keyword") {
  entries grammar = many_words(1500, "{p}y{2}");
  grammar.insert(grammar.begin(), define("p", "x"));
  grammar.emplace_back("[a-z]+");
  grammar.emplace_back(max_states(10));
  CHECK(lexer_refusal(grammar) == "accepted");
  CHECK(lexer_refusal({"a{2}", "aa$"}) == "accepted");
}

TEST_CASE("max_states is named only while it can be raised, and then works") {
  CHECK_THAT(lexer_refusal({"(a|b)*a(a|b){13}"}), contains("try a larger ctlex::max_states"));
  CHECK(lexer_refusal({"(a|b)*a(a|b){13}", max_states(65535)}) == "accepted");
  CHECK_THAT(lexer_refusal({"(a|b)*a(a|b){16}", max_states(65535)}),
             contains("too many states") && !contains("try"));
}

TEST_CASE("simulate_nfa is named only where it works") {
  for (const char* pattern : {"(a|b)*a(a|b){30}", R"([\p{L}\p{N}_-]{3,32})", R"(\p{L}*a\p{L}{12})",
                              "(a|b)*a(a|b){30}((c?){1000}){4}"}) {
    const std::string refusal = regex_refusal(pattern);
    CAPTURE(pattern, refusal);
    REQUIRE_THAT(refusal, contains("too "));
    CHECK((refusal.find("simulate_nfa") != std::string::npos) ==
          (regex_refusal(pattern, {simulate_nfa}) == "accepted"));
  }
  CHECK(regex_refusal(R"([\p{L}\p{N}_-]{3,32})", {max_states(65535)}) == "accepted");
}

TEST_CASE("running out of work is not called too many states") {
  const std::string pattern = "((a?){1000}){3}";  // few states, but with thousands of positions each
  CHECK_THAT(regex_refusal(pattern),
             contains("operations") && contains("max_states") && !contains("too many states"));
  CHECK(regex_refusal(pattern, {max_states(65535)}) == "accepted");
}

TEST_CASE("a table with too many cells fits under compact") {
  entries grammar{"[ab]*a[ab]{14}", max_states(65535)};
  for (int byte = 0x70; byte < 0x100; ++byte)
    grammar.emplace_back(std::string(R"(\x)") + "0123456789ABCDEF"[byte / 16] +
                         "0123456789ABCDEF"[byte % 16]);
  CHECK_THAT(lexer_refusal(grammar), contains("cells") && contains("ctlex::compact"));
  grammar.emplace_back(compact);
  CHECK(lexer_refusal(grammar) == "accepted");
}

TEST_CASE("a large rule is blamed, not the tiny definition in it") {
  for (const char* flags : {"", "(?i)"}) {
    CHECK_THAT(lexer_refusal({define("w", "[ab]{1000}"), "x", flags + repeated("{w}", 300)}),
               contains("500000 nodes") && contains("in rule 1"));
  }
  const std::string half = "(a{1000}){200}";
  CHECK_THAT(lexer_refusal({"x", half, half + "b"}),
             contains("the patterns up to this one") && contains("in rule 2"));
  CHECK_THAT(lexer_refusal({"x", R"(\p{L}{1000})"}), contains("250000 positions") && contains("in rule 1"));
}

TEST_CASE("a definition may be dropped by {0} and used again") {
  CHECK(tokens_of({define("w", "ab"), "(?i:{w}{0}x{w})"}, "xAB") == "0<xAB>");
}

TEST_CASE("counts do not explode before minimisation") {
  CHECK(dynamic_regex("[01]{0,12}1[01]{0,12}", {max_states(200)}).state_count() == 104);
  CHECK(dynamic_regex("[01]*1[01]{0,200}", {max_states(210)}).state_count() == 202);
  CHECK(dynamic_regex("[01]*1[01]{200,}", {max_states(410)}).state_count() == 202);
  CHECK(regex_refusal("[ab]*a([ab]{0,6}c?){0,20}", {max_states(1000)}) == "accepted");
}

TEST_CASE("dropping covered positions keeps the language") {
  const auto atoms = generate::all_patterns({"a", "b", "[ab]", R"(\b)"}, 3);
  const auto texts = generate::all_texts("ab", 8);
  for (const std::size_t seed : seeds(200)) {
    generate::seeded_choices random(seed);
    const auto counted = [&](const std::string& operand) {
      return "(" + operand + ")" + random.pick({"{0,2}", "{0,3}", "{1,3}", "{2,4}", "{2,}", "{3,}", "{2}"});
    };
    std::string pattern = random.among(atoms);
    pattern += counted(random.among(atoms));
    pattern = counted(pattern);
    pattern.insert(0, random.among(atoms));
    const dynamic_regex built(pattern);
    const oracle::regex reference(pattern);
    for (const std::string& text : texts) {
      if (built.matches(text) != reference.matches(text)) FAIL(pattern << " on " << text);
    }
    SUCCEED();
  }
}

}  // namespace ctlex::test::refusals
