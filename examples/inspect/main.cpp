// Looks inside patterns given on the command line.
#include <ctlex/dynamic.hpp>
#include <ctlex/explain.hpp>
#include <exception>
#include <iostream>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../common/printable.hpp"
#include "../common/usage.hpp"

namespace {

constexpr std::string_view help = R"(inspect COMMAND PATTERN...
  explain PATTERN...    positions, followpos, states and tables
  dot PATTERN...        the minimal DFA, for `dot -Tsvg`
  pattern PATTERN...    a pattern read back from the minimal DFA
  compare FIRST SECOND  whether they are equivalent, and if not a text that shows it
One pattern is a regex; several are the rules of a lexer.
The exit status is 0, or 1 for patterns that are not equivalent, or 2 for an error.)";

void show(std::string_view command, const auto& grammar) {
  if (command == "explain") std::cout << ctlex::explain(grammar);
  if (command == "dot") std::cout << ctlex::to_dot(grammar);
  if (command == "pattern") std::cout << ctlex::to_pattern(grammar) << '\n';
}

int compare(const std::string& first, const std::string& second) {
  const std::optional<std::string> text = ctlex::dynamic_counterexample(first, second);
  if (!text) {
    std::cout << "equivalent\n";
    return 0;
  }
  std::cout << "not equivalent: only the "
            << (ctlex::dynamic_regex{first}.matches(*text) ? "first" : "second") << " matches \""
            << examples::printable(*text) << "\"\n";
  return 1;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 3) return examples::usage(argc, argv, help);
  const std::string_view command = argv[1];
  const std::vector<std::string> patterns(argv + 2, argv + argc);
  if (command == "compare" && patterns.size() == 2) return compare(patterns[0], patterns[1]);
  if (command != "explain" && command != "dot" && command != "pattern")
    return examples::usage(argc, argv, help);
  if (patterns.size() == 1) {
    show(command, ctlex::dynamic_regex{patterns[0]});
  } else {
    show(command, ctlex::dynamic_lexer{patterns});
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 2;
}
