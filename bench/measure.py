"""Builds and runs the benchmarks, and prints their figures beside the targets as Markdown.

examples:
  bench/run                                              everything
  bench/run lexers --only 'for_each' --compiler g++      one row
  bench/run lexers --only 'switch|lines' --inputs json   two rows on two inputs
  bench/run compile size --only '^sql'                   the SQL grammar's compile time and size
  bench/run lint                                         no measuring: clang-tidy on the C++ in bench
"""

import argparse
import dataclasses
import json
import platform
import re
import sys
from pathlib import Path

from harness import PROJECT, BenchError
from harness import captures, characters, compile_cost, lexers, linearity, object_size, regexes
from harness import run_time_costs, searches, sets, splits
from harness.build import COMPILERS, Build, run
from harness.lint import lint
from harness.report import Table
from harness.session import Session, progress

SECTIONS = {
    "lexers": lexers.measure,
    "characters": characters.measure,
    "regex": regexes.measure,
    "searches": searches.measure,
    "captures": captures.measure,
    "splits": splits.measure,
    "sets": sets.measure,
    "linearity": linearity.measure,
    "costs": run_time_costs.measure,
    "compile": compile_cost.measure,
    "size": object_size.measure,
}


def regular_expression(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(f"{text!r} is not a regular expression: {error}") from error


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        "bench/run", None, __doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    add = parser.add_argument
    add("sections", nargs="*", metavar="SECTION", help=f"{', '.join(SECTIONS)} (default: all)")
    add(
        "--only",
        type=regular_expression,
        default="",
        metavar="REGEX",
        help="measure only these rows or patterns",
    )
    add("--inputs", type=regular_expression, default="", metavar="REGEX", help="run the lexers only on these")
    add("--compiler", choices=COMPILERS, help="build ctlex with this one only")
    add("--runs", type=int, default=3, metavar="N", help="of which the median counts (default: 3)")
    add("--repetitions", type=int, default=5, metavar="N", help="in a run; the fastest counts (default: 5)")
    add("--build", type=Path, default=PROJECT / "build-bench", metavar="DIR", help="default: build-bench")
    add(
        "--corpus", type=Path, metavar="DIR", help="where the inputs are or go (default: in the build folder)"
    )
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.sections if name not in (*SECTIONS, "lint")]:
        parser.error(f"no section is named {unknown[0]}; choose from {', '.join(SECTIONS)}")
    if min(arguments.runs, arguments.repetitions) < 1:
        parser.error("--runs and --repetitions must be at least 1")
    return arguments


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text(encoding="utf-8"))
    versions = [run([tool, "--version"]).splitlines()[0] for tool in (*COMPILERS, "re2c", "flex")]
    return "; ".join([model[1] if model else platform.machine(), *versions])


def report(session: Session, sections: list[str]) -> None:
    description = machine()
    print(f"{description}\n", flush=True)
    tables: list[Table] = []
    for section in sections:
        for table in SECTIONS[section](session):
            if table.rows:
                tables.append(table)
                print(table.markdown(), flush=True)
    if not tables:
        raise BenchError("--only and --inputs leave nothing to measure")
    verdicts = [all(goal.met for goal in row.goals) for table in tables for row in table.rows if row.goals]
    print(f"{sum(verdicts)} of {len(verdicts)} rows with a target meet it.")
    results = {"machine": description, "tables": [dataclasses.asdict(table) for table in tables]}
    progress(f"The figures are in {session.build.write('results.json', json.dumps(results, indent=1))}")


def main() -> None:
    arguments = parse_arguments()
    build = Build(arguments.build.resolve())
    corpus = (arguments.corpus or build.folder / "corpus").resolve()
    compilers = (arguments.compiler,) if arguments.compiler else COMPILERS
    session = Session(
        build, corpus, compilers, arguments.only, arguments.inputs, arguments.repetitions, arguments.runs
    )

    if "lint" in arguments.sections:
        lint(session)
    else:
        report(session, arguments.sections or list(SECTIONS))


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError) as error:
        sys.exit(f"bench/run: {error}")
