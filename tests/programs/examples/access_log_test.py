import csv
import io
import itertools
import unittest

import harness

HEADING = "address,time,method,path,status,size\r\n"
ROWS = """\
"192.0.2.7","03/Mar/2025:09:15:02 +0000","GET","/index.html",200,5120
"2001:db8::1","03/Mar/2025:09:15:04 +0000","POST","/café?a=1,2",302,0
"198.51.100.20","03/Mar/2025:09:16:40 +0000","HEAD","/",304,
""".replace("\n", "\r\n")


def line(address: str = "a", time: str = "t", path: str = "/") -> str:
    return f'{address} - - [{time}] "GET {path} HTTP/1.1" 200 1\n'


class AccessLogTest(harness.FileProgramTest):
    samples = {"access_log/sample.log": HEADING + ROWS}

    def cells(self, text: str) -> list[str]:
        return list(csv.reader(self.process(text).output.splitlines()))[1]

    def test_an_empty_log_has_only_the_heading(self) -> None:
        self.assert_prints("", HEADING)

    def test_a_bad_line_is_reported_and_the_rest_go_on(self) -> None:
        result = self.process(line("first") + "\n\x1b[2Jnonsense\n" + line("last"))
        self.assert_fails(result, r"line 3 is not in the Common Log Format: \x1B[2Jnonsense")
        self.assertEqual([row[0] for row in csv.reader(result.output.splitlines())][1:], ["first", "last"])

    def test_a_blank_line_is_no_mistake(self) -> None:
        self.assertEqual(self.process(" \t\n" + line("a")), self.process(line("a")))

    def test_quotes_and_commas_stay_in_their_cell(self) -> None:
        self.assertEqual(self.cells(line('a",b', path=r"/\",x")), ['a",b', "t", "GET", r"/\",x", "200", "1"])

    def test_a_formula_stays_text(self) -> None:
        for formula in "=1+1", "+1", "-1", "@SUM(A1)", "\uff1d1":
            self.assertEqual(self.cells(line(formula, " " + formula, formula))[:4],
                             ["'" + formula, "' " + formula, "GET", "'" + formula])

    def test_any_request_is_taken(self) -> None:
        for request, method, path in [("-", "", "'-"), ("", "", ""), ("quit", "", "quit"),
                                      (r"\x16\x03\x01", "", r"'\x16\x03\x01"),
                                      (r"\x03 \"a\\", "", r"'\x03 \"a\\"),
                                      ("M-SEARCH * HTTP/1.1", "M-SEARCH", "*"),
                                      ("get /a b HTTP/1.0", "get", "/a b"),
                                      ("OPTIONS / RTSP/1.0", "OPTIONS", "/"),
                                      ("-A1 /", "'-A1", "/")]:
            with self.subTest(request):
                self.assertEqual(self.cells(f'a - - [t] "{request}" 400 7 "-" "b"\n'),
                                 ["a", "t", method, path, "400", "7"])

    def test_no_formula_appears_where_a_spreadsheet_splits_at_semicolons(self) -> None:
        texts = ["".join(each) for each in itertools.product([*";=+-@,a\t", r"\""], repeat=3)]
        log = "".join(line(text.replace("\t", ""), text, "/" + text) for text in texts if text.strip())
        result = self.process(log + line(";\"=1", "; =1", "/a;=1+1;"))
        self.assertEqual(result.status, 0, result.errors)
        for delimiter in ",;\t":
            rows = list(csv.reader(io.StringIO(result.output, newline=""), delimiter=delimiter))
            self.assertEqual(len(rows), log.count("\n") + 2)
            self.assertFalse({cell.strip()[:1] for row in rows for cell in row} & set("=+-@"))

    def test_only_a_semicolon_that_could_start_a_formula_is_escaped(self) -> None:
        self.assertEqual(self.cells(line(path="/a;id=1;=1+1;"))[3], r"/a;id=1\x3B=1+1\x3B")

    def test_a_bad_line_shows_an_invisible_character(self) -> None:
        self.assert_fails(self.process(line().replace(" 200", "\u00a0200")), '"<U+00A0>200')


if __name__ == "__main__":
    unittest.main()
