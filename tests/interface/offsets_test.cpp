// contains, and searching from an offset.
#include <string>

#include "support/catch.hpp"
#include "support/run_time.hpp"

namespace ctlex::test::offsets {

using port = regex<R"(\bport|^x)">;
static_assert(port::search("export port", 2)->offset == 7 && port::contains("a port") &&
              !port::contains("sport"));

void check_offsets(const auto& pattern) {
  CHECK(pattern.search("export port", 2)->offset == 7);
  CHECK_FALSE(pattern.prefix("export port", 2));
  CHECK(pattern.prefix("export port", 7) == match{"port", 7});
  CHECK_FALSE(pattern.search("xx", 1));
  CHECK(pattern.find_all("port port port", 1).front().offset == 5);
  CHECK(pattern.contains(std::string("a port")));
  CHECK_FALSE(pattern.contains("sport x"));
}

TEST_CASE("anchors see the text before the offset, and offsets count from the text's start") {
  check_offsets(port{});
  check_offsets(dynamic_regex{R"(\bport|^x)"});
  check_offsets(dynamic_regex{R"(\bport|^x)", {simulate_nfa}});
}

TEST_CASE("past the end there is no match, and inside a character none starts") {
  for (const entries& options : {entries{utf8}, entries{utf8, simulate_nfa}}) {
    const dynamic_regex anything{"a*", options};
    CHECK(anything.search("ab", 2) == match{"", 2});
    for (const std::size_t from : {std::size_t{3}, std::string::npos}) {
      CHECK_FALSE(anything.search("ab", from));
      CHECK_FALSE(anything.prefix("ab", from));
      CHECK(anything.find_all("ab", from).empty());
    }
    CHECK(anything.search("€a", 1) == match{"a", 3});
    CHECK_FALSE(anything.prefix("€a", 2));
    CHECK(anything.search(u"𠀀a", 1)->offset == 2);
    CHECK(anything.contains(U"b"));
  }
  CHECK(regex<"(?u)(?<=é)a">::prefix(u"éa", 1)->text == u"a");
}

}  // namespace ctlex::test::offsets
