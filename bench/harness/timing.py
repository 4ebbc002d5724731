"""Runs engines through the driver, in turns, and keeps each one's fastest repetition.

A busy machine only ever adds time, so the minimum is the statistic that it disturbs least.
"""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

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
        return (
            f"{self.group}/{self.engine.library.parent.name}/{self.engine.library.stem}/{self.engine.route}"
        )

    def plan_line(self) -> str:
        engine = self.engine
        cut = "lines" if self.by_line else "whole"
        fields = (self.name, engine.library, engine.route, engine.setting, self.text, cut, self.group)
        return "\t".join(map(str, fields)) + "\n"


class Timings:
    """The seconds that one pass of each job takes. A group's first job is the reference for its tokens."""

    def __init__(self, session: Session, name: str, jobs: Iterable[Job]) -> None:
        self.fastest: dict[str, float] = {}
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
        report = run([driver, plan, *(f"--benchmark_{option}" for option in options)])
        build.write(f"{name}.repetitions.json", report)
        for repetition in json.loads(report)["benchmarks"]:
            if repetition["run_type"] == "iteration":
                job_name = repetition["run_name"].partition("/iterations:")[0]
                seconds = repetition["cpu_time"] / 1e9
                self.fastest[job_name] = min(seconds, self.fastest.get(job_name, seconds))

    def seconds(self, *jobs: Job) -> float:
        """The time of the fastest of `jobs`."""
        return min(self.fastest[job.name] for job in jobs)

    def speed(self, *jobs: Job) -> float:
        """The same in MB/s, for jobs on one text."""
        return jobs[0].text.stat().st_size / self.seconds(*jobs) / 1e6
