import random
import unittest

import harness

MODELS = "gpt2", "cl100k"
SAMPLE_PIECES = {
    "gpt2": "I|'|LL| pay| 12345| €,| it|'s|  | fine|.|\n\n | Привет|,| 世界|!|\n",
    "cl100k": "I|'LL| pay| |123|45| €,| it|'s|  | fine|.\n\n| | Привет|,| 世界|!\n",
}


class PretokenizeTest(harness.ProgramTest):
    def pieces(self, model: str, content: bytes) -> list[bytes]:
        """They are read back from their escapes."""
        (self.folder / "input").write_bytes(content)
        result = self.call(model, "input")
        self.assertEqual((result.status, result.errors), (0, ""))
        lines = result.output.encode().splitlines()
        return [line[1:-1].decode("unicode_escape").encode("latin-1") for line in lines]

    def test_sample(self) -> None:
        sample = (harness.EXAMPLES / "pretokenize/sample.txt").read_text(encoding="utf-8").encode()
        for model, pieces in SAMPLE_PIECES.items():
            self.assertEqual(self.pieces(model, sample), pieces.encode().split(b"|"))

    def test_a_piece_is_shown_on_one_line(self) -> None:
        (self.folder / "input").write_bytes(b"a \\\x1b\xff\r\n")
        self.assertEqual(self.call("gpt2", "input").output, "[a]\n[ \\\\\\x1B]\n[\\xFF]\n[\\x0D\\n]\n")

    def test_the_earlier_alternative_wins(self) -> None:
        self.assertEqual(self.pieces("cl100k", b"'sam"), [b"'s", b"am"])

    def test_spaces_and_digits_are_those_of_unicode(self) -> None:
        pieces = self.pieces("cl100k", "١٢٣٤\u3000\u3000a".encode())
        self.assertEqual([piece.decode() for piece in pieces], ["١٢٣", "٤", "\u3000", "\u3000a"])

    def test_ill_formed_bytes_are_a_piece(self) -> None:
        for model in MODELS:
            self.assertEqual(self.pieces(model, b"\xff\xfecaf\xe9 au\xe2\x82"),
                             [b"\xff\xfe", b"caf", b"\xe9", b" au", b"\xe2\x82"])

    def test_no_byte_is_lost(self) -> None:
        for content in b"", b"\xef\xbb\xbfa\r\n\0\\n", random.Random(0).randbytes(20_000):
            for model in MODELS:
                self.assertEqual(b"".join(self.pieces(model, content)), content)

    def test_bad_arguments(self) -> None:
        self.assert_fails(self.call("gpt9", "input"), "usage: ", status=2)
        self.assert_fails(self.call("gpt2", "missing"), "'missing': No such file")
        self.assert_fails(self.call("gpt2", "."), "'.': Is a directory")


if __name__ == "__main__":
    unittest.main()
