import unittest

import harness


class BisonParserTest(harness.FileProgramTest):
    samples = {"bison/sample.let": "push 20\nstore celsius\n"
                                   "load celsius\npush 9\nmultiply\npush 5\ndivide\npush 32\nadd\nprint\n"}

    def test_the_end_token_ends_the_parse(self) -> None:
        self.assert_prints("", "")
        self.assert_fails(self.process("print 1"), "1:8: syntax error, unexpected end of file")

    def test_a_keyword_is_not_the_start_of_a_name(self) -> None:
        self.assert_prints("let letter = -(1 - 2);", "push 1\npush 2\nsubtract\nnegate\nstore letter\n")

    def test_bison_knows_the_kinds(self) -> None:
        words = "2:5: syntax error, unexpected number, expecting name"
        self.assert_fails(self.process("\nlet 1"), words)

    def test_an_error_token_is_invalid_to_bison(self) -> None:
        self.assert_fails(self.process("print 1;\0"), r"1:9: no rule matches '\x00'")
        self.assert_fails(self.process("print\u00a01;"), "1:6: no rule matches '<U+00A0>'")


if __name__ == "__main__":
    unittest.main()
