// Compares lexer<...> with the oracle. The templates leave out the code of each feature that a grammar does
// not use, so each mixture of features is another scanner.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "compare/edits.hpp"
#include "compare/lexers.hpp"
#include "compare/wide_routes.hpp"
#include "ctlex/ctlex.hpp"
#include "ctlex/stream.hpp"
#include "support/catch.hpp"
#include "support/seeds.hpp"

namespace ctlex::test {

template <class Lexer>
struct template_scans {
  static void tokenize(token_log& log) { log_range(Lexer::tokenize(log.input), log); }
  static void for_each(token_log& log) {
    Lexer::for_each(log.input, [&log](token<int> each) { return log(each); });
  }
  static std::unique_ptr<any_stream> stream(std::size_t limit) {
    return std::make_unique<stream_adapter<ctlex::stream<Lexer>>>(ctlex::stream<Lexer>(limit));
  }
  static std::unique_ptr<any_cursor> cursor(std::string_view text) {
    return adapt(typename Lexer::cursor(text));
  }
  static std::string edit(std::string_view text, std::string_view tail, generate::choices& random) {
    const auto open = [](std::string_view part, std::size_t from, const typename Lexer::state& state) {
      return typename Lexer::cursor(part, from, state);
    };
    return check_edit<typename Lexer::state>(open, text, tail, random);
  }
};

template <class Lexer>
void add_template_routes(routes& ways, const std::string& name) {
  using scans = template_scans<Lexer>;
  ways.scans.push_back({name + " tokenize", scans::tokenize});
  ways.scans.push_back({name + " for_each", scans::for_each});
  ways.streams.push_back({name + " stream", scans::stream});
  ways.cursors.push_back({name + " cursor", scans::cursor});
  ways.edits.push_back({name + " edit", scans::edit});
}

template <class Lexer, class Char>
void add_wide_template_routes(routes& ways, const std::string& name) {
  add_wide_routes<Char>(ways, name, Lexer{}, [](std::basic_string_view<Char> text) {
    return typename Lexer::template basic_cursor<Char>{text};
  });
}

inline void check_on_random_inputs(const oracle::grammar& grammar, const routes& ways) {
  const auto all = seeds(60);
  for (const std::size_t seed : all) {
    CAPTURE(seed);
    generate::seeded_choices random(seed);
    lexer_comparison comparison(grammar, ways, random);
    for (const std::size_t longest : {20U, 200U, 2000U})
      REQUIRE_NOTHROW(comparison.on_random_text(random.below(longest)));
    if ((seed - all.front()) % 60 != 0) continue;
    REQUIRE_NOTHROW(comparison.on_every_length());
    REQUIRE_NOTHROW(comparison.on_every_alignment());
    REQUIRE_NOTHROW(comparison.on_random_text(66'000));
  }
}

}  // namespace ctlex::test

/// Gives one list of entries to the oracle, to lexer<...> and to a compact lexer<...>. It must stand outside
/// namespace ctlex, so that each sees only its own `rule`, `skip` and the rest.
#define CTLEX_CHECK_TEMPLATES(...)                                             \
  do {                                                                         \
    ctlex::test::routes ways;                                                  \
    {                                                                          \
      using namespace ctlex;                                                   \
      test::add_template_routes<lexer<__VA_ARGS__>>(ways, "default");          \
      test::add_template_routes<lexer<compact, __VA_ARGS__>>(ways, "compact"); \
    }                                                                          \
    using namespace oracle;                                                    \
    ctlex::test::check_on_random_inputs(grammar_of(__VA_ARGS__), ways);        \
  } while (false)
