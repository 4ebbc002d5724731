"""Runs engines through the driver, in turns, and reports the median of several such runs.

Within a run each engine's fastest repetition counts, since a busy machine only ever adds time.
"""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from . import BENCH
from .build import COMPILERS, WARNINGS, run
from .engines import Engine
from .session import Session, progress


@dataclass(frozen=True)
class Job:
    engine: Engine
    text: Path
    by_line: bool = False
    # Jobs on the same text, cut in the same way, must write the same records unless this differs.
    output: str = "tokens"

    @property
    def group(self) -> str:
        return f"{self.text.stem}/{'lines' if self.by_line else 'whole'}/{self.output}"

    @property
    def name(self) -> str:
        engine = self.engine
        rules = Path(engine.setting).parent.name if engine.setting.endswith(".tsv") else ""
        return f"{self.group}/{rules or engine.library.parent.name}/{engine.library.stem}/{engine.route}"

    def plan_line(self) -> str:
        engine = self.engine
        cut = "lines" if self.by_line else "whole"
        fields = (self.name, engine.library, engine.route, engine.setting, self.text, cut, self.group)
        return "\t".join(map(str, fields)) + "\n"


def fastest_repetitions(report: str) -> dict[str, float]:
    """The seconds of each job, from the JSON that the driver printed."""
    fastest: dict[str, float] = {}
    for repetition in json.loads(report)["benchmarks"]:
        if repetition["run_type"] == "iteration":
            job_name = repetition["run_name"].partition("/iterations:")[0]
            seconds = repetition["cpu_time"] / 1e9
            fastest[job_name] = min(seconds, fastest.get(job_name, seconds))
    return fastest


def best_time(run_times: dict[str, float], jobs: Sequence[Job]) -> float:
    return min(run_times[job.name] for job in jobs)


class Timings:
    """The seconds that one pass of each job takes. A group's first job is the reference for its tokens."""

    def __init__(self, session: Session, name: str, jobs: Iterable[Job]) -> None:
        self.runs: list[dict[str, float]] = []
        unique_jobs = dict.fromkeys(jobs)
        if not unique_jobs:
            return
        build = session.build
        driver = build.compile(
            "driver", COMPILERS[0], BENCH / "driver.cpp", ["-O2", *WARNINGS, "-lbenchmark"]
        )
        build.update()
        progress(f"Checking and timing {len(unique_jobs)} jobs")
        plan = build.write(f"{name}.plan", "".join(job.plan_line() for job in unique_jobs))
        options = ["format=json", "enable_random_interleaving=true", f"repetitions={session.repetitions}"]
        for number in range(session.runs):
            report = run([driver, plan, *(f"--benchmark_{option}" for option in options)])
            build.write(f"{name}.run-{number}.json", report)
            self.runs.append(fastest_repetitions(report))

    def ratio(self, jobs: Sequence[Job], baseline: Sequence[Job]) -> float:
        """The speed of the fastest of `jobs` over that of the fastest of `baseline` in the same run."""
        return median(best_time(each, baseline) / best_time(each, jobs) for each in self.runs)

    def seconds(self, *jobs: Job) -> float:
        """The time of the fastest of `jobs`."""
        return median(best_time(each, jobs) for each in self.runs)

    def speed(self, *jobs: Job) -> float:
        """The same in MB/s, for jobs on one text."""
        return jobs[0].text.stat().st_size / self.seconds(*jobs) / 1e6
