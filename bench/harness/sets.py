"""A dynamic_regex_set of many patterns, beside RE2::Set."""

from dataclasses import replace

from .build import COMPILERS, WARNINGS
from .engines import Engine
from .report import Table
from .session import Session
from .signatures import patterns_and_lines
from .timing import Job, Timings

PATTERN_COUNT = 1000
LINE_COUNT = 20_000
PEER = "RE2::Set"
LARGEST_CACHE = "max_states(65535)"

NOTE = f"""\
Speed over that of RE2::Set, which has all the memory that it wants. {PATTERN_COUNT:,} generated patterns
search each of {LINE_COUNT:,} generated lines, and each line of the access log. `cold` is a new set's first
pass, without the building. `warm` is a later pass over the same lines.
ctlex runs with its default cache, and with the largest, which `{LARGEST_CACHE}` gives."""


def set_engines(session: Session, patterns: list[str]) -> dict[str, Engine]:
    """The peer, and then each build of ctlex, which goes by its compiler's name and its option."""
    build = session.build
    libraries = {PEER: build.library("sets/re2", COMPILERS[0], "re2_set.cpp", [*WARNINGS, "-lre2"])}
    for compiler in session.compilers:
        libraries[compiler] = build.library("sets/ctlex", compiler, "ctlex_set.cpp", WARNINGS)
    for compiler in session.compilers:
        flags = [*WARNINGS, f"-DBENCH_SET_OPTION=ctlex::{LARGEST_CACHE}"]
        library = build.library("sets/ctlex-largest", compiler, "ctlex_set.cpp", flags)
        libraries[f"{compiler}, {LARGEST_CACHE}"] = library
    listing = build.write("sets/patterns.txt", "\n".join(patterns))
    return {label: Engine(label, library, setting=str(listing)) for label, library in libraries.items()}


def measure(session: Session) -> list[Table]:
    patterns, lines = patterns_and_lines(PATTERN_COUNT, LINE_COUNT)
    generated = session.build.write("inputs/generated.txt", "\n".join(lines))
    access_log = next(text for text in session.corpus("log") if text.stem == "log-access")
    rows = {"building": ("build", session.build.write("inputs/one-line.txt", lines[0]))}
    for route in "cold", "warm":
        rows.update({f"{route}, {text.stem}": (route, text) for text in (generated, access_log)})
    rows = {row: task for row, task in rows.items() if session.wants(row)}
    engines = set_engines(session, patterns)
    jobs = {
        (row, label): Job(replace(engine, route=route), text, by_line=True)
        for row, (route, text) in rows.items()
        for label, engine in engines.items()
    }
    timings = Timings(session, "sets", jobs.values())

    builds = [label for label in engines if label != PEER]
    ratios = Table("Sets", [*builds, "mean"], NOTE)
    times = Table("Sets, ms", list(engines))
    for row in rows:
        speeds = [timings.ratio([jobs[row, label]], [jobs[row, PEER]]) for label in builds]
        ratios.add_ratios(row, speeds, 1)
        times.add(row, [timings.seconds(jobs[row, label]) * 1000 for label in engines])
    return [ratios, times]
