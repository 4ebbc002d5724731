// regex<...>.
#include <optional>
#include <ranges>
#include <span>
#include <string>
#include <type_traits>
#include <utility>

#include "ctlex/ctlex.hpp"
#include "support/catch.hpp"
#include "support/run_time.hpp"
#include "support/text.hpp"

namespace ctlex::test::regexes {

using id = regex<"[a-z]+[0-9]*">;

std::string places(auto&& matches) {
  std::string text;
  for (const match each : matches) text += std::to_string(each.offset) + "<" + std::string(each.text) + ">";
  return text;
}

std::string all_matches(std::string_view pattern, std::string_view text, const entries& options = {}) {
  const dynamic_regex compiled{pattern, options};
  return places(compiled.find_all(text));
}

TEST_CASE("matches asks about the whole text") {
  static_assert(id::matches("abc1") && !id::matches("abc1x") && !id::matches(" abc") && !id::matches(""));
  CHECK(id::matches(repeated("a", 300) + "12"));
  CHECK_FALSE(id::matches(repeated("a", 300) + "1a"));
}

TEST_CASE("prefix is the longest match at the start") {
  static_assert(std::is_same_v<decltype(id::prefix("")), std::optional<match>>);
  static_assert(id::prefix("ab12cd")->text == "ab12" && !id::prefix(" ab"));
  static_assert(regex<"a|ab|abcd">::prefix("abc")->text == "ab");
  CHECK(id::prefix("ab12cd").value().text == "ab12");
  CHECK_FALSE(id::prefix("1a"));
}

TEST_CASE("search is leftmost, then longest") {
  static_assert(std::is_same_v<decltype(id::search("")), std::optional<match>>);
  static_assert(id::search("12 ab3 cdef")->offset == 3 && id::search("12 ab3 cdef")->text == "ab3" &&
                !id::search("12"));
  // The match that ends first is not the leftmost.
  static_assert(regex<"abcd|bc|cdefg">::search("xabcdefg")->text == "abcd");
  const std::string text = repeated("-", 1000) + "ab3-";
  CHECK(id::search(text).value().offset == 1000);
  CHECK(static_cast<const void*>(id::search(text).value().text.data()) == text.data() + 1000);
}

TEST_CASE("a regex may match the empty text") {
  using stars = regex<"a*">;
  static_assert(stars::matches("") && stars::prefix("b")->text.empty() && stars::search("ba")->offset == 0);
  CHECK(places(stars::find_all("baac")) == "0<>1<aa>3<>4<>");
  CHECK(places(stars::find_all("")) == "0<>");
}

TEST_CASE("find_all goes on from the end of each match") {
  static_assert(std::ranges::distance(id::find_all("a1b2 c")) == 3);
  CHECK(places(id::find_all("a1b2 c")) == "0<a1>2<b2>5<c>");
  CHECK(all_matches("aba", "ababababa") == "0<aba>4<aba>");
}

TEST_CASE("after an empty match, find_all steps a byte, or a code point under UTF-8") {
  CHECK(all_matches("x*", "é") == "0<>1<>2<>");
  CHECK(all_matches("(?u)x*", "é€\xFF") == "0<>2<>5<>6<>");
  CHECK(all_matches("x*", "é€\xFF", {utf8}) == "0<>2<>5<>6<>");
  CHECK(places(regex<"x*", utf8>::find_all("é")) == "0<>2<>");
}

TEST_CASE("in a regex, ^ and $ are the text's ends, or a line's under (?m)") {
  CHECK(all_matches("^a|b$", "ab\nab") == "0<a>4<b>");
  CHECK(all_matches("a$", "a\n").empty());
  CHECK(all_matches("(?m)^", "a\n\r\nb\rc\n") == "0<>2<>4<>8<>");
  CHECK(all_matches("(?m)$", "a\n\r\nb\rc") == "1<>2<>7<>");
  CHECK(all_matches(R"((?m)\Aa|a\z)", "a\na\na") == "0<a>4<a>");
}

TEST_CASE("anchors see the text before the place where a search resumes") {
  CHECK(all_matches("^a", "aaa") == "0<a>");
  CHECK(all_matches(R"(\ba)", "aa a") == "0<a>3<a>");
  CHECK(all_matches(R"(\Ba)", "aaa") == "1<a>2<a>");
  CHECK(all_matches(R"((?u)\b)", "aéb") == "0<>1<>3<>4<>");
}

TEST_CASE("definitions and options follow the pattern") {
  static_assert(
      regex<"{pair}x", define("d", "[0-9]"), define("pair", "{d}{d}"), ignore_case>::matches("12X"));
  static_assert(regex<R"("a*"+)", lex_syntax>::matches("a*a*"));
  static_assert(regex<"a+b", compact>::search("xaab")->offset == 1);
  CHECK(all_matches("{d}x", "1X", {ignore_case, define("d", "[0-9]")}) == "0<1X>");
}

template <class Regex, class From>
constexpr bool can_search = requires(const char* text, From from) { Regex::search(text, from); };

TEST_CASE("a program can ask whether search takes two iterators") {
  static_assert(can_search<regex<"a">, std::size_t>);
  static_assert(!can_search<regex<"a">, const char*>);
}

template <class Regex>
constexpr bool has_state_count = requires { Regex::state_count(); };

TEST_CASE("simulate_nfa takes a pattern in which most positions can follow one another") {
  const dynamic_regex optional{"((a?){100}){100}", {simulate_nfa}};
  CHECK(optional.matches("aaa"));
  CHECK_FALSE(optional.matches("aab"));
}

TEST_CASE("simulate_nfa runs a pattern whose DFA is too large") {
  using wide = regex<"(a|b)*a(a|b){30}", simulate_nfa>;
  static_assert(has_state_count<id> && !has_state_count<wide>);
  static_assert(wide::matches("babbbbbbbbbbbbbbbbbbbbbbbbbbbbbb"));
  const std::string hit = "ba" + repeated("b", 30);
  const std::string text = "-" + hit + "b-" + hit;
  CHECK_FALSE(wide::matches(hit + "b"));
  CHECK(wide::prefix(std::string_view(text).substr(1)).value().text == hit);
  CHECK(places(wide::find_all(text)) == "1<" + hit + ">35<" + hit + ">");
}

TEST_CASE("a regex takes the inputs that a lexer takes") {
  CHECK(id::matches(std::u8string_view(u8"a1")));
  CHECK(id::search(std::as_bytes(std::span("-a1", 3))).value().text == "a1");
}

template <class Text>
constexpr int views_given = int {
  requires { id::prefix(std::declval<Text>()); }  // namespace ctlex::test::regexes
}
+ int {
  requires { id::search(std::declval<Text>()); }
}
+ int{requires {id::find_all(std::declval<Text>());
}  // namespace ctlex::test::regexes
}
;
static_assert(views_given<std::string&> == 3 && views_given<std::string> == 0);

}  // namespace ctlex::test::regexes
