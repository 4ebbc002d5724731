// Long alternations of plain words, which become a graph and are searched for by hashes.
#include <cstddef>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "compare/dynamic_routes.hpp"
#include "compare/lexers.hpp"
#include "compare/regexes.hpp"
#include "ctlex/explain.hpp"
#include "generate/inputs.hpp"
#include "generate/patterns.hpp"
#include "support/back_ends.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"
#include "support/text.hpp"

namespace ctlex::test::word_lists {

/// The edges of the pattern's graphs, which are none if it has no word list.
int edges_of(const std::string& pattern, std::vector<dynamic_entry> entries = {}) {
  entries.emplace_back(pattern);
  const detail::dynamic_grammar grammar(entries);
  const auto built = std::make_unique<detail::regex_pipeline>(grammar.entries(), detail::site::program);
  REQUIRE(detail::run_to_end(*built));
  return built->parsed.patterns.tree.word_edges;
}

/// Each of these starts, with each pair of 26 letters and then the ending.
std::string words_from(const std::vector<std::string>& starts, const std::string& ending) {
  std::vector<std::string> words;
  for (const std::string& start : starts) {
    for (int pair = 0; pair < 26 * 26; ++pair)
      words.push_back(
          (start + static_cast<char>('a' + pair / 26) + static_cast<char>('a' + pair % 26)).append(ending));
  }
  return generate::any_of(words);
}

TEST_CASE("words share their beginnings and their endings") {
  CHECK(edges_of(words_from({"un", "re", "de"}, "ing")) == 3 + 2 + 2 * 26 + 3);
  CHECK(edges_of(words_from({"un", "UN", "Un"}, "ing"), {ignore_case}) == 2 + 2 * 26 + 3);
  CHECK(edges_of(words_from({""}, "")) == 0);        // too short
  CHECK(edges_of(words_from({"un"}, "ing?")) == 0);  // not plain
}

TEST_CASE("thousands of words may part after a common start") {
  std::vector<std::string> words;
  words.reserve(8192);
  for (int index = 0; index < 8192; ++index) {
    words.push_back({'a', static_cast<char>(0xE5 + index / 4096), static_cast<char>(0x80 + index / 64 % 64),
                     static_cast<char>(0x80 + index % 64)});
  }
  CHECK(edges_of(generate::any_of(words), {utf8, simulate_nfa}) == 1 + 3 * 8192);
}

TEST_CASE("a word list that no rule reaches is not built") {
  const std::string raw = words_from({"\xE9"}, "");
  CHECK(edges_of("a", {define("unused", raw)}) == 0);
  CHECK(edges_of("a" + raw + "{0}") == 0);
  CHECK(dynamic_regex{"(?-u:{w})", {utf8, define("w", raw)}}.matches("\xE9xy"));
}

TEST_CASE("single characters stay a class, and a lookahead counts characters") {
  const std::string letters = "(?:" + repeated("a|b|c|d|", 300) + "e)";
  CHECK(dynamic_regex{"(?<=" + letters + ")1" + letters + "++"}.search("1a b1cd")->text == "1cd");
  CHECK(dynamic_regex::try_compile("-(?=" + words_from({"ёжики"}, R"(\.)") + "{31})", {utf8, simulate_nfa}));
}

TEST_CASE("words that all begin or end alike have a needle, and words after a class no hashes") {
  CHECK_THAT(explain(dynamic_regex{words_from({"SYS_"}, "")}),
             contains("at offset 0 in a match:\n    SYS_\n"));
  CHECK_THAT(explain(dynamic_regex{words_from({"a", "bb"}, R"(\.ORG)")}),
             contains("offset 3 to 4 in a match:\n    \\.ORG"));
  CHECK_THAT(explain(dynamic_regex{".{9}" + words_from({"a", "e"}, "")}), !contains("hash finds"));
}

TEST_CASE("a fault in a word has its place") {
  const std::string words = words_from({"un", "re", "de"}, "ing");
  pattern_error why;
  CHECK(!dynamic_regex::try_compile(words.substr(0, words.size() - 1) + "|a\xFF)", {utf8}, &why));
  CHECK(why.offset() == words.size() + 1);
}

TEST_CASE("a word list raises the default limit on states, but not one that is given") {
  generate::seeded_choices random(1);
  std::vector<std::string> words(1200);
  for (std::string& word : words) {
    while (word.size() < 14) word += static_cast<char>('a' + random.below(26));
  }
  const dynamic_regex dictionary{generate::any_of(words)};
  CHECK(dictionary.state_count() > 8192);
  const std::string text = "a " + words[700] + ".";
  CHECK(dictionary.search(text)->offset == 2);
  CHECK(!dynamic_regex::try_compile(generate::any_of(words), {max_states(8192)}));
}

TEST_CASE("a search for words tries only the starts that have a word's hash, in linear time") {
  const dynamic_regex words{R"(\b)" + words_from({"intern", "contra", "altern"}, "")};
  CHECK_THAT(explain(words), contains("search: one start after another, where a hash finds"));
  for (const auto& [piece, steps_for_a_byte] : {std::pair{"interim ", 2U}, {"xinternat ", 6U}}) {
    const std::string text = repeated(piece, 1000) + "internat";
    const auto counts = counts_of([&] { CHECK(words.search(text)->offset == text.size() - 8); });
    CHECK(counts.steps < steps_for_a_byte * text.size());
  }
}

TEST_CASE("random words agree with the oracle, alone and inside other patterns") {
  const auto all = seeds(40);
  std::size_t hashed = 0;
  for (const std::size_t seed : all) {
    CAPTURE(seed);
    generate::seeded_choices random(seed);
    const oracle::flags flags{
        .ignore_case = random.one_in(3), .unicode = random.one_in(2), .leftmost_first = random.one_in(2)};
    const std::string words = generate::word_list(random, flags);
    std::string pattern = random.pick<std::string>({"@", "@", R"(\b(@)\b)", "(?:a+|@|.b)k?", "(@){1,2}b",
                                                    "-?(@)(?:a|ab)", "(?:@)+", ".(?=@)", "(?!@)a."});
    pattern.replace(pattern.find('@'), 1, words);
    REQUIRE(edges_of(words, options_for(flags)) > 0);
    const std::vector<std::string> texts = generate::short_regex_inputs(random, pattern, flags);
    REQUIRE_NOTHROW(compare_regex(pattern, flags, texts));
    REQUIRE_NOTHROW(compare_groups(pattern, flags, texts));
    REQUIRE_NOTHROW(compare_set({"ab", pattern}, flags, texts));
    const auto made = dynamic_regex::try_compile(pattern, options_for(flags));
    hashed += made && detail::access::state(*made)->table.plan.chosen == detail::strategy::hashed ? 1U : 0U;
  }
  CHECK(hashed >= all.size() / 10);
}

oracle::grammar grammar_with_words(generate::seeded_choices& random) {
  const oracle::flags flags{.unicode = random.one_in(2)};
  oracle::grammar grammar = oracle::grammar_of(
      oracle::define("words", generate::word_list(random, flags)), oracle::rule(0, "-(?={words})"),
      oracle::rule(1, "[a-z]+").except("{words}"), oracle::rule(2, generate::word_list(random, flags)),
      oracle::rule(3, "{words}"), oracle::skip("[ -]"));
  grammar.utf8 = flags.unicode;
  return grammar;
}

TEST_CASE("random words agree in a lexer: as a rule, a definition, an exception and a context") {
  for (const std::size_t seed : seeds(10)) {
    CAPTURE(seed);
    generate::seeded_choices random(seed);
    // Some have more states than the routes allow.
    oracle::grammar grammar = grammar_with_words(random);
    for (int tries = 0; tries < 10 && !dynamic_routes(grammar); ++tries) grammar = grammar_with_words(random);
    lexer_comparison comparison(grammar, dynamic_routes(grammar).value(), random);
    REQUIRE_NOTHROW(comparison.on_random_text(200));
  }
}

}  // namespace ctlex::test::word_lists
