import unittest

import harness
from harness import Result, rows


class TokenizeTest(harness.FileProgramTest):
    file_name = "input.c"
    samples = {
        "tokenize/samples/sample.c": rows("""
            3 'unsigned' unsigned | 3 identifier gcd | 3 '(' ( | 3 'unsigned' unsigned | 3 identifier a
            3 ',' , | 3 'unsigned' unsigned | 3 identifier b | 3 ')' ) | 3 '{' {
            4 'return' return | 4 identifier b | 4 '==' == | 4 integer 0u | 4 '?' ? | 4 identifier a
            4 ':' : | 4 identifier gcd | 4 '(' ( | 4 identifier b | 4 ',' , | 4 identifier a
            4 '%' % | 4 identifier b | 4 ')' ) | 4 ';' ; | 5 '}' }
            6 'const' const | 6 'char' char | 6 '*' * | 6 identifier sign | 6 '=' = | 6 string "π ≈ 3.14"
            6 ';' ;"""),
        "tokenize/samples/sample.json": rows("""
            1 '{' { | 2 string "city" | 2 ':' : | 2 string "Zürich" | 2 ',' ,
            3 string "position" | 3 ':' : | 3 '[' [ | 3 number 47.37 | 3 ',' , | 3 number 8.54
            3 ']' ] | 3 ',' , | 4 string "capital" | 4 ':' : | 4 'false' false
            5 '}' }"""),
        "tokenize/samples/sample.sql": rows(r"""
            2 'select' SELECT | 2 identifier city | 2 ',' , | 2 string 'two\nlines'
            4 'from' from | 4 identifier places | 4 'where' WHERE | 4 identifier height | 4 '>=' >=
            4 decimal 408.5 | 4 'and' AND | 4 identifier city | 4 '<>' <> | 4 string 'Zürich'
            4 ';' ;"""),
    }

    def test_empty_file(self) -> None:
        self.assert_prints("", "")

    def test_scanning_goes_on_after_an_error(self) -> None:
        output = rows("1 identifier a | 2 string \"é\" | 2 error @ | 2 identifier b | 3 error `")
        errors = 'input.c:2:5: no rule matches \'@\'\n"é" @b\n    ^\n'
        self.assertEqual(self.process('a\n"é" @b\n`'), Result(1, output, errors))

    def test_control_and_stray_bytes_are_escaped(self) -> None:
        result = self.process(b'"\x1b[2J\t\0\xe9\xc2\x9b"')
        self.assertEqual(result.output, rows(r'1 string "\x1B[2J\t\x00\xE9\xC2\x9B"'))
        self.assertEqual(result.status, 0)

    def test_an_error_in_a_huge_line_is_shown_in_part(self) -> None:
        errors = self.process(" " * 5000 + "@" + " " * 5000).errors
        self.assertIn("input.c:1:5001: no rule", errors)
        self.assertLess(len(errors), 500)

    def test_a_no_break_space_does_not_join_words_in_silence(self) -> None:
        self.assert_fails(self.process("select\u00a0a", "a.sql"), "a.sql:1:7: <U+00A0> is part of a name")
        self.assertEqual(self.process("select 'a\u00a0b', größe", "a.sql").status, 0)

    def test_choice_of_language(self) -> None:
        self.assertEqual(self.process("true", "a.b.JSON").output, rows("1 'true' true"))
        self.assertEqual(self.process("true", "a.h").output, rows("1 identifier true"))
        self.assert_fails(self.process("true", "a.txt"), "unknown language 'txt'; give c, json or sql")
        self.assertEqual(self.call("json", "a.txt").output, rows("1 'true' true"))


if __name__ == "__main__":
    unittest.main()
