// Prints the tokens of a Python file, as Python's tokenize module gives them.
#include <cstddef>
#include <ctlex/ctlex.hpp>
#include <iostream>
#include <string_view>

#include "../common/source.hpp"
#include "layout.hpp"

namespace {

void print_tokens(std::string_view text) {
  ctlex::locator lines{text};
  const auto print = [&](python::kind kind, std::string_view lexeme, std::size_t offset) {
    const ctlex::location where = lines.locate(offset);
    std::cout << where.line << ':' << where.column << '\t' << name(kind) << '\t'
              << examples::printable(lexeme) << '\n';
  };
  python::layout{text, print}.run();
}

}  // namespace

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  return examples::file_command(argc, argv, "python_tokens FILE\nPrints each token's place, kind and text.",
                                print_tokens);
}
