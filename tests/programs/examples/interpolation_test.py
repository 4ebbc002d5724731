import unittest

import harness

OUTLINE = """\
name bill
symbol =
open "
  text Café:\x20
  open ${
    name price
    symbol (
    open {
      name cups
      symbol :
      number 2
    close }
    symbol ,
    open "
      text à\x20
      open ${
        name size
      close }
    close "
    symbol )
  close }
  text $
close "
"""


class InterpolationTest(harness.FileProgramTest):
    samples = {"interpolation/sample.txt": OUTLINE}

    def test_comments_nest(self) -> None:
        self.assert_prints("a /*/ /** b **/ } */ / c", "name a\nsymbol /\nname c\n")

    def test_a_string_holds_no_comment_and_escapes_hold_no_code(self) -> None:
        self.assert_prints(r'"/* \${a} \""', 'open "\n  text /* \\${a} \\"\nclose "\n')

    def test_unbalanced_input(self) -> None:
        for text, words in [("/* /* */", "1:9: the input ends with something still open"),
                            ('"${a', "1:5: the input ends with something still open"),
                            ("{}}", "1:3: nothing to close"),
                            ("{" * 33, "1:33: nested too deep"),
                            ("/*" + " /*" * 32, "1:97: nested too deep"),
                            ("a\u00a0b", "1:2: no rule matches '<U+00A0>'"),
                            ("a \U0001F600", "1:3: no rule matches '\U0001F600' (U+1F600)"),
                            ("a ?", "1:3: no rule matches '?'")]:
            with self.subTest(text):
                self.assert_fails(self.process(text), words)


if __name__ == "__main__":
    unittest.main()
