// Grammars that are built at compile time, on random inputs, by every route, against the oracle.
#include "scanning/templates/template_routes.hpp"

namespace {

enum class mode { code, comment, text };

TEST_CASE("template: no words, space or quotes, and rollback without bound") {
  CTLEX_CHECK_TEMPLATES(rule(0, "ab"), rule(1, "(ab)*c"), rule(2, R"(\0|[\x7e-\x81]{2})"));
}

TEST_CASE("template: JSON") {
  CTLEX_CHECK_TEMPLATES(skip(R"([ \t\r\n]+)"), rule(0, R"([{}\[\]])"), literal(1, ":"), literal(2, ","),
                        literal(3, "true"), literal(4, "null"),
                        rule(5, R"(-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)"),
                        rule(6, R"("([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9A-Fa-f]{4}))*")"));
}

TEST_CASE("template: like C, with long keywords and prefixed strings") {
  CTLEX_CHECK_TEMPLATES(skip(R"(([ \t\n]|\\\r?\n)+)"), skip(R"(/\*([^*]|\*+[^*/])*\*+/)"), skip("//.*"),
                        rule(0, "if"), rule(1, "int"), rule(2, "_Static_assert"), rule(3, "reinterpret_cast"),
                        rule(4, "__builtin_is_constant_evaluated_or_not__"), rule(5, R"([A-Za-z_]\w*)"),
                        rule(6, R"(0x[0-9a-f]+|\d+u?)"), rule(7, R"(\d*\.\d+)"),
                        rule(8, R"((u8|L)?"([^"\\\n]|\\.)*")"), rule(9, R"(L?'([^'\\\n]|\\.)+')"),
                        literal(10, "<<="), literal(11, "->"), literal(12, "..."), rule(13, "[-<=./*]"),
                        rule(14, "[(),;]"), invalid(R"(\d+[g-t]+)"));
}

TEST_CASE("template: like SQL, with keywords in any case and doubled quotes") {
  CTLEX_CHECK_TEMPLATES(ignore_case, skip(R"(\s+)"), skip("--.*"), literal(258, "select"), literal(259, "as"),
                        literal(70'000, "current_timestamp"), rule(260, R"(order\s+by)"),
                        rule(261, R"([a-z_\x80-\xff][\w$\x80-\xff]*)"), rule(262, "[ex]?'([^']|'')*'"),
                        rule(263, R"("([^"]|"")+")"), rule(264, R"(\d+)"), rule(265, "<>|[-<>=,]"));
}

TEST_CASE("template: anchors, and space that is reported") {
  CTLEX_CHECK_TEMPLATES(rule(0, "^#[a-z]+"), rule(1, R"(\bend\b)"), rule(2, "[a-z]+$"), rule(3, "[a-z]+"),
                        rule(4, "^ +"), rule(5, " +"), rule(6, R"(\r?\n)"), rule(7, R"(\B\d|\d\z)"));
}

TEST_CASE("template: trailing context of fixed and varying length, except and shortest") {
  CTLEX_CHECK_TEMPLATES(skip(" +"), rule(0, R"([a-z]+(?= *\())").except("if"), rule(1, R"(\d+(?=\.\.))"),
                        rule(2, "ZX*(?=XY*)"), rule(3, "=(?= *>)"), rule(4, "[a-z]+"), rule(5, R"(\d+\.?)"),
                        rule(6, "(?s)<.*>").shortest(), rule(7, "[(.XY>]"));
}

TEST_CASE("template: modes without a stack, and keywords of each mode") {
  CTLEX_CHECK_TEMPLATES(skip(" +").in_all(), literal(0, "asm").to(mode::text),
                        literal(1, "end").in(mode::text).to(mode::code), literal(2, "If").ignore_case(),
                        literal(3, "both").in_all(), rule(4, "[a-zA-Z]+").in_all(),
                        rule(5, "'[^']*'").in(mode::text));
}

TEST_CASE("template: nested comments and interpolation") {
  CTLEX_CHECK_TEMPLATES(max_depth(4), skip(R"(\s+)"), rule(0, R"(\w+)"), literal(1, "`").push(mode::text),
                        literal(2, "}").pop(), rule(3, R"([^`$]+|\$)").in(mode::text),
                        literal(4, "${").in(mode::text).push(mode::code),
                        literal(5, "`").in(mode::text).pop(),
                        skip(R"(/\*)").in(mode::code, mode::comment).push(mode::comment),
                        skip(R"(\*/)").in(mode::comment).pop(), skip("[^*/]+|[*/]").in(mode::comment));
}

TEST_CASE("template: tags, which windows do not suit") {
  CTLEX_CHECK_TEMPLATES(skip(R"(\s+)"), skip("<!--([^-]|-[^-])*-->"), rule(0, R"(<\w+( +\w+="[^"]*")* *>)"),
                        rule(1, R"(</\w+>)"), rule(2, R"(<\?(a|bb|cc|dd|ee|ff|gg|hh)>)"),
                        rule(3, R"(&(\w+|#\d+);)"), rule(4, "^<<$"), rule(5, R"(<\w(?=/))"),
                        rule(6, "[^<&]+"));
}

TEST_CASE("template: ordered rules and long lookahead") {
  CTLEX_CHECK_TEMPLATES(skip(R"(\s+)"), skip(R"((?s)/\*.*?\*/)").leftmost_first(),
                        rule(0, "[a-z]+(?=::)").leftmost_first(), literal(1, "if"), rule(2, "[a-z]+"),
                        rule(3, R"(\d+(\.(?!\.\d))?)"), rule(4, R"("(\\.|.)*?")").leftmost_first(),
                        rule(5, "[.:]|::").leftmost_first());
}

TEST_CASE("template: UTF-8") {
  CTLEX_CHECK_TEMPLATES(utf8, skip(R"(\p{Zs}+)"), literal(0, "été").ignore_case(),
                        literal(1, "ask").ignore_case(), rule(2, "[a-zA-ZéÉα-ω]+"), rule(3, R"("[^"]*")"),
                        rule(4, "[€😀]"));
}

TEST_CASE("template: Lex's syntax, with modes, anchors and context together") {
  CTLEX_CHECK_TEMPLATES(lex_syntax, define("L", "[a-z]{-}[q]"), skip(R"([ \n]+)").in_all(),
                        rule(0, R"(^"%"{L}+)").push(mode::text), rule(1, "{L}+$").in(mode::text).pop(),
                        rule(2, R"({L}+/" "*"=")").in_all(), rule(3, "let"), rule(4, "{L}+").in_all(),
                        rule(5, R"("="|\d)"));
}

}  // namespace
