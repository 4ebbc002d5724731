// Templates that run on characters, in UTF-8 and as wide text, against the oracle.
#include <cstddef>
#include <string>
#include <string_view>

#include "compare/group_answers.hpp"
#include "compare/regex_answers.hpp"
#include "generate/inputs.hpp"
#include "scanning/templates/template_routes.hpp"
#include "support/back_ends.hpp"

// 150 different characters, so that the library names each by two symbols.
#define CTLEX_CHINESE_WORDS                                                                         \
  "一丁|丂七|丄丅|丆万|丈三|上下|丌不|与丏|丐丑|丒专|且丕|世丗|丘丙|业丛|东丝|丞丟|丠両|丢丣|两严|" \
  "並丧|丨丩|个丫|丬中|丮丯|丰丱|串丳|临丵|丶丷|丸丹|为主|丼丽|举丿|乀乁|乂乃|乄久|乆乇|么义|乊之|" \
  "乌乍|乎乏|乐乑|乒乓|乔乕|乖乗|乘乙|乚乛|乜九|乞也|习乡|乢乣|乤乥|书乧|乨乩|乪乫|乬乭|乮乯|买乱|" \
  "乲乳|乴乵|乶乷|乸乹|乺乻|乼乽|乾乿|亀亁|亂亃|亄亅|了亇|予争|亊事|二亍|于亏|亐云|互亓|五井"

#define CTLEX_CHINESE_RULES                                                                               \
  unicode_classes, skip(R"(\s+)"), literal(0, "été"), literal(1, "\u4E90\U00010400"),                     \
      rule(2, CTLEX_CHINESE_WORDS), rule(3, R"(\p{Han}+(?=\s*\())"), rule(4, R"((?<!\w)-\d++(?!\p{L}))"), \
      rule(5, R"(\b\w+)"), rule(6, R"("[^"]*")"), rule(7, "[-(]")

#define CTLEX_WIDE_LOOP_RULES                                                                           \
  utf8, skip(" +"), skip("#.*"), literal(0, "aaaaaaaa"), rule(1, R"([a-z]\w*)"), rule(2, R"("[^"]*")"), \
      rule(3, R"(\p{Han}[\p{Han}a-z]*)"), rule(4, "[;\n]")

namespace wide_templates {
namespace library {
using namespace ctlex;
using chinese = lexer<CTLEX_CHINESE_RULES>;
using loops = lexer<CTLEX_WIDE_LOOP_RULES>;
}  // namespace library

namespace model {
using namespace oracle;
grammar chinese() { return grammar_of(CTLEX_CHINESE_RULES); }
grammar loops() { return grammar_of(CTLEX_WIDE_LOOP_RULES); }
}  // namespace model

using namespace ctlex::test;

TEST_CASE("template: hundreds of characters, with keywords, lookaround and trailing context") {
  routes ways;
  add_template_routes<library::chinese>(ways, "default");
  add_wide_for_each<char16_t>(ways, "default", library::chinese{});
  check_on_random_inputs(model::chinese(), ways);
}

TEST_CASE("template: a regex with hundreds of characters, lookaround and groups") {
#define CTLEX_CHINESE_PATTERN "(?u)(?<![ÉΣ])(" CTLEX_CHINESE_WORDS ")+([a-zé\u4E00-\u4E20]*+)(?=[^a])"
  using pattern = ctlex::regex<CTLEX_CHINESE_PATTERN>;
  const oracle::regex reference(CTLEX_CHINESE_PATTERN);
  std::size_t matches = 0;
  for (const std::size_t seed : seeds(30)) {
    generate::seeded_choices random(seed);
    for (const std::string& narrow : generate::short_regex_inputs(random, CTLEX_CHINESE_PATTERN, {})) {
      const std::string text = with_plain_faults(narrow);
      CAPTURE(printable(text));
      const std::string groups = describe(expected_groups(CTLEX_CHINESE_PATTERN, {}, text));
      REQUIRE(describe(template_groups<pattern>(text)) == groups);
      REQUIRE(describe(template_groups<pattern, char16_t>(text)) == groups);
      REQUIRE(template_answers<pattern, char16_t>(text) == answers_of(reference, text));
      matches += reference.find_all(text).size();
    }
  }
  CHECK(matches > 0);
}

// A vector may narrow its units to bytes, or compare them as signed numbers.
TEST_CASE("a wide unit that looks like ASCII, at every offset in each kind of loop") {
  routes ways;
  add_wide_for_each<char16_t>(ways, "default", library::loops{});
  add_wide_for_each<char32_t>(ways, "default", library::loops{});
  generate::seeded_choices random(0);
  lexer_comparison comparison(model::loops(), ways, random);

  const std::string loops[][3] = {
      {" ", " ", ";"}, {"#", "x", "\n"}, {"a", "a", ";"}, {"\"", "x", "\""}, {"\u4E00", "a", ";"}};
  const auto counts = counts_of([&] {
    for (const auto& [opening, body, closing] : loops) {
      for (std::size_t length = 0; length <= 34; ++length) {
        const std::string front = opening + repeated(body, length);
        REQUIRE_NOTHROW(comparison.on_text(front));
        for (const char* odd :
             {"\u0100", "\u0120", "\u4E0A", "\u4E22", "\u8000", "\u8061", "\uFF41", "\U00010061", "\xFF"}) {
          REQUIRE_NOTHROW(comparison.on_text(front + odd));
          REQUIRE_NOTHROW(comparison.on_text((front + odd).append(repeated(body, 40)).append(closing)));
        }
      }
    }
  });
  CHECK(counts.by_direct_code > 0);
}

}  // namespace wide_templates
