// A stream gives nothing that is longer than its limit, and refuses nothing that is not.
#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

#include "ctlex/stream.hpp"
#include "support/catch.hpp"
#include "support/text.hpp"

namespace ctlex::test::stream_limits {

using lang = lexer<utf8, rule(0, "'[^']*'"), rule(1, "[a-z]+"), skip("<[^>]*>"), skip(" "),
                   rule(2, "[a-z <>]+;").in(1)>;

/// The tokens, and then "refused" if the stream threw. It must be the same however the text is cut.
std::string outcome(std::size_t limit, std::string_view text) {
  std::string first;
  for (std::size_t size = text.size(); size > 0; --size) {
    std::string seen;
    const auto note = [&](token<int> each) { seen += shown(each); };
    try {
      stream<lang> input{limit};
      for (std::size_t at = 0; at < text.size(); at += size) input.feed(text.substr(at, size), note);
      input.finish(note);
    } catch (const std::length_error&) {
      seen += "refused";
    }
    if (size == text.size()) first = seen;
    CHECK(seen == first);
  }
  return first;
}

TEST_CASE("a match that its last byte decides is held to the limit") {
  CHECK(outcome(4, "a 'ab' b") == "1<a>0<'ab'>1<b>");
  CHECK(outcome(4, "a 'abc' b") == "1<a>refused");
  CHECK(outcome(4, "a <ab> b") == "1<a>1<b>");
  CHECK(outcome(4, "a <abc> b") == "1<a>refused");
  CHECK(outcome(3, "€") == "!<€>");
  CHECK(outcome(2, "€") == "refused");
  CHECK(outcome(0, " ") == "refused");
}

TEST_CASE("the byte that ends a match does not count toward the limit") {
  CHECK(outcome(4, "abcd abcd") == "1<abcd>1<abcd>");
  CHECK(outcome(4, "abcde ") == "refused");
  CHECK(outcome(100, repeated("a", 100) + repeated(" ", 100)) == "1<" + repeated("a", 100) + ">");
  CHECK(outcome(100, repeated("a", 101) + repeated(" ", 100)) == "refused");
}

TEST_CASE("what an order makes of skipped text is held to the limit") {
  stream<lang> input{4};
  std::string seen;
  const auto note = [&](token<int> each) { seen += shown(each); };
  input.feed("''<ab>abc", note);
  SECTION("take") {
    const std::size_t length = GENERATE(5U, 7U, 100U);
    input.take(length, 9);
    CHECK_THROWS_AS(input.finish(note), std::length_error);
  }
  SECTION("another mode") {
    input.set_mode(1);
    CHECK_THROWS_AS(input.feed(";", note), std::length_error);
  }
  CHECK(seen == "0<''>");
}

}  // namespace ctlex::test::stream_limits
