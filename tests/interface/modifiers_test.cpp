// The modifiers that change what a rule matches, and trailing context and anchors in rules.
#include "ctlex/ctlex.hpp"
#include "support/catch.hpp"
#include "support/run_time.hpp"
#include "support/text.hpp"

namespace ctlex::test::modifiers {

using all =
    lexer<skip(R"((?s)/\*.*\*/)").shortest(), literal(1, "if").ignore_case(), rule(2, "[a-z]+").except("no"),
          rule(3, "[0-9]+(?=px)"), rule(4, "^#"), invalid("[A-Z]+").except("X").shortest()>;
static_assert(has_kinds<all>("#/*a*/IF/*\n*/no#1px", {4, 1, 2, 2, -1, 3, 2}));

TEST_CASE(".ignore_case() holds for its rule alone") {
  CHECK(tokens_of({literal(1, "if").ignore_case(), rule(2, "[a-z]+"), skip("_x").ignore_case()},
                  "If_XiFs_xifs") == "1<If> 1<iF> 2<s> 2<ifs>");
}

TEST_CASE(".except() takes texts out of the rule's language") {
  CHECK(tokens_of({rule(1, "[a-z]+").except("if|in"), skip(" ")}, "if iffy in") ==
        "1<i> 1<f> 1<iffy> 1<i> 1<n>");
  CHECK(tokens_of({rule(1, "[a-z]+").except("if"), rule(2, "if")}, "if") == "2<if>");
  CHECK(tokens_of({rule(1, "<.*>").except("<.*>.+")}, "<a><b>") == "1<<a>> 1<<b>>");
}

TEST_CASE(".except() is read with the rule's options and definitions") {
  CHECK(tokens_of({rule(1, "[a-z]+").except("if").ignore_case()}, "IF") == "1<I> 1<F>");
  CHECK(tokens_of({ignore_case, rule(1, "[a-z]+").except("if")}, "IF") == "1<I> 1<F>");
  CHECK(tokens_of({rule(1, "(?i)[a-z]+").except("if")}, "IF") == "1<IF>");
  CHECK(tokens_of({define("k", "if"), rule(1, "[a-z]+").except("{k}")}, "if") == "1<i> 1<f>");
  CHECK(tokens_of({lex_syntax, rule(1, "[a*]+").except(R"("a*")")}, "a*") == "1<a> 1<*>");
  CHECK(tokens_of({utf8, rule(1, ".+").except("..")}, "éé") == "1<é> 1<é>");
}

TEST_CASE(".shortest() stops a rule at its first match") {
  CHECK(tokens_of({rule(1, R"((?s)/\*.*\*/)").shortest(), rule(2, "x")}, "/*a*/x/*/\n*/") ==
        "1</*a*/> 2<x> 1</*/\n*/>");
  CHECK(tokens_of({rule(1, "a*").shortest()}, "aa") == "1<a> 1<a>");
  // The rule stops, but the others go on.
  CHECK(tokens_of({rule(1, "a+").shortest(), rule(2, "aab")}, "aaab") == "1<a> 2<aab>");
}

TEST_CASE(".shortest() comes after .except(), however they are chained") {
  CHECK(tokens_of({rule(1, "a+").except("a").shortest()}, "aaaaa") == "1<aa> 1<aa> !<a>");
  CHECK(tokens_of({rule(1, "a+").shortest().except("a")}, "aaaaa") == "1<aa> 1<aa> !<a>");
}

TEST_CASE("trailing context counts toward the longest match but is not consumed") {
  CHECK(tokens_of({"abc", "a(?=bcd)", "[b-d]"}, "abcdabc") == "1<a> 2<b> 2<c> 2<d> 0<abc>");
  CHECK(tokens_of({"(a|b)(?=c)", "[a-c]"}, "bcb") == "0<b> 1<c> 1<b>");
}

TEST_CASE("the token is the longest non-empty head that leaves a context") {
  CHECK(tokens_of({"zx*(?=xy*)", "[xy]"}, "zxxxy") == "0<zxx> 1<x> 1<y>");
  CHECK(tokens_of({"a+(?=a+b)", "[ab]"}, "aaab") == "0<aa> 1<a> 1<b>");
  CHECK(tokens_of({"a*(?=b)", "b"}, "ab") == "0<a> 1<b>");
  CHECK(tokens_of({"a+(?=b*)", "b"}, "aaba") == "0<aa> 1<b> 0<a>");
}

TEST_CASE("trailing context may begin with an anchor") {
  CHECK(tokens_of({R"(a(?=\b-))", R"(a(?=\B.))", R"(a(?=$\n))", R"([^a])"}, "a-aba\n") ==
        "0<a> 3<-> 1<a> 3<b> 2<a> 3<\n>");
}

TEST_CASE("with trailing context, .except() sees the token and .shortest() the whole match") {
  CHECK(tokens_of({rule(1, R"([a-z]+(?=\())").except("if"), rule(2, "[a-z]+|.")}, "if(fn(") ==
        "2<if> 2<(> 1<fn> 2<(>");
  CHECK(tokens_of({rule(1, ".+(?=;)").shortest(), rule(2, ";")}, "ab;") == "1<ab> 2<;>");
  CHECK(tokens_of({rule(1, "[a-z;]+(?=;)").shortest()}, "a;b;") == "1<a> 1<;b> !<;>");
}

TEST_CASE("in a rule, ^ and $ are a line's ends, and \\A and \\z the input's") {
  CHECK(tokens_of({"^a", "a$", "a", skip(R"(\s)")}, "aaa\naa\r\naa\raa") ==
        "0<a> 2<a> 1<a> 0<a> 1<a> 0<a> 2<a> 2<a> 1<a>");
  CHECK(tokens_of({R"(\Aa)", R"(a\z)", "a", skip(R"(\n)")}, "a\na\na") == "0<a> 2<a> 1<a>");
  CHECK(tokens_of({"(?-m)^a", "a", skip(R"(\n)")}, "a\na") == "0<a> 1<a>");
}

TEST_CASE("a word boundary in a rule sees the tokens on each side") {
  CHECK(tokens_of({R"(\bif\b)", R"(\w)", skip(" ")}, "if xif ifx if") ==
        "0<if> 1<x> 1<i> 1<f> 1<i> 1<f> 1<x> 0<if>");
}

}  // namespace ctlex::test::modifiers
