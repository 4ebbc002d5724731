// The tokens of a .l file. The rules here make the plain changes of mode, and reader.hpp makes the others.
#pragma once

#include <ctlex/ctlex.hpp>

namespace from_flex {

enum class part {
  declarations,
  words,
  definition,
  prologue,
  rules,
  after_prefix,
  pattern,
  spaced_pattern,
  after_pattern,
  action
};

enum class piece {
  section_end,
  code,
  top,
  inclusive,
  exclusive,
  option,
  word,
  value,
  line_end,
  name,
  definition,
  remark,
  prefix,
  end_of_file,
  scope_open,
  scope_close,
  pattern_start,
  open,
  close,
  blank,
  slash,
  bar,
  action_start,
  other,
};

// clang-format off
using spec_lexer = ctlex::lexer<
    ctlex::ignore_case,        // as flex reads its own input
    ctlex::allow_unreachable,  // the reader enters some of the modes
    ctlex::compact,
    ctlex::define("name", R"([a-z_][\w-]*)"),
    ctlex::define("rest_of_line", R"(.*(\n|\z))"),
    ctlex::define("comment", R"(/\*([^*]|\*+[^*/])*\*+/)"),
    ctlex::define("member", R"([^\]\\\n]|\\.|\[:\^?[a-z]+:\])"),

    // Before the first %%, and from there to the first rule.
    ctlex::skip(R"([ \t]*\n)").in(part::declarations, part::prologue, part::rules, part::after_prefix),
    ctlex::rule(piece::code, R"(^[ \t]{rest_of_line})").in(part::declarations, part::prologue),
    ctlex::rule(piece::code, R"(^%\{(?s:.*)^%\}{rest_of_line})").shortest().in(part::declarations, part::prologue),
    ctlex::rule(piece::section_end, "^%%{rest_of_line}").in(part::declarations, part::rules),
    ctlex::skip(R"({comment}|[ \t]+|^#[ \t]*line[ \t].*)"),
    ctlex::skip(R"(^%(pointer|array|[aceknopr]([ \t\d].*)?$).*)"),
    ctlex::rule(piece::top, R"(^%top[ \t]*(?=\{))"),
    ctlex::rule(piece::inclusive, "^%s{name}?").to(part::words),
    ctlex::rule(piece::exclusive, "^%x{name}?").to(part::words),
    ctlex::rule(piece::option, "^%option").to(part::words),
    ctlex::rule(piece::name, "^{name}").to(part::definition),
    ctlex::skip("").in(part::prologue).to(part::rules).allow_empty(),

    ctlex::skip(R"([ \t]+|{comment})").in(part::words),
    ctlex::rule(piece::value, R"(=[ \t]*("[^"\n]*"|\w+))").in(part::words),
    ctlex::rule(piece::word, R"([\w+-]+)").in(part::words),
    ctlex::rule(piece::line_end, R"(\n|\z)").in(part::words, part::definition).to(part::declarations).allow_empty(),
    ctlex::rule(piece::definition, R"([^ \t\n].*)").in(part::definition).to(part::declarations),

    // Up to a rule's pattern.
    ctlex::skip(R"([ \t]+)").in(part::definition, part::rules, part::after_prefix),
    ctlex::rule(piece::code, R"([ \t]*%\{(?s:.*)%\}{rest_of_line})").shortest().in(part::rules),
    ctlex::rule(piece::remark, R"(^[ \t]+(?=/\*))").in(part::rules),
    ctlex::rule(piece::prefix, R"(<[\w\s,*-]+>)").in(part::rules).to(part::after_prefix),
    ctlex::rule(piece::end_of_file, "<<EOF>>").in(part::rules, part::after_prefix),
    ctlex::literal(piece::scope_open, "{").in(part::after_prefix),
    ctlex::literal(piece::scope_close, "}").in(part::rules),
    ctlex::rule(piece::pattern_start, R"((?=.|\{{name}\}))").in(part::rules, part::after_prefix).to(part::pattern).allow_empty(),

    // Inside (?x: ), blanks do not end a pattern.
    ctlex::rule(piece::open, R"(\((\?[a-z-]*:)?)").in(part::pattern, part::spaced_pattern),
    ctlex::literal(piece::close, ")").in(part::pattern, part::spaced_pattern),
    ctlex::rule(piece::blank, R"([ \t\n])").in(part::pattern),
    ctlex::rule(piece::slash, R"(/|\$(?!\S))").in(part::pattern),
    ctlex::rule(piece::other, R"(\n|{comment})").in(part::spaced_pattern),
    ctlex::rule(piece::other, R"([^"[\n]|\\.|"([^"\\\n]|\\.)*"|\[\^?(\]|{member}){member}*\]|\(\?#[^)]*\))")
        .in(part::pattern, part::spaced_pattern),

    ctlex::rule(piece::bar, R"([ \t]+\|{rest_of_line})").in(part::after_pattern),
    ctlex::rule(piece::code, R"([ \t]+%\{(?s:.*)%\}{rest_of_line})").shortest().in(part::after_pattern),
    ctlex::rule(piece::action_start, R"([ \t]*)").in(part::after_pattern).to(part::action).allow_empty(),

    // flex knows no // comment, and ends a quotation with its line.
    ctlex::literal(piece::open, "{").in(part::action),
    ctlex::literal(piece::close, "}").in(part::action),
    ctlex::literal(piece::line_end, "\n").in(part::action),
    ctlex::rule(piece::other, R"({comment}|"([^"\\\n]|\\(?s:.))*"?|'([^'\\\n]|\\(?s:.))*'?|[^{}"'/\n]+|/)").in(part::action),

    // What is opened and never closed.
    ctlex::invalid(R"(/\*)").in(part::declarations, part::action),
    ctlex::invalid(R"([ \t]*%\{)").in(part::declarations, part::prologue, part::rules, part::after_pattern),
    ctlex::invalid("<.?").in(part::rules)>;
// clang-format on

}  // namespace from_flex
