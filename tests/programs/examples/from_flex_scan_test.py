"""Runs the scan() that from_flex writes beside flex's yylex(), with the same actions."""

import os
import random
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import harness

SPECS = sorted(Path(__file__).with_name("flex_specs").glob("*.l"))
DEEPEST = 4096

# A name gets its counterpart only if from_flex lists it, so that what it leaves out does not compile.
COUNTERPARTS = {
    "BEGIN": "(next) in.set_mode(next)",
    "YY_START": " in.mode()",
    "yy_push_state": "(next) push_mode(in, next)",
    "yy_pop_state": "() pop_mode(in)",
    "yy_top_state": "() top_mode(in)",
    "ECHO": " echo(token)",
    "yyterminate": "() return 0",
}

OUR_MAIN = """
#include <iostream>
#include <iterator>
#include <string>
#define yytext std::string(token.text).c_str()
#define yyleng static_cast<int>(token.text.size())
%s
template <class Cursor>
void run(int (*scan)(Cursor&)) {
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  Cursor in{text};
  while (const int kind = scan(in)) std::printf("<%%d>", kind);
}
int main(int, char** argv) {
%s
}
"""

THEIR_MAIN = '%%\nint main() { while (const int kind = yylex()) printf("<%d>", kind); }\n'


def convert_and_finish(spec: Path) -> str:
    """Does what a user would: moves the C over, and takes the actions out of their comments."""
    done = subprocess.run([os.environ["EXAMPLE"], spec], capture_output=True, text=True, check=True)
    listed = re.findall(r":\d+: (\w+): ", done.stderr)
    code = "".join(re.findall(r"^%\{\n(.*?)^%\}", spec.read_text(), re.MULTILINE | re.DOTALL))
    code += "".join(f"#define {name}{rest}\n" for name, rest in COUNTERPARTS.items() if name in listed)
    head, start, body = done.stdout.replace("#pragma once", "").partition("inline int scan(")
    modes = "using enum mode;\n" if "enum class mode" in head else ""
    forgotten = "".join(f"#undef {name}\n" for name in re.findall(r"#define (\w+)", code))
    return head + modes + code + start + re.sub(r"(?m)^( +)// ", r"\1", body) + forgotten


@unittest.skipUnless(shutil.which("flex"), "flex is not installed")
class ScanTest(unittest.TestCase):
    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        """All the converted scanners are one program, which compiles sooner than one for each."""
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.folder = Path(folder.name)
        calls = [f'if (std::string(argv[1]) == "{spec.stem}") run({spec.stem}_l::scan);' for spec in SPECS]
        (cls.folder / "ours.cpp").write_text(
            OUR_MAIN % ("".join(map(convert_and_finish, SPECS)), "\n".join(calls)))
        compiler = os.environ["CXX"]
        commands = [[compiler, "-std=c++20", "-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-Werror",
                     f"-I{harness.EXAMPLES.parent / 'include'}", "ours.cpp", "-o", "ours"]]
        for spec in SPECS:
            # flex takes the name in-quote, but then writes a macro for it that no compiler takes.
            (cls.folder / spec.name).write_text(spec.read_text().replace("in-quote", "in_quote") + THEIR_MAIN)
            commands += [["flex", "-w", "-o", "theirs.cpp", spec.name],
                         [compiler, "-w", "theirs.cpp", "-o", spec.stem]]
        for command in commands:
            subprocess.run(command, cwd=cls.folder, check=True)

    def run_program(self, text: str, *command: str) -> harness.Result:
        done = subprocess.run(command, input=text, cwd=self.folder, capture_output=True, encoding="utf-8",
                              timeout=60)
        return harness.Result(done.returncode, done.stdout, done.stderr)

    def ours(self, spec: str, text: str) -> harness.Result:
        return self.run_program(text, "./ours", spec)

    def as_flex(self, spec: str, text: str) -> harness.Result:
        ours, theirs = self.ours(spec, text), self.run_program(text, f"./{spec}")
        self.assertEqual((ours.status, ours.output), (theirs.status, theirs.output), repr(text[-200:]))
        return ours

    def test_deep_nesting(self) -> None:
        for opening, closing in ("[", "]"), ("(", ")"):
            for depth in 255, 256, 1000, DEEPEST - 1:
                result = self.as_flex("nesting", opening * depth + "a ; b\n" + closing * depth)
                self.assertEqual(result.output, "word a\n<1>end\n")

    def test_deeper_nesting_stops_with_a_message(self) -> None:
        for opening in "[(":
            result = self.ours("nesting", "a" + opening * DEEPEST + opening + "b")
            self.assertEqual(result[:2], (2, "word a\n<1>"))
            self.assertIn("nested too deep", result.errors)

    def test_a_pop_too_many_stops_with_a_message(self) -> None:
        for closing in "])":
            self.assertRegex(self.as_flex("nesting", f"[]\n{closing}a").errors, r":2:\d: nothing to close")

    def test_a_push_may_be_open_at_the_end(self) -> None:
        self.assertEqual(self.as_flex("nesting", "[[ ").output, "end\n")
        self.assertEqual(self.as_flex("nesting", "<<ab").output, "abopen quote\n")

    def test_an_end_action_that_does_not_return_is_followed_by_the_next(self) -> None:
        output = self.as_flex("nesting", "<<" + "{" * (DEEPEST - 1)).output
        self.assertEqual(output, "open comment\n" * (DEEPEST - 1) + "open quote\n")

    def test_an_end_action_on_which_flex_would_hang_stops_with_a_message(self) -> None:
        result = self.ours("endless_end", "a")
        self.assertEqual(result[:2], (2, "a"))
        self.assertIn("an <<EOF>> action runs again and again", result.errors)

    def test_no_rule_matches_at_the_end(self) -> None:
        self.assertEqual(self.as_flex("end_at_no_length", "~c ").output, "ctail\n")

    def test_the_user_action_does_not_run_for_an_open_push(self) -> None:
        self.assertEqual(self.as_flex("user_action", 'ab"cd').output, "0+2 2+1 3+2 ")

    def test_an_own_break_runs_after_an_empty_action(self) -> None:
        self.assertEqual(self.as_flex("own_break", "a  b").output, "a 0\nb 3\n")

    def test_without_the_default_rule_an_unmatched_character_is_shown(self) -> None:
        errors = self.as_flex("user_action_reads_mode", "a\u00a0").errors
        self.assertIn("1:2: no rule matches\na<U+00A0>", errors)

    def test_without_rules_the_input_is_copied(self) -> None:
        self.assertEqual(self.as_flex("no_rules", "a\0é\n").output, "a\0é\n")

    def test_random_texts(self) -> None:
        choices = random.Random(1)
        for spec, pieces in [("nesting", [*"[[[]()(;\n{}}}?a #", "<<", ">>"]),
                             ("user_action", [*'aa""" \n]']),
                             ("user_action_reads_mode", [*'aaa""""!']), ("own_break", [*"a !?1#\n"]),
                             ("end_at_no_length", [*"~~ abc"])]:
            with self.subTest(spec):
                for size in range(60):
                    self.as_flex(spec, "".join(choices.choices(pieces, k=size // 2)))


if __name__ == "__main__":
    unittest.main()
