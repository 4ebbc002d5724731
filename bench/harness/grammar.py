"""A grammar as a .tsv file holds it: a rule a line, in priority order."""

import re
from dataclasses import dataclass
from pathlib import Path

from . import BENCH, BenchError

# The library is tuned on these, and the examples use them. Any other grammar is reported apart.
MAIN_GRAMMARS = ("c", "json", "sql")


@dataclass(frozen=True)
class Rule:
    name: str
    pattern: str
    skipped: bool = False


@dataclass(frozen=True)
class Grammar:
    name: str
    rules: tuple[Rule, ...]

    @property
    def kinds(self) -> dict[str, int]:
        """The number that every engine reports for each rule that is not skipped."""
        reported = [rule.name for rule in self.rules if not rule.skipped]
        return {name: kind for kind, name in enumerate(reported)}

    def tsv(self) -> str:
        return "".join(
            f"{rule.name}\t{'skip' if rule.skipped else 'token'}\t{rule.pattern}\n" for rule in self.rules
        )


def read_grammar(path: Path) -> Grammar:
    if not re.fullmatch(r"[a-z][a-z0-9_]*", path.stem):
        raise BenchError(f"{path}: the file's name becomes a namespace, so it must be in snake_case")
    rules: dict[str, Rule] = {}
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), start=1):
        fields = re.fullmatch(r"([a-z][a-z0-9_]*)\t(token|skip)\t(.+)", line)
        if not fields:
            raise BenchError(f"{path}:{number}: expected a name, 'token' or 'skip', and a pattern, with tabs")
        name, action, pattern = fields.groups()
        if name in rules:
            raise BenchError(f"{path}:{number}: a second rule named {name}")
        rules[name] = Rule(name, pattern, skipped=action == "skip")
    grammar = Grammar(path.stem, tuple(rules.values()))
    if not grammar.kinds:
        raise BenchError(f"{path}: no rule gives a token")
    return grammar


def all_grammars() -> dict[str, Grammar]:
    return {path.stem: read_grammar(path) for path in sorted((BENCH / "grammars").glob("*.tsv"))}
