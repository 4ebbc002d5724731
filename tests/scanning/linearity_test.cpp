// Linear time, shown by counting the scanners' steps on inputs that make plain maximal munch quadratic.
#include <cstddef>
#include <functional>
#include <initializer_list>
#include <string>
#include <vector>

#include "compare/dynamic_routes.hpp"
#include "compare/lexers.hpp"
#include "compare/regexes.hpp"
#include "compare/set_answers.hpp"
#include "generate/grammars.hpp"
#include "scanning/templates/template_routes.hpp"
#include "support/back_ends.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"

namespace ctlex::test::linearity {

/// Eight times the input would take 64 times the steps if scanning were quadratic. The margin over eight is
/// for what happens near the input's end.
void check_growth(const std::string& route, std::string_view period,
                  const std::function<void(std::string_view)>& scan) {
  const auto steps_for = [&](std::size_t length) {
    const std::string text = repeated(period, length / period.size());
    return counts_of([&] { scan(text); }).steps;
  };
  INFO(route << " on repeats of `" << printable(period) << '`');
  const std::size_t few = steps_for(500);
  const std::size_t many = steps_for(4000);
  REQUIRE(few > 0);
  REQUIRE(many <= 16 * few);
}

void check_scans(const std::vector<scan_route>& scans, std::string_view period) {
  for (const scan_route& route : scans) {
    check_growth(route.name, period, [&](std::string_view text) {
      token_log log{text};
      route.scan(log);
    });
  }
}

void check_streams(const std::vector<stream_route>& streams, std::string_view period) {
  for (const stream_route& route : streams) {
    check_growth(route.name + ", a byte at a time", period, [&](std::string_view text) {
      std::vector<std::string_view> bytes;
      for (const char& byte : text) bytes.emplace_back(&byte, 1);
      token_log log{text};
      log_stream(*route.open(text.size()), bytes, log);
    });
    check_growth(route.name + ", with an order after each token", period, [&](std::string_view text) {
      const auto stream = route.open(text.size());
      const token_function order = [&](token<int> each) {
        if (!each.text.empty() && stream->push_mode(0)) stream->pop_mode();
      };
      stream->feed(text, order);
      stream->finish(order);
    });
  }
}

void check_cursors(const std::vector<cursor_route>& cursors, std::string_view period) {
  for (const cursor_route& route : cursors) {
    check_growth(route.name + ", peeking", period, [&](std::string_view text) {
      for (const auto cursor = route.open(text); !cursor->at_end();) cursor->next();
    });
    check_growth(route.name + ", peeking further", period, [&](std::string_view text) {
      for (const auto cursor = route.open(text); !cursor->peek(3).is_end();) cursor->next();
    });
    check_growth(route.name + ", handing back after each token", period, [&](std::string_view text) {
      for (const auto cursor = route.open(text); !cursor->next().text.empty();)
        cursor->seek(cursor->offset());
    });
  }
}

void check_routes(const routes& ways, std::string_view period) {
  check_scans(ways.scans, period);
  check_streams(ways.streams, period);
  check_cursors(ways.cursors, period);
  check_scans(ways.wide_scans, period);
  check_cursors(ways.wide_cursors, period);
}

void check_grammar(std::string_view period, const auto&... entries) {
  const oracle::grammar grammar = oracle::grammar_of(entries...);
  INFO(describe(grammar));
  check_routes(dynamic_routes(grammar).value(), period);
}

/// Enough for each character outside ASCII to take two symbols.
std::string many_characters() {
  std::string text;
  for (char32_t each = 0x4E00; each < 0x4E00 + 150; ++each) text += oracle::encode(each);
  return text;
}

constexpr const char* block_comment = R"(/\*([^*]|\*+[^*/])*\*+/)";

TEST_CASE("rolling back takes linear time") {
  check_grammar("ab", oracle::rule(0, "ab"), oracle::rule(1, "(ab)*c"));
  check_grammar("/* ", oracle::skip(block_comment), oracle::skip(" +"), oracle::rule(0, "[/*]"));
  check_grammar("/* x", oracle::skip(R"((?s)/\*.*\*/)").shortest(), oracle::rule(0, "[a-z]+"));
  check_grammar(R"(\")", oracle::rule(0, R"("([^"\\]|\\.)*")"));
  check_grammar("a", oracle::rule(0, "a+b"));
  check_grammar("a", oracle::rule(0, "a"), oracle::rule(1, "(aa)+b|(aaa)+c|(a{5})+d"));
  check_grammar("a ", oracle::rule(0, R"(\b[a ]+;$)"), oracle::rule(1, "a(?= a)"));
  check_grammar("é", oracle::utf8, oracle::rule(0, ".+;"));
}

TEST_CASE("ordered rules and long lookahead take linear time") {
  check_grammar("/* ", oracle::skip(R"((?s)/\*.*?\*/)").leftmost_first(), oracle::rule(0, "[/* ]"));
  check_grammar("a", oracle::rule(0, "a+b|a").leftmost_first());
  check_grammar("a", oracle::leftmost_first, oracle::rule(0, "(a|aa)+?b"), oracle::rule(1, "a"),
                oracle::rule(2, "a+"));
  check_grammar("ab", oracle::rule(0, "((?!aa).)+;"), oracle::rule(1, "a(?=ba)|b(?!a{3})"));
  check_grammar("é", oracle::utf8, oracle::leftmost_first, oracle::rule(0, ".+(?=.;)"),
                oracle::rule(1, ".(?=é{9})"));
}

TEST_CASE("rolling back takes linear time on characters of every length") {
  for (const char* period : {"é", "\u4E00\u4E01", "\U00010400", "a\U00010400é", "é\xE2\x82"}) {
    check_grammar(period, oracle::unicode_classes, oracle::rule(0, R"(\w(?<!x))"),
                  oracle::rule(1, R"(\w++;)"));
    check_grammar(period, oracle::utf8, oracle::rule(0, "(..)+;|(...)+!"),
                  oracle::rule(1, many_characters()));
  }
}

TEST_CASE("rolling back takes linear time while the mode changes") {
  check_grammar("ab", oracle::rule(0, "a").to(1), oracle::rule(1, "b").in(1).to(0),
                oracle::rule(2, "[ab]+c").in_all());
  check_grammar("(x)", oracle::skip(R"(\()").push(1), oracle::skip(R"(\))").in(1).pop(),
                oracle::rule(2, ".+;").in_all());
}

TEST_CASE("template lexers take linear time") {
  routes ways;
  add_template_routes<lexer<"ab", "(ab)*c", R"(/\*([^*]|\*+[^*/])*\*+/)", skip(" +")>>(ways, "default");
  add_template_routes<lexer<"ab", "(ab)*c", R"(/\*([^*]|\*+[^*/])*\*+/)", compact>>(ways, "compact");
  check_routes(ways, "ab");
  check_routes(ways, "/* ");
}

TEST_CASE("a template lexer takes linear time on characters, in UTF-8 and UTF-16") {
  using lang = lexer<utf8, R"(\p{L})", R"(\p{L}+;)">;
  routes ways;
  add_template_routes<lang>(ways, "default");
  add_wide_template_routes<lang, char16_t>(ways, "default");
  for (const char* period : {"a", "é", "\U00010400"}) check_routes(ways, period);
}

TEST_CASE("random grammars take linear time on a repeated text") {
  for (const std::size_t seed : seeds(150)) {
    generate::seeded_choices random(seed);
    oracle::grammar grammar =
        seed % 2 == 0 ? generate::tangled_grammar(random) : generate::lexer_shaped_grammar(random);
    // Trailing context of unbounded length is the one exception to the guarantee.
    std::erase_if(grammar.rules,
                  [&](const auto& rule) { return grammar.pattern_of(rule).context.has_value(); });
    // A push changes nothing once the stack is full, and the short text must already be past that.
    grammar.max_depth = 2;
    const auto ways = grammar.rules.empty() ? std::nullopt : dynamic_routes(grammar);
    INFO("seed " << seed << '\n' << describe(grammar));
    if (ways) check_routes(*ways, generate::input_generator(grammar)(random, random.between(1, 6)));
  }
}

/// The DFA, and then simulate_nfa with its usual cache, a tiny one and none.
std::vector<std::vector<dynamic_entry>> regex_engines() {
  return {{max_states(1000)}, {simulate_nfa}, {simulate_nfa, max_states(1)}, {simulate_nfa, compact}};
}

void check_regexes(std::initializer_list<const char*> patterns, oracle::flags flags) {
  for (const char* pattern : patterns) {
    int engine = 0;
    for (std::vector<dynamic_entry> options : regex_engines()) {
      for (const dynamic_entry& each : options_for(flags)) options.push_back(each);
      const dynamic_regex compiled{pattern, options};
      check_growth(std::string(pattern) + " by engine " + std::to_string(engine++), "a",
                   [&](std::string_view text) { answers_of(compiled, text); });
    }
  }
}

TEST_CASE("regexes take linear time") {
  for (const bool is_ordered : {false, true}) {
    check_regexes({"a*b|c", "a|a*b", "a*b|a", "(a*b)?", R"(\Ba+b$|aa)", "(aa)+b|(aaa)+c|a", "[^;]*;|a",
                   "a+(?=ab)|a", "((?!ab)a)+c|a(?=a{20})", "a*(?!a{3})b|"},
                  {.leftmost_first = is_ordered});
  }
  check_regexes({"a*?b|a", "(a|aa)+?b|", "(a*?)*?b|a??", "(?U)a+(?=ab)|a+"}, {.leftmost_first = true});
}

TEST_CASE("contains stops at the first proof") {
  const std::string few = repeated("a", 500);
  const std::string many = repeated("a", 4000);
  for (const char* pattern : {"a+", "a*b|aa", "(?s)a(?=aa).*"}) {
    for (const std::vector<dynamic_entry>& options : regex_engines()) {
      CAPTURE(pattern);
      // Each text gets a new regex, and so an empty cache.
      const auto steps_on = [&](const std::string& text) {
        const dynamic_regex compiled{pattern, options};
        return counts_of([&] { CHECK(compiled.contains(text)); }).steps;
      };
      CHECK(steps_on(few) > 0);
      CHECK(steps_on(many) == steps_on(few));
    }
  }
}

/// A text on which a DFA that remembers the last few letters keeps meeting new states.
std::string random_letters(std::size_t length) {
  generate::seeded_choices random(0);
  std::string text(length, 'a');
  for (char& letter : text) letter = random.pick({'a', 'b'});
  return text;
}

TEST_CASE("a cache that thrashes costs a small factor over none, and one that does not saves steps") {
  const std::string text = random_letters(20'000);
  const auto steps_by = [&](const char* pattern, const std::vector<dynamic_entry>& options) {
    const dynamic_regex compiled{pattern, options};
    return counts_of([&] { CHECK_FALSE(compiled.search(text)); }).steps;
  };
  const char* const huge = "[ab]*a[ab]{20}c";
  const char* const small = "[ab]*a[ab]{4}c";
  CHECK(steps_by(huge, {simulate_nfa, max_states(1)}) <= 3 * steps_by(huge, {simulate_nfa, compact}));
  CHECK(steps_by(huge, {simulate_nfa}) <= 3 * steps_by(huge, {simulate_nfa, compact}));
  CHECK(2 * steps_by(small, {simulate_nfa}) <= steps_by(small, {simulate_nfa, compact}));
}

TEST_CASE("sets take linear time") {
  const auto check_set = [](const std::string& name, const auto& set) {
    check_growth(name, "ab", [&](std::string_view text) { answers_of_set(set, text); });
  };
  check_set("a template set", regex_set<"[ab]*c", "(ab)+", "((?!aa).)+;">{});
  for (const std::vector<dynamic_entry>& options : regex_engines())
    check_set("a dynamic set", dynamic_regex_set{{"[ab]*c", "(ab)+", "((?!aa).)+;", "a[ab]{20}$"}, options});
}

TEST_CASE("regexes take linear time on characters, in UTF-8 and UTF-16") {
  for (const std::string& pattern :
       {std::string(R"(\w|\w*;)"), std::string(R"((?<=\w)\w++;|\B)"), "(..)+;|" + many_characters()}) {
    for (const dynamic_entry& option : {dynamic_entry(simulate_nfa), dynamic_entry(max_states(1000))}) {
      const dynamic_regex compiled{pattern, {unicode_classes, option}};
      for (const char* period : {"é", "\U00010400"}) {
        check_growth(pattern, period, [&](std::string_view text) { answers_of(compiled, text); });
        check_growth(pattern + " on UTF-16", period,
                     [&](std::string_view text) { answers_of<char16_t>(compiled, text); });
      }
    }
  }
}

}  // namespace ctlex::test::linearity
