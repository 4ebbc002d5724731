"""Scanning speed on real files, beside re2c and flex."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .build import COMPILERS, Build
from .engines import Engine, ctlex_engine, dynamic_engine, flex_engines, re2c_engines, with_xid_names
from .grammar import MAIN_GRAMMARS, Grammar, all_grammars
from .report import Table
from .session import Session, grammar_of
from .timing import Job, Timings

MAIN_TITLE = "Lexers"
OTHER_TITLE = "Lexers of other shapes"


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


MAIN_COMPARISONS = (
    Comparison("for_each", "re2c", 1.4, 2.0),
    Comparison("tokenize", "re2c", 1.1, 1.6),
    Comparison("switch", "re2c switch", 1.0, 1.3),
    Comparison("lines", "re2c lines", 0.8),
    Comparison("no_avx512", "re2c"),
    Comparison("no_simd", "flex -Cf", 1.0),
    Comparison("compact", "flex -Cem", 1.0),
    Comparison("dynamic", "flex -Cf", 1.0),
    Comparison("cursor", "tokenize", 0.8),
    Comparison("stream", "for_each", 0.8),
    Comparison("xid_names", "for_each", 0.8),
)
OTHER_COMPARISONS = (Comparison("for_each", "re2c", 1.0, 1.25),)
LEAST_CLANG_RATIO = 0.85

NOTE = """\
Speed over the baseline's; a peer counts with its fastest build on each input. `switch` is `for_each` with a
consumer that switches on the kind, and `lines` is `for_each` given a line at a time."""

# The route of engines/ctlex_lexer.cpp and the variant that each subject is built with.
CTLEX_BUILDS = {
    "for_each": ("for_each", ""),
    "tokenize": ("tokenize", ""),
    "cursor": ("cursor", ""),
    "stream": ("stream", ""),
    "switch": ("parse", ""),
    "lines": ("for_each", ""),
    "compact": ("for_each", "compact"),
    "no_avx512": ("for_each", "CTLEX_NO_AVX512"),
    "no_simd": ("for_each", "CTLEX_NO_SIMD"),
}


def engines_for(build: Build, way: str, grammar: Grammar, compiler: str) -> list[Engine]:
    """The builds for a subject or a baseline. Peers are built by every compiler."""
    if way.startswith("re2c"):
        return re2c_engines(build, grammar, "parse" if way.endswith("switch") else "for_each")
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


class Group:
    """Some inputs and the comparisons made on them."""

    def __init__(
        self, session: Session, title: str, grammars: Sequence[Grammar], comparisons: Sequence[Comparison]
    ) -> None:
        self.title = title
        self.compilers = session.compilers
        self.comparisons = [each for each in comparisons if session.wants(each.subject)]
        corpus = [text for grammar in grammars for text in session.corpus(grammar.name)]
        self.inputs = [text for text in corpus if session.input_filter.search(text.stem)]
        # re2c comes first, so that the other engines' tokens are compared with its own.
        ways = ["re2c"] if self.comparisons else []
        self.ways = list(
            dict.fromkeys(ways + [way for c in self.comparisons for way in (c.baseline, c.subject)])
        )
        by_name = {grammar.name: grammar for grammar in grammars}
        self.jobs: dict[tuple[str, str, Path], list[Job]] = {
            (way, compiler, text): [
                Job(engine, text, way.endswith("lines"), "summary" if way.endswith("switch") else "tokens")
                for engine in engines_for(session.build, way, by_name[grammar_of(text)], compiler)
            ]
            for way in self.ways
            for compiler in self.compilers
            for text in self.inputs
        }

    def ratios(self, timings: Timings, above: tuple[str, str], below: tuple[str, str]) -> list[float | None]:
        """For each input, the speed of one way and compiler over that of another."""
        pairs = [(self.jobs[(*above, text)], self.jobs[(*below, text)]) for text in self.inputs]
        return [timings.speed(*top) / timings.speed(*bottom) if top else None for top, bottom in pairs]

    def ratio_table(self, timings: Timings, compiler: str) -> Table:
        table = Table(f"{self.title}, {compiler}", [*(text.stem for text in self.inputs), "mean"], NOTE)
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
        table = Table(f"{self.title}, MB/s", [text.stem for text in self.inputs])
        for label, by_input in speeds.items():
            table.add(label, [by_input.get(text) for text in self.inputs])
        return table


def measure(session: Session) -> list[Table]:
    grammars = all_grammars()
    main = [grammars.pop(name) for name in MAIN_GRAMMARS]
    groups = [
        Group(session, MAIN_TITLE, main, MAIN_COMPARISONS),
        Group(session, OTHER_TITLE, list(grammars.values()), OTHER_COMPARISONS),
    ]
    timings = Timings(
        session, "lexers", (job for group in groups for jobs in group.jobs.values() for job in jobs)
    )
    ratio_tables = [
        group.ratio_table(timings, compiler) for group in groups for compiler in session.compilers
    ]
    return ratio_tables + [group.speed_table(timings) for group in groups]
