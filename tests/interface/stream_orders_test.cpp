// Changes of mode and `take` on a stream.
#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "ctlex/parsing.hpp"
#include "ctlex/stream.hpp"
#include "support/catch.hpp"
#include "support/text.hpp"

namespace ctlex::test::orders {

using lang = lexer<skip(" "), skip("#").to(1), rule(0, "[a-z]"), rule(1, "[0-9]+:"), rule(2, ".").in(1)>;

struct recorder {
  stream<lang> in{};
  std::string seen{};
  std::string_view reason{};

  void operator()(token<int> each) {
    seen += shown(each);
    reason = lang::error_reason(each);
    if (each.kind == 1) in.take(to_number<std::size_t>(each.text.substr(0, each.text.size() - 1)).value(), 9);
  }
  void feed(std::string_view piece) { in.feed(piece, *this); }
};

TEST_CASE("a stream takes a payload that its function asks for, however the input is cut") {
  constexpr std::string_view text = "a 3: #b0:c 2:x";
  for (std::size_t cut = 0; cut <= text.size(); ++cut) {
    recorder log;
    log.feed(text.substr(0, cut));
    log.feed(text.substr(cut));
    log.in.finish(log);
    CHECK(log.seen == "0<a>1<3:>9< #b>1<0:>9<>0<c>1<2:>!<x>");
    CHECK(log.reason == "the input ends too soon");
  }
}

TEST_CASE("an order between pieces acts before the text that was skipped since the last token") {
  recorder log;
  log.feed("a #");
  CHECK(log.in.mode() == 0);
  log.in.take(1, 9);
  recorder copy = log;
  copy.feed("");
  CHECK(copy.seen == "0<a>9< >");
  log.feed("b");
  CHECK((log.seen == "0<a>9< >2<b>" && log.in.mode() == 1));
}

TEST_CASE("a compact stream forgets the failed runs that an order goes back before") {
  stream<lexer<compact, rule(0, "x"), skip(" ").in(0, 1), rule(1, " [ a-z']*;"), rule(2, "'[^']*'").in(0, 1),
               rule(3, " [ a-z']*!").in(1)>>
      input;
  std::string seen;
  const auto note = [&](token<int> each) { seen += shown(each); };
  const std::string opened = "'" + repeated("a", 100) + "\n";
  input.feed("x " + opened, note);
  input.set_mode(1);
  input.feed("'", note);
  input.finish(note);
  CHECK(seen == "0<x>" + shown(2, false, opened + "'"));
}

TEST_CASE("a stream forgets its orders with its input") {
  recorder log;
  CHECK((log.in.push_mode(1) && log.in.mode() == 1));
  log.in.take(5, 9);
  const stream<lang> moved = std::move(log.in);
  CHECK((moved.mode() == 1 && log.in.mode() == 0 && !log.in.pop_mode()));
  log.feed("a");
  CHECK(log.seen == "0<a>");
}

TEST_CASE("a payload counts toward the limit") {
  recorder log{stream<lang>{4}};
  log.feed("4:abcd");
  CHECK_THROWS_AS(log.feed("9:abcde"), std::length_error);
  log.feed("a");
  CHECK(log.seen == "1<4:>9<abcd>1<9:>0<a>");
}

TEST_CASE("an order after more skipped text than is kept is refused") {
  recorder log;
  log.feed("a" + repeated(" ", 65'536));
  recorder longer = log;
  log.in.take(65'536, 9);
  log.feed("");
  CHECK(log.seen.size() == std::string_view("0<a>9<>").size() + 65'536);

  longer.feed(" ");
  recorder later = longer;
  CHECK_THROWS_WITH(longer.in.set_mode(1), contains("in the function that is given the token"));
  later.feed("1:x");
  CHECK(later.seen == "0<a>1<1:>9<x>");
}

}  // namespace ctlex::test::orders
