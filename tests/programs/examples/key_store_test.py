import os
import subprocess
import unittest

import harness
from harness import Result


class KeyStoreTest(harness.ProgramTest):
    def process(self, content: bytes) -> Result:
        (self.folder / "input").write_bytes(content)
        return self.call("input")

    def test_a_payload_is_not_read_as_commands(self) -> None:
        result = self.call(str(harness.EXAMPLES / "key_store/sample.txt"))
        self.assertEqual(result, Result(0, "STORED\nVALUE get a\\nset b\nMISSING\n", ""))

    def test_a_payload_may_be_empty_binary_or_long(self) -> None:
        for payload, shown in (b"", ""), (b" \0\xff\r\n", r" \x00\xFF\x0D\n"), (b"x" * 2**20, "x" * 2**20):
            result = self.process(b"set a %d\r\n%s\r\nget a\r\n" % (len(payload), payload))
            self.assertEqual(result, Result(0, f"STORED\nVALUE {shown}\n", ""))

    def test_the_commands_after_a_mistake_are_answered(self) -> None:
        for bad, why in [(b"put a\n", "expected 'set KEY LENGTH' or 'get KEY'"),
                         (b"get \xff get a\n", r"no rule matches '\xFF'"),
                         ("get\u00a0a\n".encode(), "no rule matches '<U+00A0>'"),
                         (b"set a 1\nxy z\n", "the payload is longer than its length"),
                         (b"set a 1\nx  \n", "the payload is longer than its length"),
                         (b"get" + b" a" * 10**6 + b"\n", "a command has at most 1,024 bytes")]:
            self.assertEqual(self.process(bad + b"get a\n"), Result(1, f"ERROR {why}\nMISSING\n", ""))

    def test_input_that_is_cut_short(self) -> None:
        self.assertEqual(self.process(b"set a 5\nab"), Result(1, "ERROR the input ends too soon\n", ""))
        self.assertEqual(self.process(b"get a"), Result(1, "ERROR the input ends inside a command\n", ""))

    def test_a_huge_payload_is_refused(self) -> None:
        self.assert_fails(self.process(b"set a 99999999999999999999999\n"), "at most 1,048,576 bytes")

    def test_unreadable_files(self) -> None:
        self.assert_fails(self.call("missing"), "'missing': No such file")
        self.assert_fails(self.call("."), "'.': Is a directory")

    def test_an_answer_does_not_wait_for_more_input(self) -> None:
        command = [os.environ["EXAMPLE"], "/dev/stdin"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as child:
            assert child.stdin and child.stdout
            for request, answer in (b"set a 2\nhi\n", b"STORED\n"), (b"get a\n", b"VALUE hi\n"):
                child.stdin.write(request)
                self.assertEqual(child.stdout.readline(), answer)


if __name__ == "__main__":
    unittest.main()
