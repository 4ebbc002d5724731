import json
import random
import re
import statistics
import unittest

import harness

SAMPLE = ("0:0+2 comment /* | 0:2+4 comment _😀_ | 0:6+2 comment */ | 0:9+3 keyword let | 0:13+4 name café\n"
          "0:18+1 symbol = | 0:20+1 string ` | 0:21+2 string a_ | 0:23+2 symbol ${ | 0:25+1 name f\n"
          "0:26+1 symbol ( | 0:27+1 symbol { | 0:28+1 name b | 0:29+1 symbol : | 0:31+1 string `\n"
          "0:32+1 string c | 0:33+1 string ` | 0:34+1 symbol } | 0:35+1 symbol ) | 0:36+1 symbol }\n"
          "1:0+1 string d | 1:1+1 string ` | 1:2+1 symbol ;")
PIECES = ["let", "x", "é", "😀", " ", "\n", "\r\n", "\r", "1", ".", "e", "+", "/*", "*/", "/", "`",
          "${", "{", "}", '"', "\\"]
HEADING = re.compile(r"at token (\d+): (\d+) removed, (\d+) added, (\d+) of (\d+) bytes lexed\n")


def position(text: str, index: int) -> dict[str, int]:
    lines = re.split("\r\n|\r|\n", text[:index])
    return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}


def edit(start: dict[str, int], end: dict[str, int], text: str) -> str:
    return json.dumps({"range": {"start": start, "end": end}, "text": text})


def without_places(tokens: str) -> list[str]:
    return [line.partition("+")[2] for line in tokens.split("\n")[:-1]]


class HighlightTest(harness.FileProgramTest):
    samples = {"highlight/sample.js": harness.rows(SAMPLE).replace("_", " ")}

    def apply(self, text: str, edits: str) -> harness.Result:
        (self.folder / "text").write_bytes(text.encode())
        (self.folder / "edits").write_text(edits, encoding="utf-8")
        return self.call("text", "edits")

    def test_the_sample_edits(self) -> None:
        folder = harness.EXAMPLES / "highlight"
        result = self.call(str(folder / "sample.js"), str(folder / "sample.edits"))
        renamed = "at token 4: 1 removed, 1 added, 5 of 44 bytes lexed\n0:13+3\tname\tthé\n"
        self.assertEqual(result.output[:len(renamed)], renamed)
        self.assertTrue(result.output.endswith("1:0+3\tcomment\td`;\n2:0+0\terror\t\n"), result.output)

    def test_random_edits_leave_the_tokens_of_a_fresh_scan(self) -> None:
        draw = random.Random(0)
        for _ in range(60):
            first = text = "".join(draw.choices(PIECES, k=40)).replace("\r", "")
            edits = []
            for _ in range(draw.randrange(1, 12)):
                places = [at for at in range(len(text) + 1)
                          if text[max(at - 1, 0):at + 1] != "\r\n" or at == 0]
                start = draw.randrange(len(places))
                begin, end = places[start], draw.choice(places[start:start + 4])
                inserted = "".join(draw.choices(PIECES, k=draw.randrange(3)))
                edits.append(edit(position(text, begin), position(text, end), inserted))
                text = text[:begin] + inserted + text[end:]
            tokens = without_places(self.process(first).output)
            parts = HEADING.split(self.apply(first, "\n".join(edits)).output)
            for at, removed, added in zip(parts[1::6], parts[2::6], parts[6::6]):
                tokens[int(at):int(at) + int(removed)] = without_places(added)
            self.assertEqual(tokens, without_places(self.process(text).output), (first, edits))

    def test_a_keystroke_lexes_little_again(self) -> None:
        draw = random.Random(0)
        lines = ["/* a comment", "   of two lines */", "let x = `a ${f({b: 1.5})} c`; // why", 'g("d", x)']
        lines *= 300
        edits = []
        for _ in range(50):
            place = {"line": draw.randrange(len(lines)), "character": draw.randrange(10)}
            edits.append(edit(place, place, draw.choice("abc (+1`")))
        changes = HEADING.findall(self.apply("\n".join(lines), f"[{','.join(edits)}]").output)
        self.assertEqual(len(changes), len(edits))
        self.assertLess(statistics.median(int(lexed) / int(size) for *_, lexed, size in changes), 0.001)

    def test_an_edit_without_a_range_replaces_all_and_a_range_is_cut_to_the_text(self) -> None:
        past = edit({"line": 0, "character": 9}, {"line": 7, "character": 0}, "c")
        self.assertEqual(self.apply("1 2\n", '{"text": "a\\r\\nb"}' + past).output.split("lexed\n")[-1],
                         "0:0+2\tname\tac\n")

    def test_bad_edits(self) -> None:
        zero, one = {"line": 0, "character": 0}, {"line": 0, "character": 1}
        for edits, words in [(edit(one, zero, ""), "1:11: this range ends before it starts"),
                             (edit({"line": 0}, one, ""), 'this object needs the key "character"'),
                             (edit(zero, {"line": 2**31, "character": 0}, ""), "above the protocol's"),
                             ('{"txt": ""}', "edits:1:2: unknown key"),
                             ('{"text": "\\ud800"}', "malformed escape"),
                             ('{"text": -1}', "no rule matches '-'"),
                             ('{"text": ""', "found the end of the input")]:
            with self.subTest(edits):
                self.assert_fails(self.apply("ab", edits), words)


if __name__ == "__main__":
    unittest.main()
