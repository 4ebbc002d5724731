"""Text outside ASCII, and UTF-16."""

from dataclasses import replace
from pathlib import Path

from .build import WARNINGS
from .engines import Engine, ctlex_engine, dynamic_engine, grammar_flags, with_xid_names
from .grammar import Grammar, Rule, all_grammars
from .report import Table
from .session import Session
from .timing import Job, Timings

WORDS = Grammar(
    "words",
    (
        Rule("word", r"\p{L}[\p{L}\p{M}]*"),
        Rule("number", r"\p{Nd}+"),
        Rule("space", r"\p{White_Space}+", skipped=True),
        Rule("other", r"(?s:.)"),
    ),
    is_utf8=True,
)

# A rule for a raw byte, which the inputs do not have, makes the same grammar run on bytes.
WORDS_ON_BYTES = replace(WORDS, name="words_on_bytes", rules=(*WORDS.rules, Rule("raw", r"(?-u:\xFF)")))

WORDS_NOTE = "A grammar of words: its speed on characters over that on bytes, and then in MB/s."
WIDE_NOTE = "The C grammar with XID names: tokens a second in UTF-16, over those in another way."


def words_table(session: Session) -> Table:
    build, texts = session.build, session.corpus("words")
    pairs: dict[str, list[Engine]] = {}
    for compiler in session.compilers:
        both = (WORDS, WORDS_ON_BYTES)
        pairs[f"for_each, {compiler}"] = [ctlex_engine(build, each, compiler, "for_each") for each in both]
        pairs[f"dynamic, {compiler}"] = [dynamic_engine(build, each, compiler, "scan_utf8") for each in both]
    pairs = {label: engines for label, engines in pairs.items() if session.wants(label)}
    jobs = [Job(engine, text) for engines in pairs.values() for engine in engines for text in texts]
    timings = Timings(session, "words", jobs)
    table = Table("Words", [*(text.stem for text in texts), "mean"], WORDS_NOTE)
    for label, (characters, by_bytes) in pairs.items():
        table.add_ratios(label, [timings.ratio([Job(characters, t)], [Job(by_bytes, t)]) for t in texts], 1)
        table.add_ratios(f"{label}, MB/s", [timings.speed(Job(characters, text)) for text in texts])
    return table


def ascii_only(session: Session, text: Path) -> Path:
    """So that offsets are the same in both encodings, and the tokens can be compared."""
    return session.build.write(f"inputs/{text.name}", bytes(byte for byte in text.read_bytes() if byte < 128))


def wide_table(session: Session) -> Table:
    build, grammar = session.build, with_xid_names(all_grammars()["c"])
    texts = [ascii_only(session, text) for text in session.corpus("c")]
    rows: dict[str, tuple[Engine, Engine, float]] = {}
    for compiler in session.compilers if session.wants("UTF-16") else ():
        flags = [*WARNINGS, *grammar_flags(build, grammar)]
        library = build.library(f"{grammar.name}/ctlex-wide", compiler, "ctlex_wide.cpp", flags)
        routes = ("in_place", "converted", "converted_by_iconv", "wide_cursor", "byte_cursor")
        in_place, converted, by_iconv, wide_cursor, byte_cursor = (Engine(r, library, r) for r in routes)
        in_utf8 = ctlex_engine(build, grammar, compiler, "for_each")
        rows[f"for_each / UTF-8, {compiler}"] = in_place, in_utf8, 0.6
        rows[f"for_each / iconv first, {compiler}"] = in_place, by_iconv, 1
        rows[f"for_each / vector copy first, {compiler}"] = in_place, converted, 1
        rows[f"cursor / UTF-8, {compiler}"] = wide_cursor, byte_cursor, 0.6
    jobs = [Job(engine, text) for row in rows.values() for engine in row[:2] for text in texts]
    timings = Timings(session, "wide", jobs)
    table = Table("UTF-16", [*(text.stem for text in texts), "mean"], WIDE_NOTE)
    for label, (wide, other, least) in rows.items():
        table.add_ratios(label, [timings.ratio([Job(wide, t)], [Job(other, t)]) for t in texts], least)
    return table


def measure(session: Session) -> list[Table]:
    return [words_table(session), wide_table(session)]
