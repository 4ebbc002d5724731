#!/usr/bin/env python3
"""Compiles grammars that take many rounds, and compares each template with its dynamic twin."""

import argparse
import random
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

INCLUDE = Path(__file__).resolve().parents[3] / "include"

LEXER = """
using lang = ctlex::lexer<{entries}>;
bool agrees() {{
  std::vector<ctlex::dynamic_entry> entries;
  {additions}
  const ctlex::dynamic_lexer other{{entries}};
  const std::string_view text = {text};
  const auto ours = lang::tokenize(text);
  const auto theirs = other.tokenize(text);
  const int states = ctlex::detail::access::table<lang>().max_rollback;
  return std::ranges::equal(ours, theirs) && std::ranges::none_of(ours, &ctlex::token<int>::is_error) &&
         states == ctlex::detail::access::state(other)->table.max_rollback && states >= {least_states};
}}
"""
REGEX = """
bool agrees() {{
  using pattern = ctlex::regex<{pattern}>;
  return pattern::state_count() == ctlex::dynamic_regex{{{pattern}}}.state_count() &&
         pattern::matches({member}) && !pattern::matches({other});
}}
"""
SEARCH = """
bool agrees() {{
  const std::string_view text = {text};
  const auto ours = ctlex::regex<{pattern}>::find_all(text);
  const ctlex::dynamic_regex other{{{pattern}}};
  return std::ranges::equal(ours, other.find_all(text)) && std::ranges::distance(ours) == {count};
}}
"""


def quoted(text: str) -> str:
    return f'R"~({text})~"'


def lexer(entries: list[str], text: str, least_states: int) -> str:
    # For one braced list, GCC's clean-up code grows with the square of its length, and takes minutes.
    additions = "".join(f"entries.push_back({entry});" for entry in entries)
    return LEXER.format(entries=", ".join(entries), additions=additions, text=quoted(text),
                        least_states=least_states)


def regex(pattern: str, member: str, other: str) -> str:
    return REGEX.format(pattern=quoted(pattern), member=quoted(member), other=quoted(other))


def addresses() -> str:
    """IPv6 addresses with every form spelled out, so that one rule uses a small definition 200 times."""
    forms = ["{w}:" * 7 + "{w}"]
    for before in range(8):
        forms += [("{w}:" * before or ":") + (":{w}" * after or ":") for after in range(8 - before)]
    address = "|".join(forms)
    digit = "[0-9A-Fa-f]"
    entries = [f'ctlex::define("w", "{digit}{digit}?{digit}?{digit}?")', "ctlex::lex_syntax",
               f'ctlex::rule(0, "{address}")', f'ctlex::rule(1, "x({address})").ignore_case()',
               'ctlex::rule(2, "[a-z][a-z0-9]*")', 'ctlex::skip("[ ]")']
    return lexer(entries, "1:2:3:4:5:6:7:8 fe80::1 X::AB fe80", 150)


def many_modes() -> str:
    """900 rules in 26 modes. Each word changes the mode, so none can leave the DFA for the keywords' hash."""
    draw = random.Random(1)
    words: dict[str, None] = {}
    while len(words) < 890:
        words["".join(draw.choices("abcdefghiklmnoprstuvwy_", k=draw.randint(5, 10)))] = None
    entries = [f'ctlex::literal({kind}, "{word}").in({kind % 26}).to({(kind + 1) % 26})'
               for kind, word in enumerate(words)]
    others = ["[a-zA-Z_][a-zA-Z0-9_$]*", "[0-9][0-9_]*", r"[0-9]+\.[0-9]+([eE][-+]?[0-9]+)?", r"\s+", "//.*",
              r'"([^"\\\n]|\\.)*"', "[0-9]*'[sS]?[bodh][0-9a-fxz?_]+", "`[A-Z]+", "[-+*<>=!]=?", "[^ ]"]
    entries += [f"ctlex::rule({890 + kind}, {quoted(text)}).in_all()" for kind, text in enumerate(others)]
    return lexer(entries, " ".join(list(words)[:60]) + " 4'hf <= 1.5 // note", 6000)


def unicode_classes() -> str:
    """A dozen large classes in one rule."""
    classes = ["L", "Lu", "Ll", "Lo", "M", "N", "P", "S", "So", "XID_Start", "XID_Continue", "ID_Start"]
    return regex("".join(rf"\p{{{name}}}" for name in classes), "aBc字\u03017!+©xyz", "abc")


def dictionary() -> str:
    """2,500 words, which are far more than the parser could read in one step."""
    draw = random.Random(1)
    stems = ["".join(draw.choices("abcdeilmnoprstu", k=draw.randint(4, 7))) for _ in range(1250)]
    words = [stem + ending for stem in stems for ending in ("ing", "ed")]
    text = " and not ".join(words[::50])
    return SEARCH.format(pattern=quoted("|".join(words)), text=quoted(text), count=50)


CASES: dict[str, Callable[[], str]] = {
    "addresses": addresses,
    "dictionary": dictionary,
    "many_modes": many_modes,
    "unicode_classes": unicode_classes,
    "late_merging": lambda: regex("(a|b)*a(a|b){8}(a|b)*", "babbbbbbbbb", "abbb"),
    "mail": lambda: regex(r"[\p{L}\p{N}._+-]+@[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)*\.\p{L}{2,}",
                          "zoë@пример.рф", "zoë@пример"),
    "url": lambda: regex(r"https?://[-a-z0-9@:%._+~#=]{1,256}\.[a-z0-9]{1,6}\b[-a-z0-9@:%_+.~#?&/=]*",
                         "http://a.bc", "http://a"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("compiler")
    parser.add_argument("name", choices=CASES)
    arguments = parser.parse_args()
    source = f"#include <algorithm>\n#include <ctlex/dynamic.hpp>\n{CASES[arguments.name]()}"
    source += "int main() { return agrees() ? 0 : 1; }\n"
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "program")
        flags = ["-std=c++20", "-DCTLEX_CHECKS", f"-I{INCLUDE}"]
        command = [arguments.compiler, *flags, "-x", "c++", "-", "-o", str(program)]
        compiled = subprocess.run(command, input=source, encoding="utf-8", capture_output=True, check=False)
        if compiled.returncode != 0:
            sys.exit("\n".join(line[:1000] for line in compiled.stderr.splitlines()[:30]))
        if subprocess.run([program], check=False).returncode != 0:
            sys.exit("The template and the dynamic type differ, or one gives a wrong answer.")


if __name__ == "__main__":
    main()
