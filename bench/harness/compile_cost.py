"""Compile time and peak memory at -O2 -g, under the compilers' default limits."""

import os
import random
import re
import string
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from . import PROJECT, BenchError
from .build import INCLUDES, Build
from .engines import grammar_flags, probe, with_xid_names
from .grammar import Grammar, Rule, all_grammars
from .regexes import LOG_LINE, PATTERNS, pattern_flag
from .report import Cell, Goal, Table, at_most
from .session import Session, progress

UNIT = "std::regex"
KEYWORD_COUNTS = (500, 1000, 2000)
UNICODE_DATA = "ctlex/detail/syntax/unicode_data.hpp"

# A file is compiled again in each later run, for its median time, until it has used this much.
SECONDS_FOR_EACH_FILE = 30

NOTE = (
    "Processor time, in seconds and in units of a file with one `std::regex`, and the compiler's peak memory."
)


@dataclass(frozen=True)
class Unit:
    """A file to compile, and the most that it may cost."""

    label: str
    source: Path
    flags: Sequence[str] = ()
    most_units: float | None = None
    most_seconds: float | None = None
    most_megabytes: float | None = None
    refusal: str = ""  # the reason for which the file must fail to compile


@dataclass(frozen=True)
class Difference:
    """What one file costs over another."""

    label: str
    larger: Unit
    smaller: Unit
    most_seconds: float | None = None
    most_ratio: float | None = None


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: int
    problem: str = ""


def compile_once(compiler: str, unit: Unit) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        command = [compiler, "-std=c++20", "-O2", "-g", *unit.flags, *INCLUDES, "-c", str(unit.source)]
        with subprocess.Popen(
            command, cwd=folder, stderr=subprocess.PIPE, text=True, errors="replace"
        ) as child:
            messages = child.stderr.read() if child.stderr else ""
            _, child.returncode, usage = os.wait4(child.pid, 0)
    if unit.refusal:
        refused = child.returncode != 0 and unit.refusal in messages.replace("_", " ")
        problem = "" if refused else f'refused with "{unit.refusal}"'
    else:
        problem = "" if child.returncode == 0 else "compiles"
    if problem:
        progress(f"{unit.label}, {compiler}: expected a file that is {problem}\n{messages[:2000]}")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024, problem)


def keyword_grammar(count: int, shortest: int = 3) -> Grammar:
    """Random words of the lengths that SQL's keywords have, before a rule for names."""
    draw = random.Random(0)
    words: dict[str, None] = {}
    while len(words) < count:
        words["".join(draw.choices(string.ascii_lowercase, k=draw.randint(shortest, 11)))] = None
    keywords = [Rule(f"kw_{word}", word) for word in words]
    rest = [Rule("identifier", "[a-z_][a-z0-9_]*"), Rule("space", r"\s+", skipped=True)]
    return Grammar(f"keywords_{count}", (*keywords, *rest))


def many_modes_grammar() -> Grammar:
    """900 rules in 26 modes, with over 6,000 states: a word that changes the mode cannot be a keyword."""
    modes = 26
    words = [rule.pattern for rule in keyword_grammar(900 - modes, shortest=6).rules[:-2]]
    rules = [Rule(f"kw_{word}", word, mode=i % modes, target=(i + 1) % modes) for i, word in enumerate(words)]
    rules += [Rule(f"name_{mode}", "[a-z_][a-z0-9_]*", mode=mode) for mode in range(modes)]
    return Grammar("states_6000", tuple(rules))


def without_unicode_data(build: Build) -> str:
    """A flag that replaces the Unicode data with a header in which each table has only its first row."""
    header = (PROJECT / "include" / UNICODE_DATA).read_text(encoding="utf-8")
    emptied = re.sub(r'(?s)(\[\] = \{\s*(?:\{[^}]*\}|"[^"]*"),?).*?\n\};', r"\1};", header)
    if len(emptied) > len(header) // 10:
        raise BenchError(f"the tables in {UNICODE_DATA} have a new form, so they cannot be emptied")
    build.write(f"no_unicode/{UNICODE_DATA}", emptied)
    return f"-I{build.folder / 'no_unicode'}"


def scan_unit(
    build: Build, grammar: Grammar, units: float | None = None, megabytes: int | None = None
) -> Unit:
    return Unit(grammar.name, probe("ctlex_scan"), grammar_flags(build, grammar), units, None, megabytes)


def refused_unit(build: Build, label: str, pattern: str, reason: str) -> Unit:
    flags = grammar_flags(build, Grammar(label, (Rule("only", pattern),)))
    return Unit(label, probe("ctlex_scan"), flags, most_seconds=30, refusal=reason)


def everything(build: Build) -> tuple[list[Unit], list[Difference]]:
    grammars = all_grammars()
    json = scan_unit(build, grammars["json"], 0.33, 1000)
    keywords = [scan_unit(build, keyword_grammar(count)) for count in KEYWORD_COUNTS]
    units = [
        json,
        scan_unit(build, grammars["c"], 0.45, 1000),
        scan_unit(build, grammars["sql"], 0.65, 1000),
        scan_unit(build, with_xid_names(grammars["c"]), 0.75, 1000),
        Unit("counted_letters", probe("one_regex"), [pattern_flag(r"(?u)\p{L}{1,20}")], 0.5),
        scan_unit(build, many_modes_grammar(), 10, 3000),
        Unit(LOG_LINE, probe("log_line"), [pattern_flag(PATTERNS[LOG_LINE])], 0.6),
        Unit("routes", probe("routes"), [], 1.0),
        *keywords,
        refused_unit(build, "state_explosion", "(a|b)*a(a|b){30}", "too many states"),
        refused_unit(build, "oversized_repeat", "((a{999}){999}){999}", "too large"),
    ]
    assertions = Unit("assertions", probe("assertions"), ["-DBENCH_ASSERTIONS"])
    no_unicode = Unit("json without Unicode data", json.source, [without_unicode_data(build), *json.flags])
    differences = [
        Difference(
            "twenty assertions", assertions, Unit("header alone", probe("assertions")), most_seconds=1
        ),
        Difference("unused Unicode data", json, no_unicode, most_ratio=1.05),
        # Linear growth gives 4 and quadratic growth 16.
        Difference("keywords, 2,000 over 500", keywords[-1], keywords[0], most_ratio=5),
    ]
    return units, differences


def middle(costs: Sequence[Cost]) -> Cost:
    return sorted(costs)[len(costs) // 2]


def median_costs(compilers: Sequence[str], units: Sequence[Unit], runs: int) -> dict[str, list[Cost]]:
    """For each unit, its cost with each compiler."""
    trials: dict[tuple[str, str], list[Cost]] = {(unit.label, cxx): [] for unit in units for cxx in compilers}
    for _ in range(runs):
        for unit in units:
            for compiler in compilers:
                costs = trials[unit.label, compiler]
                if sum(cost.seconds for cost in costs) < SECONDS_FOR_EACH_FILE:
                    costs.append(compile_once(compiler, unit))
                    progress(f"Compiled {unit.label} with {compiler} in {costs[-1].seconds:.2f} s")
    return {unit.label: [middle(trials[unit.label, cxx]) for cxx in compilers] for unit in units}


def unit_table(compilers: Sequence[str], units: Sequence[Unit], costs: dict[str, list[Cost]]) -> Table:
    table = Table("Compiling", [f"{cxx}, {what}" for cxx in compilers for what in ("s", "units", "MB")], NOTE)
    for unit in units:
        row = costs[unit.label]
        ratios = [cost.seconds / yardstick.seconds for cost, yardstick in zip(row, costs[UNIT])]
        cells: list[Cell] = []
        for cost, ratio in zip(row, ratios):
            cells += ["failed", None, None] if cost.problem else [cost.seconds, ratio, cost.megabytes]
        goals = [
            Goal(
                f'refused: "{unit.refusal}"' if unit.refusal else "compiles", not any(c.problem for c in row)
            ),
            *at_most(unit.most_units, ratios, "units"),
            *at_most(unit.most_seconds, [cost.seconds for cost in row], "s"),
            *at_most(unit.most_megabytes, [cost.megabytes for cost in row], "MB"),
        ]
        table.add(unit.label, cells, goals)
    return table


def difference_table(
    compilers: Sequence[str], differences: Sequence[Difference], costs: dict[str, list[Cost]]
) -> Table:
    table = Table("Added compile time", [f"{cxx}, {what}" for cxx in compilers for what in ("s", "ratio")])
    for each in differences:
        pairs = list(zip(costs[each.larger.label], costs[each.smaller.label]))
        added = [larger.seconds - smaller.seconds for larger, smaller in pairs]
        ratios = [larger.seconds / smaller.seconds for larger, smaller in pairs]
        goals = at_most(each.most_seconds, added, "s") + at_most(each.most_ratio, ratios, "times")
        if any(cost.problem for pair in pairs for cost in pair):
            goals.append(Goal("compiles", False))
        table.add(each.label, [cell for pair in zip(added, ratios) for cell in pair], goals)
    return table


def measure(session: Session) -> list[Table]:
    units, differences = everything(session.build)
    differences = [each for each in differences if session.wants(each.label)]
    # The two sides of a difference are compiled one after the other, so that they meet the same noise.
    chosen = [unit for each in differences for unit in (each.larger, each.smaller)]
    chosen += [unit for unit in units if session.wants(unit.label) and unit not in chosen]
    if not chosen:
        return []
    yardstick = Unit(UNIT, probe("std_regex"))
    costs = median_costs(session.compilers, [yardstick, *chosen], session.runs)
    shown = [unit for unit in (yardstick, *units) if unit.label in costs]
    return [
        unit_table(session.compilers, shown, costs),
        difference_table(session.compilers, differences, costs),
    ]
