// Each kind of loop, with its start, its end and the end of the input at every offset around a vector of 16
// bytes and a window of 64. The texts lie in blocks of exactly their size, for AddressSanitizer.
#include <cstddef>
#include <string>

#include "compare/group_answers.hpp"
#include "scanning/templates/template_routes.hpp"
#include "support/back_ends.hpp"

namespace {

#define CTLEX_LOOP_RULES                                                                             \
  skip(" +"), skip("#.*"), literal(0, "aaaaaaaaaaaaaaaa"), literal(1, "aaaaaaaaaaaaaaaaa"),          \
      rule(2, R"([a-z]\w*)"), rule(3, R"("([^"\\]|\\.)*")"), rule(4, R"(\d+)"), rule(5, "<[a-z]+>"), \
      rule(6, "[;\n]"), skip(R"(/\*([^*]|\*+[^*/])*\*+/)")

namespace loop_lexer {
using namespace ctlex;
using type = lexer<CTLEX_LOOP_RULES>;
}  // namespace loop_lexer

oracle::grammar loop_grammar() {
  using namespace oracle;
  return grammar_of(CTLEX_LOOP_RULES);
}

TEST_CASE("tokens and the end of the input at every offset around 16 and 32 bytes") {
  using ctlex::test::repeated;
  ctlex::test::routes ways;
  ctlex::test::add_template_routes<loop_lexer::type>(ways, "default");
  generate::seeded_choices random(0);
  ctlex::test::lexer_comparison comparison(loop_grammar(), ways, random);

  // How a token opens, what it repeats, and how it closes.
  const std::string loops[][3] = {{" ", " ", ";"}, {"#", "x", "\n"}, {"a", "a", ";"},   {"\"", "x", "\""},
                                  {"1", "2", ";"}, {"<", "a", ">"},  {"/*", "x", "*/"}, {"/*", "*", "/"}};
  for (const auto& [opening, body, closing] : loops) {
    for (std::size_t length = 0; length <= 68; ++length) {
      const std::string open_token = opening + repeated(body, length);
      for (const std::size_t before : {0U, 1U, 2U, 14U, 15U, 16U, 17U}) {
        for (const std::string& after : {std::string(), closing, closing + repeated(";", 16)})
          REQUIRE_NOTHROW(comparison.on_text(repeated(";", before).append(open_token).append(after)));
      }
    }
  }
}

TEST_CASE("tokens and the end of the input at every offset around a window's edge") {
  using namespace ctlex::test;
  using lang = loop_lexer::type;
  routes ways;
  add_template_routes<lang>(ways, "default");
  generate::seeded_choices random(0);
  lexer_comparison comparison(loop_grammar(), ways, random);

  for (const std::string token :
       {"a", "abc", "123", "12ab", "a12", "   ", "\"\"", "\"a b\"", "\"a\\\"\"", "<a>"}) {
    const bool is_hard = token == "<a>" || token.find('\\') != token.npos;
    for (std::size_t before = 56; before <= 66; ++before) {
      const std::string front = repeated(";", before) + token;
      // A window needs 80 bytes, so the last one opens in some of these texts and not in others.
      for (std::size_t size = 256; size <= 256 + 64; size += before == 63 ? 1 : 16) {
        const std::string text = front + repeated(";", size - front.size());
        const auto counts = counts_of([&] { REQUIRE_NOTHROW(comparison.on_text(text)); });
        if (has_windows) CHECK(counts.by_windows > 0);
      }

      const std::string text = front + repeated(";", 200);
      const auto counts =
          counts_of([&] { lang::for_each(text, [&](auto each) { return each.offset < front.size(); }); });
      CAPTURE(token, before);
      if (has_windows) CHECK(counts.by_direct_code + counts.by_table_walk == (is_hard ? 1 : 0));
    }
  }
}

template <class Regex>
void check_groups_at_every_offset(const std::string& pattern) {
  using namespace ctlex::test;
  for (std::size_t first = 0; first <= 34; ++first) {
    for (const std::size_t second : {0U, 1U, 15U, 16U, 17U, 33U}) {
      const std::string text = repeated("a", first) + "/" + repeated("b", second) + ".c";
      REQUIRE(describe(template_groups<Regex>(text)) == describe(expected_groups(pattern, {}, text)));
    }
  }
}

TEST_CASE("groups that end at every offset around 16 bytes") {
  // NOLINTNEXTLINE(bugprone-macro-parentheses): a template argument
#define CTLEX_CHECK_GROUPS(pattern) check_groups_at_every_offset<ctlex::regex<pattern>>(pattern)
  CTLEX_CHECK_GROUPS(R"(([^/]*)/([^.]*)\.(.*))");
  CTLEX_CHECK_GROUPS(R"((.*)/([^/]*)\.(.*))");
  CTLEX_CHECK_GROUPS(R"((a)*/(?:([^.]))*(.*))");
  CTLEX_CHECK_GROUPS(R"((.*)(.)(.)\.c)");
}

}  // namespace
