// Prints the line, kind and text of each token of a C, JSON or SQL file. The lexers are in ../grammars.
#include <cstddef>
#include <ctlex/ctlex.hpp>
#include <iostream>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "../common/source.hpp"
#include "../grammars/c.hpp"
#include "../grammars/json.hpp"
#include "../grammars/sql.hpp"

namespace {

// Scanning goes on after an error token, so every token is printed before the first error is reported.
template <class Lexer>
void print_tokens(std::string_view text) {
  ctlex::locator lines{text};
  std::optional<std::size_t> first_error;
  Lexer::for_each(text, [&](auto token) {
    if (token.is_error() && !first_error) first_error = token.offset;
    std::cout << lines.locate(token.offset).line << '\t' << name(token.kind) << '\t'
              << examples::printable(token.text) << '\n';
  });
  if (first_error) throw examples::source_error(*first_error, "no token starts here");
}

void print_tokens_as(std::string_view language, std::string_view text) {
  if (ctlex::regex<"(?i)c|h">::matches(language)) return print_tokens<grammars::c::lexer>(text);
  if (ctlex::regex<"(?i)json">::matches(language)) return print_tokens<grammars::json::lexer>(text);
  if (ctlex::regex<"(?i)sql">::matches(language)) return print_tokens<grammars::sql::lexer>(text);
  throw std::runtime_error("unknown language '" + examples::printable(language) +
                           "'; give c, json or sql before the file's name");
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 2 || argc > 3 || argv[1][0] == '-') {
    return examples::usage(argc, argv,
                           "tokenize [c|json|sql] FILE\n"
                           "Prints each token's line, kind and text. FILE's ending is the default language.");
  }
  std::ios::sync_with_stdio(false);
  const std::string path = argv[argc - 1];
  const std::string language = argc == 3 ? argv[1] : path.substr(path.rfind('.') + 1);
  return examples::process_file(path, [&](std::string_view text) { print_tokens_as(language, text); });
}
