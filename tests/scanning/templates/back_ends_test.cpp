// Which back end takes which tokens. The other tests show that the tokens are right.
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "ctlex/dynamic.hpp"
#include "ctlex/stream.hpp"
#include "support/back_ends.hpp"
#include "support/catch.hpp"
#include "support/text.hpp"

namespace ctlex::test::back_ends {

constexpr auto rules =
    group(skip(R"(([ \n]|\\\n)+)"), literal(0, "if"), rule(1, R"([a-z]\w*)"), rule(2, R"(\d+(\.\d+)?)"),
          rule(3, R"("([^"\\]|\\.)*")"), literal(4, "<="), literal(5, "("), rule(6, "[!-~]"));
using lang = lexer<rules>;

constexpr std::size_t lines = 1000;
// No window opens in the last 80 bytes, so the texts end with a blank stretch.
std::string text_of(std::string_view line) { return repeated(line, lines) + repeated(" ", 100); }

detail::work_counts pushed(const auto& lexer, const std::string& text) {
  return counts_of([&] { lexer.for_each(text, [](auto) {}); });
}
detail::work_counts iterated(const auto& lexer, const std::string& text) {
  return counts_of([&] { listing(lexer.tokenize(text)); });
}
detail::work_counts pulled(auto cursor) {
  return counts_of([&] {
    while (!cursor.next().is_end()) {
    }
  });
}

#if CTLEX_VECTORS

TEST_CASE("windows take words, keywords, numbers, quoted text and marks") {
  const std::string text = text_of("if (x1 < 12) \"a b\";\n");
  const dynamic_lexer at_run_time{std::vector<dynamic_entry>{rules}};
  for_each_instruction_set(text, [&] {
    CHECK(pushed(lang{}, text).by_windows == 8 * lines);
    CHECK(iterated(lang{}, text).by_windows == 8 * lines);
    CHECK(counts_of([&] { stream<lang>{}.feed(text, [](auto) {}); }).by_windows == 8 * lines);
    CHECK(pushed(at_run_time, text).by_windows == 8 * lines);
    CHECK(iterated(at_run_time, text).by_windows == 8 * lines);
    CHECK(pulled(dynamic_lexer::cursor(at_run_time, text)).by_windows == 8 * lines);
  });
}

TEST_CASE("windows take space that is a token, and words that have digits or bytes outside ASCII") {
  using words = lexer<R"([\w\x80-\xff]+)", " +">;
  CHECK(pushed(words{}, text_of("1é   2a ")).by_windows >= 4 * lines - 1);
}

TEST_CASE("windows take quoted text without escapes") {
  using words = lexer<"'[^']*'", "[a-z]+">;
  CHECK(pushed(words{}, text_of("a'b c'''")).by_windows == 3 * lines);
}

TEST_CASE("a skipped NUL hides no token from windows that have no quote") {
  using words = lexer<skip(R"([ \0])"), "[a-z]+">;
  const std::string text = text_of({"\0a\0b ", 5});
  CHECK(listing(words::tokenize(text)) + " " == repeated("1<a> 1<b> ", lines));
}

TEST_CASE("windows go on after a token that they leave to another back end") {
  const std::string easy = repeated("a word ", 7);  // enough to pay for a window of SSE2
  for (const char* const hard : {"<= ", "1.5 ", R"("\"" )", "\x01"}) {
    CAPTURE(hard);
    const std::string text = text_of(easy + hard);
    for_each_instruction_set(text, [&] {
      const detail::work_counts counts = pushed(lang{}, text);
      CHECK(counts.by_windows == 14 * lines);
      CHECK((*hard == '\x01' ? counts.by_table_walk : counts.by_direct_code) == lines);
    });
  }
}

TEST_CASE("windows rest where they keep failing, and come back") {
  const std::string hard = repeated("a<=", 10 * lines);
  CHECK(pushed(lang{}, hard).by_windows < lines / 4);
  CHECK(pushed(lang{}, hard + repeated("a ", 100 * lines)).by_windows > 75 * lines);
}

TEST_CASE("a dynamic cursor has windows again after it seeks back from the end") {
  const std::string text = text_of("one two ");
  dynamic_lexer::cursor cursor{dynamic_lexer{std::vector<dynamic_entry>{rules}}, text};
  while (!cursor.at_end()) cursor.next();
  cursor.seek(0);
  CHECK(pulled(cursor).by_windows == 2 * lines);
}

TEST_CASE("only the first modes have windows") {
  std::vector<dynamic_entry> entries{allow_unreachable};
  for (int mode = 0; mode < 9; ++mode) entries.emplace_back(rule(mode, "[a-z]").in(mode));
  const dynamic_lexer lexer{entries};
  const std::string text = text_of("abc");
  for (const int mode : {7, 8}) {
    dynamic_lexer::cursor cursor{lexer, text};
    cursor.set_mode(mode);
    CHECK(pulled(cursor).by_windows == (mode == 7 ? 3 * lines : 0));
  }
}

TEST_CASE("direct code passes a comment's stars without stopping") {
  using comments = lexer<R"(/\*([^*]|\*+[^*/])*\*+/)">;
  const std::string text = "/*" + repeated(" **", 1000) + "/" + repeated("/**/", 10);
  CHECK(pulled(comments::cursor(text)).steps < text.size() / 10);
}

#endif

TEST_CASE("a template's cursor has direct code, and compact has only the table walk") {
  const std::string text = text_of("if (x <= 1.5) ");
  CHECK(pulled(lang::cursor(text)).by_direct_code == 6 * lines);
  CHECK(pushed(lang{}, "if (x <= 1.5)").by_direct_code == 6);
  CHECK(pushed(lexer<rules, compact>{}, text).by_table_walk == 6 * lines);
}

TEST_CASE("direct code leaves a rollback to the table walk, and goes on after it") {
  const detail::work_counts counts = pulled(lang::cursor("a 1.x b"));
  CHECK(counts.by_table_walk == 1);
  CHECK(counts.by_direct_code == 4);
}

TEST_CASE("a mark that another rule also matches is a state, unless small tables are asked for") {
  STATIC_REQUIRE_FALSE(detail::access::table<lexer<R"(\()", ".">>().scanning.has_keywords);
  STATIC_REQUIRE(detail::access::table<lexer<R"(\()", ".", compact>>().scanning.has_keywords);
  STATIC_REQUIRE(detail::access::table<lexer<R"(\()", ".", max_states(3)>>().scanning.has_keywords);
}

}  // namespace ctlex::test::back_ends
