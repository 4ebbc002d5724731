// A small language like JavaScript, with block comments and with templates that hold code that holds
// templates.
//
// No token crosses a line, so an edit in a long comment or template changes little. Nothing is an error that
// an editor must stop at, since a text that is being typed is seldom right.
#pragma once

#include <ctlex/ctlex.hpp>

namespace highlight {

enum class mode { code, hole, text, comment };  // a hole is the code between ${ and }
enum class kind { keyword, name, number, symbol, string, comment, error };

// `kind_name` would give a literal's text.
inline constexpr const char* kind_names[] = {"keyword", "name",    "number", "symbol",
                                             "string",  "comment", "error"};

inline constexpr ctlex::fixed_string escape = R"(\\[^\r\n])";

// clang-format off
inline constexpr auto code = ctlex::group(
    ctlex::skip("[ \t]+"),
    ctlex::rule(kind::keyword, "const|else|for|function|if|let|return|while"),
    ctlex::rule(kind::name, R"([\p{XID_Start}_$][\p{XID_Continue}$]*)"),
    ctlex::rule(kind::number, R"(\d+(\.\d+)?([eE][-+]?\d+)?)"),
    ctlex::rule(kind::symbol, R"([-+*/<>=!]=?|=>|&&|\|\||[()\[\],.:;?])"),
    ctlex::rule(kind::string, R"("([^"\\\r\n]|)" + escape + R"()*"?)"),
    ctlex::rule(kind::comment, R"(//[^\r\n]*)"),
    ctlex::literal(kind::comment, "/*").push(mode::comment),
    ctlex::literal(kind::string, "`").push(mode::text));

using lexer = ctlex::lexer<
    ctlex::utf8, ctlex::on_error(kind::error),
    ctlex::skip(R"([\r\n]+)").in_all(),
    code.in(mode::code, mode::hole),
    ctlex::rule(kind::symbol, "[{}]"),
    ctlex::literal(kind::symbol, "{").in(mode::hole).push(mode::hole),
    ctlex::literal(kind::symbol, "}").in(mode::hole).pop(),

    ctlex::group(
        ctlex::rule(kind::string, R"(([^`$\\\r\n]|)" + escape + R"()+|[$\\])"),
        ctlex::literal(kind::symbol, "${").push(mode::hole),
        ctlex::literal(kind::string, "`").pop()).in(mode::text),

    ctlex::group(
        ctlex::rule(kind::comment, R"([^*\r\n]+|\*)"),
        ctlex::literal(kind::comment, "*/").pop()).in(mode::comment)>;
// clang-format on

}  // namespace highlight
