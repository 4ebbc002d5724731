"""Scanning speed on real files, beside re2c and flex."""

import re
from dataclasses import dataclass
from pathlib import Path

from .build import COMPILERS, Build
from .engines import Engine, ctlex_engine, dynamic_engine, flex_engines, re2c_engines, with_xid_names
from .grammar import Grammar, all_grammars
from .report import Table
from .session import Session, grammar_of
from .timing import Job, Timings

TITLE = "Lexers"


@dataclass(frozen=True)
class Comparison:
    """The speed of a way to use ctlex over that of a baseline, with the least ratios that are aimed for."""

    subject: str
    baseline: str
    each: float | None = None
    mean: float | None = None

    @property
    def label(self) -> str:
        return f"{self.subject} / {self.baseline}"


COMPARISONS = (
    Comparison("for_each", "re2c", 0.95, 1.55),
    Comparison("switch", "re2c switch", 0.9, 1.25),
    Comparison("cursor switch", "re2c call switch", 1.0, 1.25),
    Comparison("tokenize", "re2c", 0.65, 1.2),
    Comparison("lines", "re2c lines", 0.85, 1.1),
    Comparison("dynamic", "flex -Cf", 1.0, 2.3),
    Comparison("stored", "re2c"),
    Comparison("stored switch", "re2c switch"),
    Comparison("no_simd", "re2c", None, 0.9),
    Comparison("stream", "for_each", 0.85),
    Comparison("accept switch", "cursor switch", None, 0.9),
    Comparison("peek switch", "cursor switch", None, 0.9),
    Comparison("xid_names", "for_each", 0.8),
    Comparison("compact", "flex -Cem", 1.0),
)
LEAST_CLANG_RATIO = 0.9

NOTE = """\
Speed over the baseline's; a peer counts with its fastest build on each input. `switch` is `for_each` with a
consumer that switches on the kind, `cursor switch` is a cursor with the same, and `lines` is `for_each` given
a line at a time. `re2c call` is a function that returns one token. `stored` is the consumer alone, on stored
tokens. `accept switch` also calls `at` and `accept` for each token, and `peek switch` `peek(1)`."""

RE2C_ROUTES = {"re2c switch": "parse", "re2c call switch": "parse_by_call"}

# The route of engines/ctlex_lexer.cpp and the variant that each subject is built with.
CTLEX_BUILDS = {
    "for_each": ("for_each", ""),
    "tokenize": ("tokenize", ""),
    "stored": ("write_stored", ""),
    "stored switch": ("parse_stored", ""),
    "stream": ("stream", ""),
    "switch": ("parse", ""),
    "cursor switch": ("parse_by_cursor", ""),
    "accept switch": ("parse_by_accept", ""),
    "peek switch": ("parse_by_peek", ""),
    "lines": ("for_each", ""),
    "compact": ("for_each", "compact"),
    "no_simd": ("for_each", "CTLEX_NO_SIMD"),
}


def engines_for(build: Build, way: str, grammar: Grammar, compiler: str) -> list[Engine]:
    """The builds for a subject or a baseline. Peers are built by every compiler."""
    if way.startswith("re2c"):
        return re2c_engines(build, grammar, RE2C_ROUTES.get(way, "for_each"))
    if way.startswith("flex"):
        return flex_engines(build, grammar, way.split()[1])
    if way == "dynamic":
        return [dynamic_engine(build, grammar, compiler)]
    if way == "xid_names":
        return (
            [ctlex_engine(build, with_xid_names(grammar), compiler, "for_each")]
            if grammar.name == "c"
            else []
        )
    return [ctlex_engine(build, grammar, compiler, *CTLEX_BUILDS[way])]


def has_lines(text: Path) -> bool:
    return b"\n" in text.read_bytes().rstrip()


class Race:
    """The inputs and the comparisons that are made on them."""

    def __init__(self, session: Session) -> None:
        grammars = all_grammars()
        self.compilers = session.compilers
        self.comparisons = [each for each in COMPARISONS if session.wants(each.subject)]
        corpus = [text for name in grammars for text in session.corpus(name)]
        self.inputs = [text for text in corpus if session.input_filter.search(text.stem)]
        # re2c comes first, so that the other engines' tokens are compared with its own.
        ways = ["re2c"] if self.comparisons else []
        self.ways = list(
            dict.fromkeys(ways + [way for c in self.comparisons for way in (c.baseline, c.subject)])
        )
        self.jobs: dict[tuple[str, str, Path], list[Job]] = {
            (way, compiler, text): [
                Job(engine, text, way.endswith("lines"), "summary" if way.endswith("switch") else "tokens")
                for engine in engines_for(session.build, way, grammars[grammar_of(text)], compiler)
                if not way.endswith("lines") or has_lines(text)
            ]
            for way in self.ways
            for compiler in self.compilers
            for text in self.inputs
        }

    def ratios(self, timings: Timings, above: tuple[str, str], below: tuple[str, str]) -> list[float | None]:
        """For each input, the speed of one way and compiler over that of another."""
        pairs = [(self.jobs[(*above, text)], self.jobs[(*below, text)]) for text in self.inputs]
        return [timings.ratio(top, bottom) if top else None for top, bottom in pairs]

    def ratio_table(self, timings: Timings, compiler: str) -> Table:
        table = Table(f"{TITLE}, {compiler}", [*(text.stem for text in self.inputs), "mean"], NOTE)
        for each in self.comparisons:
            ratios = self.ratios(timings, (each.subject, compiler), (each.baseline, compiler))
            table.add_ratios(
                each.label, ratios, *((each.each, each.mean) if compiler == COMPILERS[0] else ())
            )
        if compiler != COMPILERS[0]:
            table.note = ""
            for each in self.comparisons if COMPILERS[0] in self.compilers else ():
                if each.mean:
                    ratios = self.ratios(timings, (each.subject, compiler), (each.subject, COMPILERS[0]))
                    table.add_ratios(
                        f"{each.subject} / the same by {COMPILERS[0]}", ratios, mean=LEAST_CLANG_RATIO
                    )
        return table

    def speed_table(self, timings: Timings) -> Table:
        speeds: dict[str, dict[Path, float]] = {}
        for (way, _, text), jobs in self.jobs.items():
            for job in jobs:
                # A peer's label already names the peer and its options.
                use = re.sub(r"^(re2c|flex -\w+) ?", "", way)
                label = f"{job.engine.label}: {use or 'array'}"
                speeds.setdefault(label, {})[text] = timings.speed(job)
        table = Table(f"{TITLE}, MB/s", [text.stem for text in self.inputs])
        for label, by_input in speeds.items():
            table.add(label, [by_input.get(text) for text in self.inputs])
        return table


def measure(session: Session) -> list[Table]:
    race = Race(session)
    timings = Timings(session, "lexers", (job for jobs in race.jobs.values() for job in jobs))
    ratio_tables = [race.ratio_table(timings, compiler) for compiler in session.compilers]
    return [*ratio_tables, race.speed_table(timings)]
