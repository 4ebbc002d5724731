// ctlex in flex's place. The kinds are Bison's own token numbers, enumerators and characters alike, so yylex
// only hands on what the cursor gives.
#include <cstddef>
#include <ctlex/ctlex.hpp>
#include <string>
#include <string_view>

#include "../common/source.hpp"
#include "parser.hpp"

using kind = yy::parser::token;

// clang-format off
using lexer = ctlex::lexer<
    ctlex::on_end(kind::token_YYEOF),
    ctlex::on_error(kind::token_YYUNDEF),
    ctlex::skip(R"(\s+|#.*)"),
    ctlex::literal(kind::token_let, "let"),
    ctlex::literal(kind::token_print, "print"),
    ctlex::rule(kind::token_name, R"([A-Za-z_]\w*)"),
    ctlex::rule(kind::token_number, R"(\d+)"),
    ctlex::literal('+', "+"), ctlex::literal('-', "-"),
    ctlex::literal('*', "*"), ctlex::literal('/', "/"),
    ctlex::literal('(', "("), ctlex::literal(')', ")"),
    ctlex::literal('=', "="), ctlex::literal(';', ";")>;
// clang-format on

struct scanner {
  std::string_view source;
  lexer::cursor cursor{source};
  bool has_failed = false;  ///< No rule matched the last token.
};

int yylex(std::string_view* text, std::size_t* offset, scanner& input) {
  const auto token = input.cursor.next();
  *text = token.text;
  *offset = token.offset;
  input.has_failed = token.is_error();
  return token.kind;
}

void yy::parser::error(const location_type& loc, const std::string& msg) {
  if (!input.has_failed) throw examples::error_at(loc, msg);
  throw examples::error_at(loc, "no rule matches " + examples::first_character(input.source.substr(loc)));
}

int main(int argc, char** argv) {
  return examples::file_command(argc, argv, "bison_parser FILE\nTranslates FILE to code for a stack machine.",
                                [](std::string_view text) {
                                  scanner input{text};
                                  yy::parser{input}.parse();
                                });
}
