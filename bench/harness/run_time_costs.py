"""What ctlex costs at run time besides scanning: building a dynamic lexer, and a stream's memory."""

from .build import WARNINGS, run
from .engines import dynamic_engine, grammar_flags, probe, re2c_engines
from .grammar import MAIN_GRAMMARS, all_grammars
from .report import Goal, Table, at_most
from .session import Session
from .timing import Job, Timings

MOST_BUILD_MILLISECONDS = {"sql": 50}
STREAM_COPIES = (1, 20)


def dynamic_build_table(session: Session) -> Table:
    build, grammars = session.build, all_grammars()
    references, jobs = [], {}
    for name in filter(session.wants, MAIN_GRAMMARS):
        sample = build.write(f"inputs/{name}-sample.txt", session.corpus(name)[0].read_bytes()[:2000])
        references.append(Job(re2c_engines(build, grammars[name])[0], sample))
        engines = [dynamic_engine(build, grammars[name], cxx, "build_and_scan") for cxx in session.compilers]
        jobs[name] = [Job(engine, sample) for engine in engines]
    timings = Timings(session, "dynamic", references + [job for row in jobs.values() for job in row])
    table = Table("Building a dynamic_lexer, ms", list(session.compilers))
    for name, row in jobs.items():
        milliseconds = [timings.seconds(job) * 1000 for job in row]
        table.add(name, milliseconds, at_most(MOST_BUILD_MILLISECONDS.get(name), milliseconds, "ms"))
    return table


def stream_memory_table(session: Session) -> Table:
    build, compiler = session.build, session.compilers[0]
    columns = [f"input × {copies}" for copies in STREAM_COPIES]
    table = Table("Peak heap of a stream fed 64 KB chunks, bytes", columns)
    if session.wants("stream"):
        flags = ["-O2", *WARNINGS, *grammar_flags(build, all_grammars()["c"])]
        program = build.compile(f"c/stream_memory-{compiler}", compiler, probe("stream_memory"), flags)
        build.update()
        for text in session.corpus("c"):
            peaks = [int(run([program, text, str(copies)])) for copies in STREAM_COPIES]
            table.add(text.stem, peaks, [Goal("no growth", peaks[-1] <= peaks[0])])
    return table


def measure(session: Session) -> list[Table]:
    return [dynamic_build_table(session), stream_memory_table(session)]
