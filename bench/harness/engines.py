"""How each lexer is generated and built."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from . import BENCH
from .build import COMPILERS, WARNINGS, Build
from .ctlex_header import ctlex_header
from .grammar import Grammar
from .peer_specs import flex_spec, re2c_spec

# The case of engines/parser.hpp that a rule takes, by the first of these that matches its name.
PARSER_CASES = {
    "KEYWORD": r"kw_.*",
    "OPEN": r"lparen|lbrace|lbracket|begin_.*",
    "CLOSE": r"rparen|rbrace|rbracket|end_.*",
    "SEPARATOR": r"comma|colon|semicolon",
    "NAME": r".*identifier|name|word",
    "NUMBER": r"number|integer|floating|decimal",
    "STRING": r"string|character",
}

# The underscore keeps the tokens those of the plain grammar.
XID_NAME = r"[_\p{XID_Start}]\p{XID_Continue}*"


@dataclass(frozen=True)
class Engine:
    """A route of a library, as engines/scanner.hpp describes them."""

    label: str
    library: Path
    route: str = "scan"
    setting: str = "-"


def with_xid_names(grammar: Grammar) -> Grammar:
    rules = (replace(rule, pattern=XID_NAME) if rule.name == "identifier" else rule for rule in grammar.rules)
    return Grammar(f"{grammar.name}_xid", tuple(rules), is_utf8=True)


def parser_cases(grammar: Grammar) -> str:
    kinds: dict[str, list[int]] = {case: [] for case in PARSER_CASES}
    for name, kind in grammar.kinds.items():
        case = next((case for case, names in PARSER_CASES.items() if re.fullmatch(names, name)), None)
        if case:
            kinds[case].append(kind)
    lines = []
    for unused_kind, (case, members) in enumerate(kinds.items(), start=len(grammar.kinds)):
        labels = " ".join(f"case {kind}:" for kind in members or [unused_kind])
        lines.append(f"#define BENCH_CASES_{case} {labels}\n")
    return "".join(lines)


def grammar_flags(build: Build, grammar: Grammar, compact: bool = False) -> list[str]:
    """Writes the grammar's headers, and gives the flags with which a source file finds them."""
    build.write(f"{grammar.name}/parser_cases.hpp", parser_cases(grammar))
    header = build.write(f"{grammar.name}/grammar.hpp", ctlex_header(grammar))
    lexer = "lexer_with<ctlex::compact>" if compact else "lexer"
    return [f"-I{header.parent}", f"-DBENCH_LEXER={grammar.name}::{lexer}"]


def generated_flags(scanner: Path) -> list[str]:
    """The flags with which a source file includes a peer's output. As a system header it is not linted."""
    return ["-isystem", str(scanner.parent), f'-DBENCH_GENERATED="{scanner.name}"']


def re2c_scanner(build: Build, grammar: Grammar, option: str) -> Path:
    spec = build.write(f"{grammar.name}/scanner.re", re2c_spec(grammar))
    output = build.path(f"{grammar.name}/re2c{option}.inc")
    return build.step(
        output, ["re2c", "-i", "-Werror-match-empty-string", option, "-o", output, spec], [spec]
    )


def flex_scanner(build: Build, grammar: Grammar, option: str) -> Path:
    spec = build.write(f"{grammar.name}/scanner.l", flex_spec(grammar))
    output = build.path(f"{grammar.name}/flex{option}.inc")
    return build.step(output, ["flex", "-L", option, "-o", output, spec], [spec])


def peer_engines(build: Build, scanner: Path, source: str, route: str, flags: Sequence[str]) -> list[Engine]:
    name = f"{scanner.parent.name}/{scanner.stem}-{route}"
    flags = [*flags, *generated_flags(scanner), f"-DBENCH_ROUTE={route}"]
    label = scanner.stem.replace("-", " -", 1)
    return [
        Engine(f"{label}, {cxx}", build.library(name, cxx, source, flags, [scanner])) for cxx in COMPILERS
    ]


def re2c_engines(build: Build, grammar: Grammar, route: str = "for_each") -> list[Engine]:
    """Every build of re2c's scanner that might be the fastest."""
    flags = grammar_flags(build, grammar)
    scanners = [re2c_scanner(build, grammar, option) for option in ("-b", "-g")]
    return [
        engine for each in scanners for engine in peer_engines(build, each, "re2c_lexer.cpp", route, flags)
    ]


def flex_engines(build: Build, grammar: Grammar, option: str) -> list[Engine]:
    return peer_engines(build, flex_scanner(build, grammar, option), "flex_lexer.cpp", "for_each", [])


def ctlex_engine(build: Build, grammar: Grammar, compiler: str, route: str, variant: str = "") -> Engine:
    """`route` is a function of engines/ctlex_lexer.cpp, and `variant` is "compact" or a macro to define."""
    flags = [*WARNINGS, *grammar_flags(build, grammar, variant == "compact"), f"-DBENCH_ROUTE={route}"]
    if variant.startswith("CTLEX_"):
        flags.append(f"-D{variant}")
    name = "-".join(filter(None, [f"{grammar.name}/ctlex", route, variant]))
    return Engine(f"ctlex, {compiler}", build.library(name, compiler, "ctlex_lexer.cpp", flags))


def dynamic_engine(build: Build, grammar: Grammar, compiler: str, route: str = "scan") -> Engine:
    library = build.library("ctlex-dynamic", compiler, "ctlex_dynamic.cpp", WARNINGS)
    rules = build.write(f"{grammar.name}/rules.tsv", grammar.tsv())
    return Engine(f"ctlex, {compiler}", library, route, str(rules))


def probe(name: str) -> Path:
    return BENCH / "probes" / f"{name}.cpp"
