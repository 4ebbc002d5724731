"""A search of each kind that needs a method of its own, beside RE2, PCRE2 and Hyperscan."""

import re
from dataclasses import dataclass
from pathlib import Path

from .build import COMPILERS, WARNINGS
from .engines import Engine
from .regexes import LOG_LINE, PATTERNS, pattern_flag, peer_library
from .report import Table
from .session import Session
from .timing import Job, Timings

PEERS = {"RE2": "re2", "PCRE2 JIT": "pcre2"}
HYPERSCAN = "Hyperscan"
LEAST_RATIO, LEAST_MEAN = 0.8, 1.8
WORD_COUNT = 2000

NOTE = f"""\
The speed of `find_all`, under `leftmost_first`, over the peer's. `faster` is the faster of RE2 and PCRE2's
JIT. Hyperscan gives every place where a match ends and no starts, so its results are not compared. `lines`
and `fields` search each line, and `fields` reads the groups too. `words` has {WORD_COUNT:,} alternatives,
which is too long for Hyperscan."""


@dataclass(frozen=True)
class Case:
    name: str
    pattern: str
    text: str = "prose-english"
    route: str = "find_all"
    by_line: bool = False
    fits_hyperscan: bool = True


def input_named(session: Session, name: str) -> Path:
    return next(path for path in session.corpus(name.partition("-")[0]) if path.stem == name)


def long_words(session: Session) -> str:
    text = input_named(session, "c-libstdcxx").read_text(encoding="latin-1")
    return "|".join(sorted(set(re.findall("[a-z]{8,}", text)))[:WORD_COUNT])


def all_cases(session: Session) -> list[Case]:
    return [
        Case("literal", "configuration file"),
        Case("folded", "(?i)configuration file"),
        Case("several", "kernel|network|printer|mailbox|keyboard"),
        Case("russian", "(?i)каталог|устройство|параметр", "words-russian", "unicode_find_all"),
        Case("lines", r"\b(?:TODO|FIXME|XXX)\b", "c-linux", by_line=True),
        Case("counted", "[a-z]{9,12}"),
        Case("suffix", r"[a-z]+tion\b"),
        Case("inside", ".{0,20}package.{0,20}"),
        Case("fields", f"^{PATTERNS[LOG_LINE]}", "log-access", "find_groups", by_line=True),
        Case("words", long_words(session), fits_hyperscan=False),
    ]


def case_jobs(session: Session, case: Case) -> dict[str, Job]:
    """The job for each engine. A template goes by its compiler's name."""
    build, has_groups = session.build, case.route == "find_groups"
    routes = {peer: (peer_library(build), f"{prefix}_{case.route}") for peer, prefix in PEERS.items()}
    if not has_groups and case.fits_hyperscan:
        library = build.library("regex/hyperscan", COMPILERS[0], "hyperscan_regex.cpp", [*WARNINGS, "-lhs"])
        routes[HYPERSCAN] = library, f"hyperscan_{case.route}"
    for compiler in session.compilers:
        library = build.library("regex/dynamic", compiler, "ctlex_dynamic_regex.cpp", WARNINGS)
        routes[f"dynamic, {compiler}"] = library, f"dynamic_{case.route}"
        options = ", ctlex::leftmost_first" + ", ctlex::unicode_classes" * ("unicode" in case.route)
        flags = [*WARNINGS, pattern_flag(case.pattern) + options]
        source = "ctlex_groups.cpp" if has_groups else "ctlex_regex.cpp"
        library = build.library(f"searches/{case.name}", compiler, source, flags)
        routes[compiler] = library, "ctlex_find_groups" if has_groups else "ctlex_find_all"
    text = input_named(session, case.text)
    outputs = {label: f"{case.name}-ends" if label == HYPERSCAN else case.name for label in routes}
    return {
        label: Job(Engine(label, library, route, case.pattern), text, case.by_line, outputs[label])
        for label, (library, route) in routes.items()
    }


def measure(session: Session) -> list[Table]:
    columns = {case.name: case_jobs(session, case) for case in all_cases(session) if session.wants(case.name)}
    timings = Timings(session, "searches", (job for jobs in columns.values() for job in jobs.values()))

    def ratios(label: str, *peers: str) -> list[float | None]:
        return [
            timings.ratio([jobs[label]], [jobs[peer] for peer in peers])
            if {label, *peers} <= jobs.keys()
            else None
            for jobs in columns.values()
        ]

    own = [label for compiler in session.compilers for label in (compiler, f"dynamic, {compiler}")]
    table = Table("Searches", [*columns, "mean"], NOTE)
    for label in own:
        goals = (LEAST_RATIO, LEAST_MEAN) if label in session.compilers else (None, None)
        table.add_ratios(f"{label} / faster", ratios(label, *PEERS), *goals)
    for compiler in session.compilers:
        table.add_ratios(f"{compiler} / {HYPERSCAN}", ratios(compiler, HYPERSCAN))
    speeds = Table("Searches, MB/s", list(columns))
    for label in (*own, *PEERS, HYPERSCAN):
        row = [timings.speed(jobs[label]) if label in jobs else None for jobs in columns.values()]
        speeds.add(label, row)
    return [table, speeds]
