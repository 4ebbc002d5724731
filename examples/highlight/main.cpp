// The part of a language server that keeps a file's tokens up to date while it is edited.
#include <algorithm>
#include <cstddef>
#include <ctlex/ctlex.hpp>
#include <iostream>
#include <string>
#include <string_view>

#include "../common/source.hpp"
#include "document.hpp"
#include "edits.hpp"

namespace {

constexpr std::string_view help = R"(highlight FILE [EDITS]
Prints the tokens of FILE, or applies the edits and prints the tokens that each has lexed again.
A token is its line, its character and its length, as the Language Server Protocol counts, its kind and its text.
EDITS has objects such as
  {"range": {"start": {"line": 0, "character": 4}, "end": {"line": 0, "character": 5}}, "text": "y"})";

ctlex::locator places_in(const highlight::document& file) {
  return ctlex::locator{file.text(), ctlex::column_unit::utf16, ctlex::line_ends::any};
}

void print_tokens(const highlight::document& file, std::size_t first, std::size_t count) {
  ctlex::locator places = places_in(file);
  for (std::size_t index = first; index < first + count; ++index) {
    const highlight::kept_token& each = file.tokens()[index];
    const ctlex::location start = places.locate(each.begin);
    std::cout << start.line - 1 << ':' << start.column - 1 << '+'
              << places.locate(each.end).column - start.column << '\t'
              << highlight::kind_names[static_cast<std::size_t>(each.what)] << '\t'
              << examples::printable(file.text().substr(each.begin, each.end - each.begin)) << '\n';
  }
}

void apply_edits(highlight::document& file, std::string_view edits) {
  for (highlight::edit_reader reader{edits}; const auto edit = reader.next();) {
    ctlex::locator places = places_in(file);
    const std::size_t begin = places.offset_of(edit->start);
    const std::size_t end = places.offset_of(edit->end);
    // Just past a line's end is the \n of its \r\n, and further past is the \r, so these two can cross.
    const highlight::token_change change = file.edit(std::min(begin, end), end, edit->text);
    std::cout << "at token " << change.first << ": " << change.removed << " removed, " << change.added
              << " added, " << change.bytes_lexed << " of " << file.text().size() << " bytes lexed\n";
    print_tokens(file, change.first, change.added);
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 2 || argc > 3 || argv[1][0] == '-') return examples::usage(argc, argv, help);
  highlight::document file;
  const int status = examples::process_file(argv[1], [&](std::string_view text) {
    file.edit(0, 0, text);
    if (argc == 2) print_tokens(file, 0, file.tokens().size());
  });
  if (status != 0 || argc == 2) return status;
  return examples::process_file(argv[2], [&](std::string_view edits) { apply_edits(file, edits); });
}
