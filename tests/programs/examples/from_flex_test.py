import os
import random
import re
import shutil
import subprocess
import unittest
from pathlib import Path

import harness

SAMPLE = (harness.EXAMPLES / "from_flex/sample.l").read_text()
FEATURES = Path(__file__).with_name("features.l")

DRIVER = """
#include "spec.hpp"
#include <ctlex/io.hpp>
#include <cstdio>
int main(int, char** argv) {
  const std::string text = ctlex::read_file(argv[1]);
  for (auto token : flex_input::lexer::tokenize(text)) {
    if (!token.is_error()) std::printf("%d %zu\\n", static_cast<int>(token.kind), token.text.size());
  }
}
"""


class FromFlexTest(harness.FileProgramTest):
    samples: dict[str, str] = {}

    def run_tool(self, *command: str) -> str:
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, errors="replace")
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def build(self, header: str, program: str) -> None:
        (self.folder / "spec.hpp").write_text(header)
        (self.folder / "main.cpp").write_text(program)
        self.run_tool(os.environ["CXX"], "-std=c++20", "-Wall", "-Wextra", "-Wpedantic", "-Werror",
                      "-trigraphs", f"-I{harness.EXAMPLES.parent / 'include'}", "main.cpp", "-o", "ours")

    def rule_for(self, action: str, prologue: str = "") -> tuple[str, str]:
        """The rule that it writes, and what it lists."""
        result = self.process(f"%x S\n%{{\n{prologue}\n%}}\n%%\nfirst f();\nx {action}\n")
        self.assertEqual(result.status, 0, result.errors)
        return re.findall(r'ctlex::(.*R"\(x\)".*),', result.output)[0], result.errors

    def test_samples_however_they_are_saved(self) -> None:
        plain = self.process(SAMPLE)
        self.assertIn('skip(R"("(*")").in(mode::INITIAL, mode::COMMENT).push(mode::COMMENT),', plain.output)
        self.assertIn("ctlex::ignore_case", plain.output)
        self.assertIn("// { yylval.number = atoi(yytext); return NUMBER; }", plain.output)
        self.assertEqual((plain.status, plain.errors), (0, ""))
        for encoding in "utf-8-sig", "utf-16", "utf-32":
            self.assertEqual(self.process(SAMPLE.replace("\n", "\r\n").encode(encoding)), plain)

    @unittest.skipUnless(shutil.which("flex"), "flex is not installed")
    def test_the_lexer_gives_the_tokens_of_flex(self) -> None:
        spec = FEATURES.read_text()
        header = self.process(spec).output
        self.build(header, DRIVER)
        self.run_tool("flex", "-o", "theirs.cpp", str(FEATURES))
        self.run_tool(os.environ["CXX"], "-w", "theirs.cpp", "-o", "theirs")
        lines = spec.splitlines()
        ids = [re.findall(r"note\((\d+)", "".join(lines[int(line) - 1:]))[0]
               for line in re.findall(r"^  line_(\d+),", header, re.MULTILINE)]
        pieces = [*'#;\n\n  @axy!."\\<>', "0xF", "0B1", "12", "..", "AZ!", "az!", "TypeDef ", "class ",
                  "(*", "*)", "*)", "@ax", "@y", "<a>"]
        text = "".join(random.Random(1).choices(pieces, k=20_000))
        (self.folder / "text").write_text(text)
        theirs = self.run_tool("sh", "-c", "./theirs <text").splitlines()
        tokens = map(str.split, self.run_tool("./ours", "text").splitlines())
        ours = [f"{ids[int(kind) - 2]} {size}" for kind, size in tokens]  # after kind::end and kind::error
        self.assertTrue(ours == theirs)
        self.assertEqual({line.split()[0] for line in theirs}, set(ids))

    def test_a_change_that_an_action_always_makes_goes_into_the_rule(self) -> None:
        for action, ending in [("BEGIN S;", 'skip(R"(x)").to(mode::S)'),
                               ("{ if (a) b(); else { c(); } { BEGIN(S); } return 1; }", ".to(mode::S)"),
                               ("{ for (;;) { break; } BEGIN(INITIAL); }", ".to(mode::INITIAL)"),
                               ("yy_push_state(S, yyscanner);", ".push(mode::S)"),
                               ('{ /* BEGIN(S); */ f("BEGIN"); yy_pop_state(yyscanner); }', ".pop()")]:
            with self.subTest(action):
                rule, listed = self.rule_for(action)
                self.assertTrue(rule.endswith(ending), rule)
                self.assertEqual(listed, "")

    def test_any_other_change_is_listed(self) -> None:
        helpers = "#define FAIL() return 1\n#define GO(s) BEGIN(s)\nvoid go(void) { GO(S); }"
        for action in ["if (a) BEGIN(S);", "if (a) f(); else BEGIN(S);", "{ if (a) return 1; BEGIN(S); }",
                       "{ if (a) FAIL(); BEGIN(S); }", "{ BEGIN(S); if (a) BEGIN(0); }", "BEGIN(saved);",
                       "BEGIN(S + 1);", "{\n#if A\nBEGIN(S);\n#endif\n}", "while (a) { BEGIN(S); }",
                       "if (a) GO(S);", "GO(a ? S : 0);", "{ old = yy_top_state(); BEGIN(S); }",
                       "{ go(); BEGIN(S); }", "{ if (a) break; BEGIN(S); }", "{ old = YY_START; BEGIN(S); }"]:
            with self.subTest(action):
                rule, listed = self.rule_for(action, helpers)
                self.assertTrue(rule.endswith('R"(x)")') and rule.startswith("rule"), rule)
                self.assertRegex(listed, r"input:(9|11): (BEGIN: .*set_mode|GO: it changes the mode)")

    def listed_names(self, spec: str) -> list[str]:
        result = self.process(spec)
        self.assertEqual(result.status, 0, result.errors)
        return [line.split(": ")[1] for line in result.errors.splitlines()]

    def test_a_macro_that_only_wraps_a_change_is_carried(self) -> None:
        for action, macro, change in [("yybegin(S);", "OTHER", "to(mode::S)"),
                                      ("GO(S);", "GO(s) BEGIN(s)", "to(mode::S)"),
                                      ("GO S;", "GO BEGIN", "to(mode::S)"),
                                      ("GO;", "GO ((void) (BEGIN (S)))", "to(mode::S)"),
                                      ("BEGIN(TEXT);", "TEXT S", "to(mode::S)"),
                                      ("GO(TIAL);", "GO(s) BEGIN(INI ## s)", "to(mode::INITIAL)"),
                                      ("{ GO(S) }", "GO(s) { BEGIN((s)); }", "to(mode::S)"),
                                      ("GO(1, S);", "GO(a, b) PUSH(b, yyscanner)\n"
                                       "#define PUSH(...) yy_push_state(__VA_ARGS__)", "push(mode::S)"),
                                      ("GO();", "GO() do { \\\n yy_pop_state(); } while (0)", "pop()")]:
            with self.subTest(action):
                self.assertEqual(self.rule_for(action, f"#undef GO\n#define {macro}"),
                                 (f'skip(R"(x)").{change}', ""))

    def test_any_other_macro_is_listed(self) -> None:
        for prologue in ["#define GO(s) f(); BEGIN(s)", "#define GO(s) if (a) BEGIN(s)",
                         "#define GO(s) do { BEGIN(s); } while (f())", "#define GO(s) GO(BEGIN(s) s)",
                         "#ifdef A\n#define GO(s) BEGIN(s)\n#endif", "void GO(int s) { BEGIN(s); }",
                         "#define GO(s) BEGIN(0)\n#undef GO\n#define GO(s) BEGIN(s)"]:
            with self.subTest(prologue):
                rule, listed = self.rule_for("GO(S);", prologue)
                self.assertTrue(rule.endswith('R"(x)")'), rule)
                self.assertRegex(listed, "(?s)BEGIN: no rule.*GO: it changes the mode")

    def test_a_carried_macro_is_listed_for_its_other_uses(self) -> None:
        spec = "%x S\n%{\n#define GO() BEGIN(S)\n%}\n%%\na GO();\n"
        self.assertEqual(self.listed_names(spec + "b if (c) GO();\n"), ["BEGIN", "GO"])
        self.assertEqual(self.listed_names(spec + "%%\nvoid f() { GO(); }\n"), ["BEGIN"])

    def test_a_change_stays_in_the_action_if_other_code_could_tell(self) -> None:
        for prologue in ["#define YY_USER_ACTION f(YY_START);", "#define YY_USER_ACTION if (a) return 1;",
                         "#define YY_USER_ACTION BEGIN(0);", "#define RETRY goto again"]:
            with self.subTest(prologue):
                self.assertNotIn(".to", self.rule_for("{ again: f(); BEGIN(S); }", prologue)[0])

    def test_the_names_of_the_manual_are_listed(self) -> None:
        names = """ECHO YY_BREAK YY_AT_BOL YY_CURRENT_BUFFER YY_DECL YY_FATAL_ERROR YY_FLUSH_BUFFER
            YY_NUM_RULES YY_BUF_SIZE YY_EXTRA_TYPE YYLMAX YYText FLEX_SCANNER yy_act yy_create_buffer
            yy_delete_buffer yy_flex_debug yy_flush_buffer yy_set_interactive yy_hold_char yyalloc yybegin
            yyextra yyget_lineno yyin yylex yylex_destroy yylineno yyout yyreject yystart yyterminate
            YY_NEW_FILE yywrap lineno switch_streams LexerInput""".split()
        self.assertEqual(self.listed_names("%%\n" + "".join(f"a {name}();\n" for name in names)), names)

    def test_only_what_needs_work_is_listed(self) -> None:
        self.assertEqual(self.listed_names(
            '%option 8bit nodebug nonoyywrap noyyalloc prefix="my" main reentrant nonodebug\n%%\n'
            "a { yylval = yytext[0] == yyleng; lineno++; s.input(); myself(); }\n"
            "b { yytext[f(x[1])] = 0; this->yy_pop_state(); myrestart(f); ECHO; ECHO; }\n"
            " %{\n#ifdef A\n %}\n /* a comment */\n"),
            ["%option prefix", "%option main", "%option reentrant", "%option debug", "yytext", "yy_pop_state",
             "myrestart", "ECHO", "code between rules"])
        self.assertEqual(self.listed_names("%option unheard-of\n%%\n"), ["%option unheard-of"])

    def test_a_hook_that_scan_cannot_place_says_so(self) -> None:
        self.assertIn("runs on into the next", self.rule_for(";", "#define YY_BREAK")[1])
        self.assertNotIn("runs on", self.rule_for(";", "#define YY_BREAK f(); break;")[1])
        self.assertIn("only for the rules after it",
                      self.process("%%\na ;\n%{\n#define YY_USER_ACTION f();\n%}\nb ;\n").errors)

    def test_a_rule_may_follow_a_scope_s_brace(self) -> None:
        output = self.process("b c\n%x A\n%%\n<A>{{b} ;\n}d ;\n<A>{b}e ;\n").output
        self.assertEqual(re.findall(r"skip(.*),", output),
                         ['(R"({b})").in(mode::A)', '(R"(d)")', '(R"({b}e)").in(mode::A)'])

    def test_modes_get_distinct_names(self) -> None:
        output = self.process("%x a-b a_b c-_d c_-d\n%%\n").output
        self.assertIn("  a_b_,\n  a_b,\n  c__d,\n  c__d_,\n", output)

    def test_what_a_rule_cannot_do_is_listed_with_its_counterpart(self) -> None:
        result = self.process("%option yylineno\n%%\na REJECT;\n"
                              "b {\n unput('a');\n yyless(1); s.input(); }\nc*/d f();\n")
        self.assertEqual(result.status, 0)
        self.assertEqual(result.errors.splitlines(), [
            "input:1: %option yylineno: use ctlex::locate, or a ctlex::locator",
            "input:3: REJECT: use .except(), or trailing context",
            "input:5: unput: seek() back, or use a second cursor on the new text",
            "input:6: yyless: call the cursor's seek(token.offset + n), and shorten token.text",
            "input:7: an empty token: it counts only if the rule changes the mode; if the action needs it, "
            "add a .to() for another mode"])
        self.assertIn("//   line 3: REJECT: ", result.output)

    def test_the_code_around_the_rules_is_not_lost(self) -> None:
        result = self.process("%{\n#undef YY_INPUT\n#define YY_USER_INIT f();\n#define BACK() yyless(0)\n"
                              "void enter(int s) { yy_push_state(s); }\n%}\n%%\n  if (held) return held;\n"
                              "a BACK();\nb yyleng -= yyleng == 1;\nc* f();\n"
                              "%%\nint yywrap() { return 1; }\n")
        self.assertEqual([line.split(": ")[1] for line in result.errors.splitlines()],
                         ["YY_USER_INIT", "yyless", "yy_push_state", "BACK", "yyleng", "yywrap"])
        self.assertRegex(result.output, r"in\) \{\n  // +if \(held\) return held;")
        self.assertIn("max_depth", result.output)

    def test_only_trailing_context_makes_an_empty_token(self) -> None:
        result = self.process('%x S\n%%\n<S>a* BEGIN(0);\n<S>""/b { if (c) BEGIN(0); }\n')
        self.assertNotIn("allow_empty", result.output)
        self.assertIn('R"(""/b)").in(mode::S).to(mode::INITIAL),', result.output)
        self.assertIn("input:4: an empty token needs a change of mode", result.errors)

    def test_no_rule_is_skipped_if_every_match_runs_code(self) -> None:
        self.assertTrue(self.rule_for(";")[0].startswith("skip"))
        for prologue in "#define YY_USER_ACTION f();", "#define YY_BREAK break;", "void f() { yymore(); }":
            self.assertTrue(self.rule_for(";", prologue)[0].startswith("rule"), prologue)
        for option, name in ("pre-action", "YY_USER_ACTION"), ("post-action", "YY_BREAK"):
            self.assertRegex(self.process(f'%option {option}="f();"\n%%\na ;\n').output,
                             f"(?s)rule.kind::line_3.*// {name}\n")

    def test_the_option_i_ignores_case(self) -> None:
        self.assertNotIn("ignore_case", self.process("%%\na f();\n").output)
        self.assertIn("ignore_case", self.call("-i", "input").output)

    def test_patterns_and_actions_stay_text(self) -> None:
        spec = (b'%x EOF int int_\n%%\n[)"]  f(); // \\\n")~"|[)"]x  g(); // ??/\n[?]??-\xe9\x01\\\\  {\n'
                b'#error injected \\ \n \x1b[2J \xe2\x80\xae */ }\n'
                b'<EOF,int>"*/"\t|\n<int_><<EOF>>\tBEGIN(int);\n')
        name = "a\n#error injected\\"
        result = self.process(spec, name)
        self.assertEqual(result.status, 0, result.errors)
        self.assertNotRegex(result.output, "[\x1b\u202e]")
        self.build(result.output, r"""#include <cstdio>
            #include "spec.hpp"
            int main() {
              using namespace a_error_injected;
              lexer::cursor in{"\")~?-\351\1\\"};
              for (const kind each : {kind::line_3, kind::line_4, kind::line_5})
                if (in.next().kind != each) return 1;
              return scan(in);
            }""")
        self.run_tool("./ours")

    def test_a_file_that_it_cannot_read_gets_the_line_and_the_cause(self) -> None:
        for spec, words in [("", "1:1: the file has no line with %%"),
                            ("%x A\u00a0B\n%%\n", "1:5: '<U+00A0>' cannot stand here"),
                            ("\u00a0\n%%\n", "a directive or %%, found '<U+00A0>'"),
                            ("%x 1a\n%%\n", "1:4: a start condition's name is a letter"),
                            ('%x A="b"\n%%\n', "1:5: only an option takes a value"),
                            ("\n%{\nint a;\n%%\n", "2:1: this %{ has no %}"),
                            ("/* a\n%%\n", "1:1: this comment is never closed"),
                            ("%bad\n%%\n", "1:1: flex has no such directive"),
                            ("a\n%%\n", "1:1: this name has no pattern"),
                            ("%x A A\n%%\n", "1:6: this start condition is declared twice"),
                            ("%%\n<B>a ;\n", "2:2: no %s or %x declares"),
                            ("%%\n<*>{\na ;\n", "2:4: this scope is never closed"),
                            ("%%\na ;\n}\n", "3:1: this } closes no scope"),
                            ("%%\na ;\nb { f();\n", "3:3: the file ends before"),
                            ('%%\na"b ;\n', "2:2: this quote is not closed"),
                            ("%%\na[b ;\n", "2:2: this class is not closed"),
                            ("%%\na ;\nb{c} ;\n", "3:2: undefined name"),
                            ("d a[z-a]\n%%\n{d} ;\n", "1:5: range out of order"),
                            ("d a\nd b\n%%\n{d} ;\n", "2:1: name defined twice")]:
            with self.subTest(spec):
                result = self.process(spec)
                self.assert_fails(result, words)
                self.assertEqual(result.output, "")


if __name__ == "__main__":
    unittest.main()
