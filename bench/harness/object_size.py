"""The size of a `compact` scanner at -Os, beside the smallest that re2c and flex write."""

from pathlib import Path

from .build import COMPILERS, Build, run
from .engines import flex_scanner, generated_flags, grammar_flags, probe, re2c_scanner
from .grammar import Grammar, all_grammars
from .report import Table, at_most
from .session import Session

MOST_BYTES = {"json": 2_000, "c": 6_000, "sql": 16_000}
RE2C_OPTIONS = ("-s", "-b")
FLAGS = ("-Os", "-c")

NOTE = """\
Code and data of an object that writes tokens to an array, as `size` counts them. A peer counts with its
smallest build by either compiler: re2c `-s` or `-b`, and flex `-Cem`."""


def code_and_data(object_file: Path) -> int:
    text, data = run(["size", "--format=berkeley", object_file]).splitlines()[1].split()[:2]
    return int(text) + int(data)


def objects(build: Build, scanner: Path, source: Path) -> list[Path]:
    name = f"{scanner.parent.name}/{scanner.stem}"
    flags = [*FLAGS, *generated_flags(scanner)]
    return [build.compile(f"{name}-{cxx}.o", cxx, source, flags, [scanner]) for cxx in COMPILERS]


def row_objects(session: Session, grammar: Grammar) -> list[list[Path]]:
    """For each column, the objects of which the smallest counts."""
    build = session.build
    flags = [*FLAGS, *grammar_flags(build, grammar, compact=True)]
    ctlex = [
        [build.compile(f"{grammar.name}/ctlex-{cxx}.o", cxx, probe("ctlex_scan"), flags)]
        for cxx in session.compilers
    ]
    scanners = [re2c_scanner(build, grammar, option) for option in RE2C_OPTIONS]
    re2c = [each for scanner in scanners for each in objects(build, scanner, probe("re2c_scan"))]
    flex = objects(build, flex_scanner(build, grammar, "-Cem"), probe("flex_scan"))
    return [*ctlex, re2c, flex]


def measure(session: Session) -> list[Table]:
    grammars = all_grammars()
    rows = {name: row_objects(session, grammars[name]) for name in filter(session.wants, MOST_BYTES)}
    session.build.update()
    columns = [f"ctlex, {compiler}" for compiler in session.compilers]
    table = Table("Size of `compact` at -Os, bytes", [*columns, "re2c", "flex"], NOTE)
    for name, row in rows.items():
        sizes = [min(map(code_and_data, column)) for column in row]
        table.add(name, sizes, at_most(MOST_BYTES[name], sizes[: len(columns)]))
    return [table]
