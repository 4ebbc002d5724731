import unittest

import compare_with_tokenize
import harness
from harness import rows


class PythonTokensTest(harness.FileProgramTest):
    samples = {"python/sample.py": rows(r'''
        1:1 NAME def | 1:5 NAME größe | 1:10 OP ( | 1:11 NAME radius | 1:17 OP : | 1:19 NAME float | 1:24 OP )
        1:26 OP -> | 1:29 NAME float | 1:34 OP : | 1:35 NEWLINE \n
        2:1 INDENT \t | 2:5 STRING """The area of a circle,\n    with "π" cut short.""" | 3:27 NEWLINE \n
        4:5 NAME return | 4:12 OP ( | 4:13 NUMBER 3.141_592 | 4:24 COMMENT # brackets join lines | 4:45 NL \n
        5:13 OP * | 5:15 NAME radius | 5:21 OP ** | 5:23 NUMBER 2 | 5:24 OP ) | 5:25 NEWLINE \n
        6:1 NL \n | 7:1 NL \n | 8:1 DEDENT | 8:1 NAME print | 8:6 OP ( | 8:7 STRING f"{größe(2):.1f}"
        8:24 OP ) | 8:25 NEWLINE \n | 9:1 ENDMARKER''').replace(r"\t", "    ")}

    def test_corners_agree_with_tokenize(self) -> None:
        for text in ["", "a", "# a", "if a:\n  b", "if a:\n\tif b:\n\t\tc\n  # d\n\n\te\nf\n",
                     "if a:\n  b\n\f\n\fc\n", "a = 1 + \\\n  2\n", "'a\\\nb'\n", "'''a''' '''''b\\''''\n",
                     'Rb"\\"" """"""\n', "1if 0x_f else 1.e-3j, 1..real, 0_0\n",
                     "a[...] //= (b := c) != d\n", "if a:\n  b\n  # c", "a\n  "]:
            with self.subTest(text):
                self.assertIsNone(compare_with_tokenize.first_difference(text, self.process(text).output))

    def test_the_comparison_sees_a_difference(self) -> None:
        output = self.process("a b\n").output
        for other in "a  b\n", "a c\n", "a b\n\n":
            self.assertIsNotNone(compare_with_tokenize.first_difference(other, output))

    def test_each_error_names_its_cause(self) -> None:
        for text, words in [("if a:\n    b\n  c\n", "3:3: no outer block has this indentation"),
                            ("a = (1,\n", "1:5: this bracket is never closed"),
                            ("a = (1]\n", "1:7: this bracket has no opening one"),
                            ("é = r'a\n'\n", "1:5: this string is never closed"),
                            ('"""a"\n', '1:1: this string is never closed'),
                            ("a\u00a0= 1\n", "1:2: no rule matches '<U+00A0>'"),
                            ("a = €\n", "1:5: no rule matches '€' (U+20AC)")]:
            with self.subTest(text):
                self.assert_fails(self.process(text), words)


if __name__ == "__main__":
    unittest.main()
