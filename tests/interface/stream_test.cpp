// stream<...>.
#include "ctlex/stream.hpp"

#include <stdexcept>
#include <string>
#include <vector>

#include "ctlex/ctlex.hpp"
#include "support/catch.hpp"
#include "support/text.hpp"

namespace ctlex::test::streams {

enum class mode { code, inner };
using lang =
    lexer<utf8, skip(" +"), rule(1, "[a-zé]+$"), rule(2, "[a-zé]+"), rule(3, R"(\r?\n)"),
          rule(4, R"([0-9]+(?=\.\.))"), rule(5, R"([0-9]+(\.[0-9]+)?|\.)"), rule(6, "^#"), rule(7, "'[^']*'"),
          literal(8, "(").push(mode::inner), literal(9, ")").in(mode::inner).pop()>;

/// Writes each token down, with its offset, while its text is alive.
struct transcript {
  std::string* text;
  void operator()(token<int> each) const { *text += std::to_string(each.offset) + ":" + shown(each) + " "; }
};

std::string streamed(stream<lang>& scanner, const std::vector<std::string_view>& chunks) {
  std::string text;
  for (const std::string_view chunk : chunks) scanner.feed(exact_block(chunk).view(), transcript{&text});
  scanner.finish(transcript{&text});
  return text;
}

TEST_CASE("a stream gives the tokens of tokenize, wherever it is cut") {
  const std::string_view text = "#été aé\r\n# 12..3.5 '€\n' €\xE2\x82 #x\r()'ab\n(";
  std::string expected;
  lang::for_each(text, transcript{&expected});
  stream<lang> scanner;
  for (std::size_t first = 0; first <= text.size(); ++first) {
    for (std::size_t second = first; second <= text.size(); ++second) {
      CAPTURE(first, second);
      REQUIRE(streamed(scanner, {text.substr(0, first), text.substr(first, second - first), "",
                                 text.substr(second)}) == expected);
    }
  }
}

TEST_CASE("after finish, a stream starts afresh") {
  stream<lang> scanner;
  CHECK(streamed(scanner, {"a ", "("}) == "0:2<a> 2:8<(> 3:!<> ");
  CHECK(streamed(scanner, {}).empty());
  CHECK(streamed(scanner, {"#", "a"}) == "0:6<#> 1:1<a> ");
}

TEST_CASE("a stream gives finished tokens without waiting for the end") {
  stream<lang> scanner;
  std::string text;
  scanner.feed("ab cd ef", transcript{&text});
  CHECK(text == "0:2<ab> 3:2<cd> ");
}

TEST_CASE("a stream keeps only the unfinished token") {
  stream<lang> scanner{100};
  const std::string chunk = repeated("b 'c d' a", 100);
  std::size_t count = 0;
  for (int i = 0; i < 20; ++i) scanner.feed(chunk, [&](auto) { ++count; });
  scanner.finish([&](auto) { ++count; });
  CHECK(count == 2 * 100 * 20 + 1);
}

TEST_CASE("past its limit, a stream reports an error that names the limit") {
  const std::string text = repeated("x", 600);
  const auto overflow = [&] {
    stream<lang> scanner{1000};
    streamed(scanner, {"'", text, text, text});
  };
  CHECK_THROWS_AS(overflow(), std::length_error);
  CHECK_THROWS_WITH(overflow(), contains("1000"));
}

}  // namespace ctlex::test::streams
