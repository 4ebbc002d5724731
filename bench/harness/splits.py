"""The patterns with which the tokenizers of language models split a text, beside PCRE2."""

from .build import WARNINGS
from .engines import Engine
from .regexes import pattern_flag, peer_library
from .report import Table
from .session import Session
from .timing import Job, Timings

# As published in github.com/openai/gpt-2 and github.com/openai/tiktoken.
PATTERNS = {
    "gpt2": r"'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+",
    "cl100k": r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+"
    r"|\s++$|\s*[\r\n]|\s+(?!\S)|\s",
}
OPTIONS = "ctlex::leftmost_first, ctlex::unicode_classes"

# Each piece starts where the last one ended, so PCRE2 may also be anchored.
PEER_ROUTES = ("pcre2_unicode_find_all", "pcre2_unicode_anchored_find_all")
LEAST_RATIO = 3

NOTE = """\
The speed of `find_all` over that of PCRE2's JIT, and then each in MB/s. PCRE2 does not check the UTF-8,
and runs anchored or not, whichever is faster."""


def ctlex_engine(session: Session, name: str, compiler: str) -> Engine:
    flags = [*WARNINGS, f"{pattern_flag(PATTERNS[name])}, {OPTIONS}"]
    library = session.build.library(f"regex/ctlex-{name}", compiler, "ctlex_regex.cpp", flags)
    return Engine(compiler, library, "ctlex_find_all")


def measure(session: Session) -> list[Table]:
    names = list(filter(session.wants, PATTERNS))
    texts = [*session.corpus("prose"), *session.corpus("words")]
    library = peer_library(session.build)
    engines = {name: [Engine("PCRE2", library, r, PATTERNS[name]) for r in PEER_ROUTES] for name in names}
    peers = {
        (name, text): [Job(engine, text, output=name) for engine in engines[name]]
        for name in names
        for text in texts
    }
    own = {
        (name, text, compiler): Job(ctlex_engine(session, name, compiler), text, output=name)
        for name, text in peers
        for compiler in session.compilers
    }
    timings = Timings(session, "splits", [*(job for jobs in peers.values() for job in jobs), *own.values()])

    table = Table("Splitting for a tokenizer", [*(text.stem for text in texts), "mean"], NOTE)
    for name in names:
        for compiler in session.compilers:
            ratios = [timings.ratio([own[name, text, compiler]], peers[name, text]) for text in texts]
            table.add_ratios(f"{name} / PCRE2 JIT, {compiler}", ratios, LEAST_RATIO)
        for compiler in session.compilers:
            speeds = [timings.speed(own[name, text, compiler]) for text in texts]
            table.add_ratios(f"{name}: ctlex, {compiler}, MB/s", speeds)
        table.add_ratios(f"{name}: PCRE2 JIT, MB/s", [timings.speed(*peers[name, text]) for text in texts])
    return [table]
