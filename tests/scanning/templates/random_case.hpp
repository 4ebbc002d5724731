// A random lexer and regex for a seed. write_cases.cpp writes them out as templates, and the test invents
// them again for the oracle.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "compare/group_answers.hpp"
#include "compare/regex_answers.hpp"
#include "compare/routes.hpp"
#include "generate/grammars.hpp"
#include "generate/patterns.hpp"

namespace ctlex::test {

struct random_case {
  oracle::grammar grammar;
  generate::regex_case regex;

  /// Few cases are compiled, so their seeds share out what would be too rare by chance.
  explicit random_case(std::size_t seed) {
    generate::seeded_choices random(seed);
    do {
      grammar = seed % 2 == 0 ? generate::tangled_grammar(random) : generate::lexer_shaped_grammar(random);
    } while (has_wide_text(seed) && !(grammar.utf8 && grammar.use().runs_on_characters()));
    do {
      regex = generate::random_regex(random, asks_for_groups(seed));
    } while (has_wide_text(seed) && !oracle::parse(regex.pattern, regex.flags).use.runs_on_characters());
  }

  static bool asks_for_groups(std::size_t seed) { return seed % 3 == 0; }
  static bool simulates(std::size_t seed) { return seed % 7 == 2; }
  static bool has_wide_text(std::size_t seed) { return seed % 5 == 0 || seed % 10 == 3; }
};

/// A regex in one encoding.
struct compiled_regex {
  regex_answers (*answers)(std::string_view);
  group_answers (*groups)(std::string_view);  // may be null
};

/// What the compiler made of a case. Without wide text, the members for that are null.
struct compiled_case {
  std::size_t seed;
  void (*add_routes)(routes&, const std::string&);
  compiled_regex narrow;
  void (*add_wide_routes)(routes&, const std::string&) = nullptr;
  compiled_regex wide{};
};

/// The written files add to this.
inline std::vector<compiled_case>& compiled_cases() {
  static std::vector<compiled_case> all;
  return all;
}

}  // namespace ctlex::test
