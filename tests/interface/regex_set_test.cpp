// regex_set and dynamic_regex_set.
#include <array>
#include <ranges>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/run_time.hpp"

namespace ctlex::test::sets {

using numbers = std::vector<std::size_t>;

numbers listed(const auto& answer) { return {answer.begin(), answer.end()}; }

using routes = regex_set<"/users/[0-9]+", "/users/.*", "/about", ignore_case>;
static_assert(routes::matches("/Users/7").size() == 2 && routes::search("GET /about").contains(2));
static_assert(std::ranges::forward_range<decltype(routes::matches(""))>);

void check_routes(const auto& set) {
  CHECK(listed(set.matches("/users/7")) == numbers{0, 1});
  CHECK(listed(set.matches(std::string("/USERS/me"))) == numbers{1});
  CHECK(listed(set.search("/about/users/7/x")) == numbers{0, 1, 2});
  const auto none = set.matches("/about/");
  CHECK((none.empty() && none.begin() == none.end() && !none.contains(2)));
  const auto one = set.search("see /about");
  CHECK((!one.empty() && one.size() == 1 && one.contains(2)));
  CHECK_FALSE((one.contains(0) || one.contains(-1) || one.contains(1000)));
}

TEST_CASE("a set gives the patterns that match, in ascending order") {
  check_routes(routes{});
  check_routes(dynamic_regex_set{{"/users/[0-9]+", "/users/.*", "/about"}, {ignore_case}});
}

TEST_CASE("a template whose DFA is too large runs without one") {
  using many = regex_set<"a.*b", "c.*d", "e.*f", R"(\bx(?!yz))", max_states(5)>;
  CHECK(listed(many::search("c e xy d")) == numbers{1, 3});
}

TEST_CASE("the patterns of a dynamic set may be any range of strings") {
  CHECK(listed(dynamic_regex_set{{"a", "b"}}.search("b")) == numbers{1});
  CHECK(listed(dynamic_regex_set{{"a", "b"}, {}}.search("ab")) == numbers{0, 1});
  CHECK(listed(dynamic_regex_set{std::array<std::string_view, 2>{"a", "{d}"}, {define("d", "b")}}.matches(
            "b")) == numbers{1});
  CHECK(dynamic_regex_set{std::vector<std::string>{}}.search("a").empty());
  std::vector<std::string> words;
  words.reserve(1000);
  for (int number = 0; number < 1000; ++number)
    words.push_back("(?<word>w)" + std::to_string(number) + R"(\b)");
  CHECK(listed(dynamic_regex_set{words}.search("w999 w64 w63x w0")) == numbers{0, 64, 999});
}

TEST_CASE("a fault names the pattern") {
  pattern_error why;
  CHECK_FALSE(dynamic_regex_set::try_compile({"a", "b("}, {}, &why));
  CHECK((why.rule() == 1 && why.offset() == 1));
  CHECK_THROWS_AS(dynamic_regex_set({"a"}, {rule(1, "b")}), pattern_error);
}

TEST_CASE("a set takes wide text under utf8") {
  CHECK(listed(regex_set<"é+", "a", utf8>::search(u"éé")) == numbers{0});
  CHECK(listed(dynamic_regex_set{{"a", "é+"}, {utf8}}.matches(L"éé")) == numbers{1});
  CHECK_THROWS_WITH(dynamic_regex_set{{"a"}}.search(u"a"), contains("utf8"));
}

}  // namespace ctlex::test::sets
