"""A grammar as a .tsv file holds it: a rule a line, in priority order.

A line has a name, `token` or `skip`, and a pattern. The number of its mode may follow, and then that of the
mode that it leads to.
"""

import re
from dataclasses import dataclass
from pathlib import Path

from . import BENCH, BenchError

# The examples use these, and they are measured for compile time and size.
MAIN_GRAMMARS = ("c", "json", "sql")


@dataclass(frozen=True)
class Rule:
    name: str
    pattern: str
    skipped: bool = False
    mode: int = 0
    target: int | None = None


@dataclass(frozen=True)
class Grammar:
    name: str
    rules: tuple[Rule, ...]
    is_utf8: bool = False

    @property
    def kinds(self) -> dict[str, int]:
        """The number that every engine reports for each rule that is not skipped."""
        reported = [rule.name for rule in self.rules if not rule.skipped]
        return {name: kind for kind, name in enumerate(reported)}

    @property
    def modes(self) -> list[int]:
        return sorted({rule.mode for rule in self.rules})

    def tsv(self) -> str:
        """Every line has all five fields. A target of -1 stands for none."""
        return "".join(
            f"{rule.name}\t{'skip' if rule.skipped else 'token'}\t{rule.pattern}\t{rule.mode}\t"
            f"{-1 if rule.target is None else rule.target}\n"
            for rule in self.rules
        )


def read_grammar(path: Path) -> Grammar:
    if not re.fullmatch(r"[a-z][a-z0-9_]*", path.stem):
        raise BenchError(f"{path}: the file's name becomes a namespace, so it must be in snake_case")
    rules: dict[str, Rule] = {}
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), start=1):
        fields = re.fullmatch(r"([a-z][a-z0-9_]*)\t(token|skip)\t([^\t]+)(?:\t(\d+)(?:\t(\d+))?)?", line)
        if not fields:
            raise BenchError(
                f"{path}:{number}: expected a name, 'token' or 'skip', a pattern and up to two numbers of "
                "modes, with tabs"
            )
        name, action, pattern, mode, target = fields.groups()
        if name in rules:
            raise BenchError(f"{path}:{number}: a second rule named {name}")
        rules[name] = Rule(name, pattern, action == "skip", int(mode or 0), int(target) if target else None)
    grammar = Grammar(path.stem, tuple(rules.values()))
    if not grammar.kinds:
        raise BenchError(f"{path}: no rule gives a token")
    if empty := {0, *(rule.target or 0 for rule in grammar.rules)} - set(grammar.modes):
        raise BenchError(f"{path}: mode {min(empty)} is entered and has no rule")
    return grammar


def all_grammars() -> dict[str, Grammar]:
    return {path.stem: read_grammar(path) for path in sorted((BENCH / "grammars").glob("*.tsv"))}
