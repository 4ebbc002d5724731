// What the function that is given tokens may do to its caller.
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "ctlex/dynamic.hpp"
#include "ctlex/stream.hpp"
#include "support/catch.hpp"
#include "support/text.hpp"

namespace ctlex::test::callbacks {

using lang = lexer<rule(0, "[a-z]+"), literal(1, ";"), skip(" ")>;

// Does something at each semicolon, and writes the token down afterwards, so its text must have lasted.
template <class Action>
struct at_semicolon {
  std::string* seen;
  Action act;

  void operator()(token<int> each) const {
    if (each.kind == 1) act();
    *seen += shown(each);
  }
};

std::string rest_of(stream<lang>& input, std::string_view piece) {
  std::string seen;
  const auto note = [&](token<int> each) { seen += std::to_string(each.offset) + ":" + shown(each); };
  input.feed(piece, note);
  input.finish(note);
  return seen;
}

TEST_CASE("for_each goes on with its own rules if the function replaces or destroys the dynamic_lexer") {
  const std::string text = "one;" + repeated(" two", 100);
  const std::string expected = "0<one>1<;>" + repeated("0<two>", 100);
  auto rules = std::make_unique<dynamic_lexer>(dynamic_lexer{rule(0, "[a-z]+"), literal(1, ";"), skip(" ")});
  std::string seen;
  SECTION("replaced") {
    const auto replace = [&] { *rules = dynamic_lexer{rule(5, ".")}; };
    rules->for_each(text, at_semicolon<decltype(replace)>{&seen, replace});
    CHECK(listing(rules->tokenize("a")) == "5<a>");
  }
  SECTION("destroyed") {
    const auto destroy = [&] { rules.reset(); };
    rules->for_each(text, at_semicolon<decltype(destroy)>{&seen, destroy});
  }
  CHECK(seen == expected);
}

TEST_CASE("the function may scan with the same lexer") {
  std::string seen;
  const auto scan = [&] { lang::for_each("x y", [&](token<int> each) { seen += each.text; }); };
  lang::for_each("a;b", at_semicolon<decltype(scan)>{&seen, scan});
  CHECK(seen == "0<a>xy1<;>0<b>");
}

TEST_CASE("a stream's function may copy it, move from it, assign to it or destroy it") {
  // The token lies in the piece, or in the stream's buffer with a part of the piece still to be copied there.
  const std::string_view first = GENERATE("", "on");
  const std::string piece = std::string("one;two").substr(first.size()) + repeated(" ", 300) + "thr";
  auto input = std::make_unique<stream<lang>>();
  std::optional<stream<lang>> other;
  std::string seen;
  const auto run = [&](const auto& act) {
    input->feed(first, [](auto) {});
    input->feed(piece, at_semicolon<decltype(act)>{&seen, act});
  };

  SECTION("a copy goes on after the token, and so does the original") {
    run([&] { other = *input; });
    CHECK(seen == "0<one>1<;>0<two>");
    CHECK(rest_of(*other, "ee") == "4:0<two>307:0<three>");
    CHECK(rest_of(*input, "ow") == "307:0<throw>");
  }
  SECTION("a copy has the orders") {
    run([&] {
      input->take(2, 9);
      other = *input;
    });
    CHECK(rest_of(*other, "") == "4:9<tw>6:0<o>307:0<thr>");
  }
  SECTION("a move takes the rest of the piece along") {
    run([&] { other = std::move(*input); });
    CHECK(seen == "0<one>1<;>");
    CHECK(rest_of(*other, "ee") == "4:0<two>307:0<three>");
    CHECK(rest_of(*input, "new") == "0:0<new>");
  }
  SECTION("an assignment ends the call") {
    other.emplace().feed("ot", [](auto) {});
    run([&] { *input = *other; });
    CHECK(seen == "0<one>1<;>");
    CHECK(rest_of(*input, "her") == "0:0<other>");
  }
  SECTION("destruction ends the call") {
    run([&] { input.reset(); });
    CHECK(seen == "0<one>1<;>");
  }
  SECTION("an exception after an assignment leaves the new value") {
    other.emplace().feed("ot", [](auto) {});
    CHECK_THROWS_AS(run([&] {
                      *input = *other;
                      throw std::runtime_error("stop");
                    }),
                    std::runtime_error);
    CHECK(rest_of(*input, "her") == "0:0<other>");
  }
}

TEST_CASE("a stream's function may destroy it in finish, and at a token that it took") {
  auto input = std::make_unique<stream<lang>>();
  std::string seen;
  const auto destroy = [&](token<int> each) {
    input.reset();
    seen += shown(each);
  };
  input->feed("abc", destroy);
  const std::size_t length = GENERATE(0U, 2U, 4U);
  if (length > 0) input->take(length, 9);
  input->finish(destroy);
  CHECK(seen == (length == 0 ? "0<abc>" : length == 2 ? "9<ab>" : "!<abc>"));
}

TEST_CASE("a stream's function may not feed or finish it") {
  stream<lang> input;
  std::string seen;
  const auto feed = [&] { input.feed("x", [](auto) {}); };
  const auto finish = [&] { input.finish([](auto) {}); };
  CHECK_THROWS_WITH(input.feed("a;b", at_semicolon<decltype(feed)>{&seen, feed}),
                    contains("called its feed()"));
  CHECK_THROWS_AS(input.feed("a;b", at_semicolon<decltype(finish)>{&seen, finish}), std::logic_error);
  CHECK(rest_of(input, "new") == "0:0<new>");

  // If the function catches that, nothing has happened.
  const auto try_both = [&] {
    CHECK_THROWS_AS(feed(), std::logic_error);
    CHECK_THROWS_AS(finish(), std::logic_error);
  };
  seen.clear();
  input.feed("a;b c", at_semicolon<decltype(try_both)>{&seen, try_both});
  CHECK(seen == "0<a>1<;>0<b>");
  CHECK(rest_of(input, "") == "4:0<c>");
}

}  // namespace ctlex::test::callbacks
