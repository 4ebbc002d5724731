"""Inputs on which maximal munch that rolls back takes quadratic time."""

from .grammar import Grammar, Rule, all_grammars
from .lexers import engines_for
from .report import Table, at_most
from .session import Session
from .timing import Job, Timings

REPEATS = (1_000, 10_000, 100_000)
PEERS = ("re2c", "flex -Cf")
PEER_REPEATS = REPEATS[:-1]  # the last would take them minutes
SUBJECTS = ("for_each", "tokenize", "stream", "compact", "dynamic")

# Ten times the input should take about ten times as long. Quadratic growth gives a hundred.
MOST_GROWTH = 13

NOTE = "Microseconds for each number of repeats, and the growth from one to the next."


def case_table(session: Session, grammar: Grammar, unit: str, title: str) -> Table:
    build, compiler = session.build, session.compilers[0]
    texts = {count: build.write(f"inputs/{grammar.name}-{count}.txt", unit * count) for count in REPEATS}
    subjects = list(filter(session.wants, SUBJECTS))
    jobs = {
        way: [
            # The fastest build on real text is of no interest here, so each peer has only its first.
            Job(engines_for(build, way, grammar, compiler)[0], texts[count])
            for count in (PEER_REPEATS if way in PEERS else REPEATS)
        ]
        for way in ([*PEERS, *subjects] if subjects else [])
    }
    timings = Timings(session, f"linearity-{grammar.name}", (job for row in jobs.values() for job in row))
    columns = [f"{count:,}" for count in REPEATS] + ["growth"] * (len(REPEATS) - 1)
    table = Table(f"Linear time, {compiler}: {title}", columns, NOTE)
    for way, row in jobs.items():
        times = [timings.seconds(job) * 1e6 for job in row]
        growth = [after / before for before, after in zip(times, times[1:])]
        gap = [None] * (len(REPEATS) - len(row))
        table.add(way, [*times, *gap, *growth, *gap], at_most(None if way in PEERS else MOST_GROWTH, growth))
    return table


def measure(session: Session) -> list[Table]:
    pairs = Grammar("pairs", (Rule("pair", "ab"), Rule("closed_pairs", "(ab)*c")))
    return [
        case_table(session, pairs, "ab", "`ab` repeated, with the rules `ab` and `(ab)*c`"),
        case_table(session, all_grammars()["c"], "/* ", "`/* ` repeated, with the C grammar"),
    ]
