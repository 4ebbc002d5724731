import unittest

import harness
from harness import Result


class CalculatorTest(harness.FileProgramTest):
    samples = {"calculator/sample.calc": "1102.5\n102.5\n"}

    def test_precedence_and_grouping(self) -> None:
        for text, value in [("1 + 2 * 3", "7"), ("(1 + 2) * 3", "9"), ("8 - 2 - 1", "5"), ("8 / 4 / 2", "1"),
                            ("2 ^ 3 ^ 2", "512"), ("-2 ^ 2", "-4"), ("2 ^ -1", "0.5"), ("1 - -.5e1", "6"),
                            ("x = 2\nx = x * x\nx", "4"), ("-0", "0")]:
            with self.subTest(text):
                self.assert_prints(text, value + "\n")

    def test_an_error_has_line_column_and_caret(self) -> None:
        errors = "input:2:7: expected a number, a name or '(', found '*'\n2 * ( * 3)\n      ^\n"
        self.assertEqual(self.process("1\n2 * ( * 3)\n4\n"), Result(1, "1\n", errors))

    def test_a_comment_may_hold_any_bytes(self) -> None:
        self.assertEqual(self.process(b"1 + 2 # caf\xe9 * 3\n4\n")[:2], (0, "3\n4\n"))

    def test_each_error_names_its_cause(self) -> None:
        for text, words in [("(1\n", "1:3: expected ')', found the end of the line"),
                            ("1 2", "1:3: expected the end of the line, found '2'"),
                            ("1 + 12abc", "1:5: malformed number"),
                            ("1 × 2", "1:3: no rule matches '×' (U+00D7)"),
                            ("1\u00a0+ 2", "1:2: no rule matches '<U+00A0>'\n1<U+00A0>+ 2\n ^~~~~~~~\n"),
                            ("x + 1", "1:1: 'x' has no value"),
                            ("1 / 0", "1:3: division by zero"),
                            ("1e999", "1:1: the number is out of range"),
                            ("(-1) ^ .5", "1:6: the value is not a finite number"),
                            ("(" * 100_000, "1:201: nested more than 200 deep"),
                            ("2^-" * 100_000, ": nested more than 200 deep")]:
            with self.subTest(words):
                self.assert_fails(self.process(text), words)


if __name__ == "__main__":
    unittest.main()
