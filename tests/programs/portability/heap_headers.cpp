// Uses each of the headers that need the heap once.
#include <cstddef>
#include <optional>
#include <string>
#include <system_error>
#include <vector>

#include <ctlex/dynamic.hpp>
#include <ctlex/explain.hpp>
#include <ctlex/io.hpp>
#include <ctlex/parsing.hpp>
#include <ctlex/replace.hpp>
#include <ctlex/stream.hpp>

#include "check.hpp"
#include "sample.hpp"

namespace {

bool contains(const std::string& text, const char* part) { return text.find(part) != std::string::npos; }

void check_stream() {
  sample::digest sum;
  const auto add = [&](auto token) { sum(token); };
  ctlex::stream<sample::lexer> stream;
  for (std::size_t at = 0; at < sample::long_text.size(); at += 600)
    stream.feed(sample::long_text.substr(at, 600), add);
  stream.finish(add);
  check(sum.value == sample::expected, "a stream agrees with the compiler");
}

void check_dynamic() {
  const ctlex::dynamic_lexer lexer{std::vector<std::string>{"a", "abb", "a*b+", R"(\xff)"}};
  std::vector<int> kinds;
  lexer.for_each("abbaab\xFF", [&](auto token) { kinds.push_back(token.kind); });
  check(kinds == std::vector<int>{1, 2, 3}, "a dynamic lexer scans");

  const ctlex::dynamic_lexer same_rules{sample::rules};
  sample::digest sum;
  same_rules.for_each(sample::long_text, [&](auto token) { sum(token); });
  check(sum.value == sample::expected, "a dynamic lexer agrees with the compiler");

  const ctlex::dynamic_regex_set set{{"a+", "b", "[ab]{3}"}};
  check(set.matches("aaa").size() == 2 && set.search("ab").contains(1), "a dynamic set answers");

  ctlex::pattern_error why;
  check(!ctlex::dynamic_regex::try_compile("[a-z", {}, &why) && contains(why.what(), "unclosed class"),
        "a bad pattern is refused with its reason");
}

void check_replace() {
  check(ctlex::replace<ctlex::regex<"(?<key>[a-z])=(.)">>("a=1 b=2", "$2:${key}") == "1:a 2:b",
        "a format replaces each match");
  check(ctlex::replace(ctlex::dynamic_regex{"a(.)", {ctlex::utf8}}, u"ab-ac",
                       [](const auto& groups) { return groups.get(1); }) == u"b-c",
        "a function replaces each match in a wide text");
}

void check_explain() {
  const ctlex::dynamic_regex textbook{"(a|b)*abb"};
  check(ctlex::dynamic_regex{ctlex::to_pattern(textbook)}.state_count() == 4, "a pattern is read back");
  check(contains(ctlex::to_dot(textbook), "digraph"), "a DFA is drawn");
  check(contains(ctlex::explain<ctlex::regex<"ab">>(), "followpos"), "a regex is explained");
}

void check_parsing() {
  enum class kind { word, number };
  using words =
      ctlex::lexer<ctlex::rule(kind::word, "[a-z]+").label("a word"), ctlex::rule(kind::number, "[0-9.]+")>;
  words::cursor in{"1.5"};
  std::string shown;
  try {
    ctlex::expect(in, kind::word);
  } catch (const ctlex::syntax_error& error) {
    shown = ctlex::report("f", "1.5", error);
  }
  check(shown == "f:1:1: expected a word, found '1.5'\n1.5\n^~~\n", "an unexpected token is reported");
#ifdef __GNUC__
  check(words::kind_name(kind::number) == "number", "an enumerator's name is read");
#else
  check(words::kind_name(kind::number) == "1", "a kind's number stands in for its name");
#endif
  check(ctlex::to_number<double>(in.next().text) == 1.5, "a number is read");
  check(ctlex::to_number<double>("1e-310") && !ctlex::to_number<double>("1e999") &&
            !ctlex::to_number<double>("1e-999"),
        "a number's range is known, under -ffast-math too");
  check(ctlex::unescape(R"(\u00e9)") == "\xC3\xA9", "an escape is read");
}

void check_files() {
  check(contains(ctlex::read_file(__FILE__), "this very text"), "a file is read");
  std::string message;
  try {
    message = ctlex::read_file("no such file");
  } catch (const std::system_error& error) {
    message = error.what();
  }
  check(contains(message, "no such file"), "a missing file is named");
}

}  // namespace

int main() {  // NOLINT(bugprone-exception-escape): an exception fails the check, as it should
  check_stream();
  check_dynamic();
  check_replace();
  check_explain();
  check_parsing();
  check_files();
}
