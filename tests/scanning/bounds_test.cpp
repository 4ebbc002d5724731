// The stated bounds on steps, for long tokens, large DFAs and cursors that look ahead.
#include <cstddef>
#include <string>
#include <string_view>

#include "ctlex/dynamic.hpp"
#include "ctlex/stream.hpp"
#include "support/back_ends.hpp"
#include "support/catch.hpp"
#include "support/text.hpp"

namespace ctlex::test::bounds {

std::size_t steps_of(const auto& work) {
  const std::size_t steps = counts_of(work).steps;
  REQUIRE(steps > 0);
  return steps;
}

/// Ten times the text may take little more than ten times the steps.
void check_linear(std::string_view period, std::size_t count, const auto& scan) {
  const std::string few = repeated(period, count);
  const std::string many = repeated(period, 10 * count);
  CHECK(steps_of([&] { scan(many); }) <= 13 * steps_of([&] { scan(few); }));
}

TEST_CASE("a search takes at most a step for each state and byte") {
  for (const std::size_t cycle : {40U, 1000U, 2000U}) {
    CAPTURE(cycle);
    const dynamic_regex pattern{"((a{" + std::to_string(cycle / 2) + "}){2})*b"};
    const std::string text = repeated("a", 10'000) + "cb";
    CHECK(steps_of([&] { CHECK(pattern.search(text)->offset == 10'001); }) <= (cycle + 3) * text.size());
  }
  const std::string text = repeated("a", 10'000) + "cb";
  CHECK(steps_of([&] { CHECK(regex<"(a{200})*b">::search(text)->offset == 10'001); }) <= 205 * text.size());
}

TEST_CASE("a count before a needle does not multiply a search's steps") {
  const std::string text = repeated("the proxy passed a request upstream\n", 1000);
  CHECK(steps_of([&] { CHECK_FALSE(dynamic_regex{".{0,40}password"}.search(text)); }) <= text.size());
  CHECK(steps_of([&] { CHECK_FALSE(dynamic_regex{".{0,9}request!"}.search(text)); }) <= 2 * text.size());
  CHECK(steps_of([&] { CHECK_FALSE(dynamic_regex{"[a-z ]{0,9}request[a-z ]*!"}.search(text)); }) <=
        3 * text.size());
  CHECK(steps_of([&] { CHECK_FALSE(regex<"[a-z ]{20}[a-z]{12}">::search(text)); }) <= 3 * text.size());
}

TEST_CASE("the distance to a needle is not walked again for each needle") {
  const std::string text = repeated("KEY", 5000);
  for (const char* pattern : {"[a-z][A-Z]{1000,}KEY", "[a-z][A-Z]{900,1000}KEY"})
    CHECK(steps_of([&] { CHECK_FALSE(dynamic_regex{pattern}.search(text)); }) <= 5 * text.size());
}

TEST_CASE("a text that is full of needles takes linear time, with each strategy") {
  // A pattern, and what the text repeats.
  const char* const cases[][2] = {{"aaaaaaab", "a"},
                                  {"[a-z]+ing!", "ing"},
                                  {"[a-z]*@[a-z@]*;", "a@"},
                                  {".{0,20}key.{0,20}!", "key"},
                                  {"QX.*ZJ", "QX"},
                                  {"(ab|ba|aab)+c", "ab"},
                                  {"abc.*z|abc", "abc"},
                                  {"QXA.*ZJ|QXB", "QXA-QXB-"},
                                  {"[a-z]*QX[a-zQX]*!|bQX", "abQX"}};
  for (const auto& [pattern, period] : cases) {
    for (const auto forced :
         {detail::strategy::starts, detail::strategy::batches, detail::strategy::two_passes}) {
      detail::forced_strategy = &forced;
      const dynamic_regex engines[] = {dynamic_regex{pattern}, dynamic_regex{pattern, {simulate_nfa}}};
      detail::forced_strategy = nullptr;
      for (const dynamic_regex& engine : engines) {
        INFO(pattern << " by strategy " << static_cast<int>(forced) << ", engine " << &engine - engines);
        check_linear(period, 1000, [&](std::string_view text) {
          std::size_t count = 0;
          for ([[maybe_unused]] const match each : engine.find_all(text)) ++count;
          CHECK(engine.search(text).has_value() == (count > 0));
          CHECK(engine.contains(text) == (count > 0));
        });
      }
    }
  }
}

TEST_CASE("a long cycle costs a lexer or find_all little more than restarting, and less on a long text") {
  constexpr std::size_t cycle = 1000;
  const dynamic_lexer lexer{"(a{1000})*b", "[ac]"};
  const dynamic_regex pattern{"(a{1000})*b|a"};
  for (const std::size_t size : {1500U, 3000U, 12'000U}) {
    CAPTURE(size);
    const std::string text = repeated("a", size);
    // A byte of a run may take two steps: one to see whether the state stays, and one to leave it.
    const std::size_t restarting = size * size;
    const std::size_t bound = std::min(3 * restarting, 8 * cycle * size);
    std::size_t found = 0;
    CHECK(steps_of([&] { lexer.for_each(text, [&](auto) { ++found; }); }) <= bound);
    CHECK(steps_of([&] {
            for (const match each : pattern.find_all(text)) found += each.text.size();
          }) <= bound);
    CHECK(found == 2 * size);
  }
}

TEST_CASE("a DFA with more states than direct code holds takes linear time") {
  using large = lexer<"(a{300})*b", "a", skip(" +")>;
  check_linear("a", 3000, [](std::string_view text) { large::for_each(text, [](auto) {}); });
  check_linear(repeated("a", 900) + "b", 3,
               [](std::string_view text) { large::for_each(text, [](auto) {}); });
}

void check_groups_are_linear(const auto& pattern, char last) {
  check_linear("a", 100'000, [&](std::string_view letters) {
    const std::string text = std::string(letters) + last;
    CHECK_FALSE(pattern.capture(letters));
    CHECK(pattern.capture(text));
  });
}

TEST_CASE("groups take linear time where backtracking does not") {
  check_groups_are_linear(regex<"(a|aa)*(b)">{}, 'b');
  check_groups_are_linear(regex<"(.*)(.*)(.*)x">{}, 'x');
  check_groups_are_linear(regex<"(a|aa)*(b)", simulate_nfa>{}, 'b');
  check_groups_are_linear(dynamic_regex{"(a|aa)*(b)"}, 'b');
  check_groups_are_linear(dynamic_regex{"(.*)(.*)(.*)x", {simulate_nfa}}, 'x');
}

template <auto... Options>
void check_long_tokens() {
  using lang = lexer<rule(0, "[a-z]+;").to(0), rule(1, "([a-z]+;)+!"), rule(2, "[a-z]+;").in(1), Options...,
                     allow_unreachable>;
  const std::string long_token = repeated("a", 1100) + ";";
  check_linear(long_token, 20, [](std::string_view text) {
    for (typename lang::cursor input{text}; !input.at_end();) input.next();
  });
  check_linear(long_token, 20, [](std::string_view text) {
    for (typename lang::cursor input{text}; !input.peek().is_end(); input.set_mode(0)) {
      input.set_mode(1);
      input.next();
    }
  });
  check_linear(long_token, 20, [](std::string_view text) {
    stream<lang> input;
    for (std::size_t at = 0; at < text.size(); at += 7) input.feed(text.substr(at, 7), [](auto) {});
    input.finish([](auto) {});
  });
}

TEST_CASE("long tokens that change the mode take linear time, with peeks too") {
  check_long_tokens<>();
  check_long_tokens<compact>();
}

template <auto... Options>
void check_peeks_in_vain() {
  using lang = lexer<skip(" +"), rule(0, "a+"), rule(1, "b"), rule(2, "[b ]+!"), rule(3, ".").in(1),
                     Options..., allow_unreachable>;
  // Each peek meets the rest of the text: as one token, as one skipped token, or as a rollback.
  for (const std::string_view period : {"a", " ", "b", " b"}) {
    CAPTURE(period);
    check_linear(period, 1000, [](std::string_view text) {
      for (typename lang::cursor input{text}; !input.rest().empty(); input.pop_mode()) {
        input.peek();
        input.push_mode(1);
        input.next();
      }
    });
  }
}

TEST_CASE("a cursor that peeks in one mode and reads in another takes linear time") {
  check_peeks_in_vain<>();
  check_peeks_in_vain<compact>();
}

TEST_CASE("a pop that fails between two pieces has nothing scanned again") {
  check_linear("a", 300, [](std::string_view text) {
    stream<lexer<"a+">> input;
    for (const char& byte : text) {
      input.feed({&byte, 1}, [](auto) {});
      REQUIRE_FALSE(input.pop_mode());
    }
  });
}

// The peeked token is the rest of the line, whose end the context decides.
void check_peeks_at_context(auto open_cursor, std::string_view period, std::string_view ending,
                            std::size_t context) {
  CAPTURE(period, ending);
  check_linear(period, 300, [&](std::string_view words) {
    const std::string text = std::string(words).append(ending);
    bool are_right = true;
    for (auto input = open_cursor(text); input.offset() + 20 < words.size(); input.next()) {
      input.set_mode(1);
      const auto rest = input.peek();
      are_right = are_right && rest.kind == 1 && text.size() - (rest.offset + rest.text.size()) <= context &&
                  rest.offset + rest.text.size() < text.size();
      input.set_mode(0);
    }
    CHECK(are_right);
  });
}

TEST_CASE("peeking at a long token with trailing context of varying length takes linear time") {
  static constexpr auto words = group(rule(0, "[a-z]+|-"), skip(R"(\s+)"));
  static constexpr auto line = rule(1, R"([^\r\n]+(?=\r?\n))").in(1);
  const auto check_lines = [](auto open_cursor) {
    check_peeks_at_context(open_cursor, "word ", "\n", 1);
    check_peeks_at_context(open_cursor, "word ", "\r\n", 2);
  };
  check_lines([](std::string_view text) { return lexer<words, line>::cursor(text); });
  check_lines([](std::string_view text) { return lexer<words, line, compact>::cursor(text); });
  const dynamic_lexer at_run_time{words, line, allow_unreachable};
  check_lines([&](std::string_view text) { return dynamic_lexer::cursor(at_run_time, text); });

  // The token's end depends on where it starts, though the end of the match does not.
  using triples = lexer<words, rule(1, "(---)+(?=-{0,2};)").in(1)>;
  check_peeks_at_context([](std::string_view text) { return triples::cursor(text); }, "-", ";", 3);
}

}  // namespace ctlex::test::bounds
