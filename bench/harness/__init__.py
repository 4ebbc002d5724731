"""The parts of the benchmark: grammars, builds, timing, and one module for each section of the report."""

from pathlib import Path

BENCH = Path(__file__).resolve().parent.parent
PROJECT = BENCH.parent


class BenchError(Exception):
    """A failure that the user can mend, shown without a traceback."""
