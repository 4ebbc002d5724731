import unittest

import harness
from harness import Result

SETTINGS = """\
server.masks = [integer 255, integer 15, [integer -1]]
server.port = integer 8080
server.timeout = real 2.5
server.tls.enabled = boolean true
title = string "Café"
"""

# The text, the place and message, and the marks under the text's last line.
MISTAKES = [
    ("port 80", "1:6: expected '=', found '80'", "     ^~"),
    ("port =\n", "1:7: expected a value or '[', found the end of the line", "      ^"),
    ("port", "1:5: expected '=', found the end of the input", "    ^"),
    ("port == 80", "1:7: expected a value or '[', found '='", "      ^"),
    ("= 80", "1:1: expected a key, found '='", "^"),
    ("host = local", "1:8: expected a value or '[', found 'local'", "       ^~~~~"),
    ("on = True", "1:6: expected a value or '[', found 'True'", "     ^~~~"),
    ("a = 1 b = 2", "1:7: expected the end of the line, found 'b'", "      ^"),
    ("a = 1,", "1:6: expected the end of the line, found ','", "     ^"),
    ("[server\n", "1:8: expected ']', found the end of the line", "       ^"),
    ("[]", "1:2: expected a key, found ']'", " ^"),
    ("a. = 1", "1:4: expected a key, found '='", "   ^"),
    ("a = [1 2]", "1:8: expected ',' or ']', found '2'", "       ^"),
    ("a = [1,,]", "1:8: expected a value or '[', found ','", "       ^"),
    ("a = [1\nb = 2", "2:1: expected ',' or ']', found 'b'", "^"),
    ("a = [1", "1:7: the input ends with something still open", "      ^"),
    ('a = "b', "1:5: unclosed string", "    ^~"),
    ('a = "C:\\dir"', "1:5: malformed escape", "    ^~~~~~~~"),
    ("a = 1.2.3", "1:5: malformed number", "    ^~~~~"),
    ("a = 9223372036854775808", "1:5: the integer does not fit 64 bits", "    ^" + "~" * 18),
    ("a: 1", "1:2: no rule matches ':'", " ^"),
    ("a = \u22121", "1:5: no rule matches '\u2212' (U+2212)", "    ^"),
    ("[t]\na = 1\na = 2", "3:1: t.a is set twice", "^"),
]


class ConfigTest(harness.FileProgramTest):
    samples = {"config/sample.toml": SETTINGS}

    def test_each_mistake_has_a_place_a_cause_and_a_caret(self) -> None:
        for text, message, marks in MISTAKES:
            with self.subTest(text):
                errors = f"input:{message}\n{text.splitlines()[-1]}\n{marks}\n"
                self.assertEqual(self.process(text), Result(1, "", errors))

    def test_deep_lists_are_refused(self) -> None:
        self.assert_fails(self.process("a = " + "[" * 100_000), "1:69: lists nest at most 64 deep")

    def test_a_string_stays_text(self) -> None:
        self.assert_prints(r'a = "\u001b[2J\n"', r'a = string "\x1B[2J\n"' + "\n")


if __name__ == "__main__":
    unittest.main()
