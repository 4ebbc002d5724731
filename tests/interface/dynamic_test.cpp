// dynamic_regex, dynamic_lexer and pattern_error.
#include "ctlex/dynamic.hpp"

#include <exception>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "support/catch.hpp"
#include "support/run_time.hpp"
#include "support/text.hpp"

namespace ctlex::test::dynamic_types {

TEST_CASE("dynamic_regex answers what regex answers") {
  const dynamic_regex pattern{std::string("(a|b)*abb")};
  CHECK(pattern.matches("babb"));
  CHECK_FALSE(pattern.matches("abba"));
  CHECK(pattern.prefix("abbabba").value().text == "abbabb");
  CHECK(pattern.search("xxaabb").value().offset == 2);
  CHECK((*pattern.find_all("-abb").begin()).text == "abb");
  CHECK(pattern.state_count() == 4);
}

TEST_CASE("dynamic_lexer of bare strings gives indices as kinds") {
  const dynamic_lexer lexer{std::vector<std::string>{"a", "abb", "a*b+"}};
  CHECK(listing(lexer.tokenize("abbaab?a")) == "1<abb> 2<aab> !<?> 0<a>");
  CHECK(lexer.state_count() == 6);
  CHECK(lexer.table_bytes() > 0);
  CHECK(lexer.error_kind() == -1);

  std::vector<token<int>> seen;
  lexer.for_each("a?a", [&](token<int> each) {
    seen.push_back(each);
    return !each.is_error();
  });
  CHECK(listing(seen) == "0<a> !<?>");
}

TEST_CASE("entries own their text") {
  const auto long_text = [](char letter) { return std::string(40, letter); };
  const entries grammar{define(long_text('n'), long_text('a')),
                        rule(1, "{" + long_text('n') + "}"),
                        literal(2, long_text('b')),
                        skip(long_text('c')),
                        invalid(long_text('d')),
                        rule(3, std::string_view("e+")).except(long_text('e'))};
  CHECK(tokens_of(grammar, long_text('c') + long_text('a') + long_text('e')) ==
        "1<" + long_text('a') + "> 3<" + repeated("e", 39) + "> 3<e>");
}

TEST_CASE("copies and moves outlive the original") {
  auto lexer = std::make_unique<dynamic_lexer>(entries{"if", "[a-z]+", skip(" ")});
  auto pattern = std::make_unique<dynamic_regex>("a+b");
  const dynamic_lexer copied_lexer = *lexer;
  const dynamic_regex copied_pattern = *pattern;
  const dynamic_lexer moved_lexer = std::move(*lexer);
  const dynamic_regex moved_pattern = std::move(*pattern);
  lexer.reset();
  pattern.reset();
  CHECK(listing(copied_lexer.tokenize("if x")) == "0<if> 1<x>");
  CHECK(listing(moved_lexer.tokenize("if x")) == "0<if> 1<x>");
  CHECK(copied_pattern.matches("aab"));
  CHECK(moved_pattern.matches("aab"));
}

TEST_CASE("a grammar may have more rules and states than a byte can number") {
  entries grammar{skip(" "), max_states(20'000)};
  for (int number = 0; number < 2000; ++number)
    grammar.emplace_back(literal(number, std::to_string(number * 7919)));
  const std::string_view text = "0 7919 15830081 15830082";
  CHECK(tokens_of(grammar, text.substr(0, 15)) == "0<0> 1<7919> 1999<15830081>");
  grammar.emplace_back(rule(5000, "[0-9]+"));
  CHECK(tokens_of(grammar, text) == "0<0> 1<7919> 1999<15830081> 5000<15830082>");
}

TEST_CASE("a bad pattern throws pattern_error") {
  static_assert(std::is_base_of_v<std::exception, pattern_error>);
  CHECK_THROWS_AS(dynamic_regex("(a"), pattern_error);
  CHECK_THROWS_AS(dynamic_lexer(entries{"a", "[b"}), pattern_error);
  CHECK_THROWS_WITH(dynamic_regex("(a"), regex_refusal("(a"));
}

TEST_CASE("try_compile does not throw, and need not say why") {
  CHECK_FALSE(dynamic_regex::try_compile("(a"));
  CHECK_FALSE(dynamic_lexer::try_compile(entries{"(a"}));
  CHECK(dynamic_regex::try_compile("a").value().matches("a"));
}

template <class Text>
constexpr int views_given = int {
  requires(const dynamic_regex& pattern) {
    pattern.prefix(std::declval<Text>());
  }  // namespace ctlex::test::dynamic_types
}
+ int {
  requires(const dynamic_regex& pattern) { pattern.search(std::declval<Text>()); }
}
+ int {
  requires(const dynamic_regex& pattern) { pattern.find_all(std::declval<Text>()); }
}
+ int{requires(const dynamic_lexer& lexer){lexer.tokenize(std::declval<Text>());
}  // namespace ctlex::test::dynamic_types
}
;
static_assert(views_given<std::string&> == 4 && views_given<std::string> == 0);

TEST_CASE("a kind that an int cannot carry is refused") {
  CHECK_THROWS_WITH(dynamic_lexer({rule(1LL << 40, "a")}), contains("must fit 32 bits"));
  CHECK_THROWS_WITH(dynamic_lexer({rule(1, "a"), on_error(1LL << 40)}), contains("must fit 32 bits"));
}

}  // namespace ctlex::test::dynamic_types
