"""Tables of figures beside their targets, as Markdown."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import geometric_mean

# None stands where nothing was measured.
Cell = str | float | None


@dataclass(frozen=True)
class Goal:
    """A target, in words, and whether it was met."""

    text: str
    met: bool


def at_least(limit: float | None, values: Sequence[float], name: str = "") -> list[Goal]:
    return [] if limit is None else [Goal(f"{name} ≥ {limit:g}".strip(), min(values) >= limit)]


def at_most(limit: float | None, values: Sequence[float], unit: str = "") -> list[Goal]:
    return [] if limit is None else [Goal(f"≤ {limit:,g} {unit}".strip(), max(values) <= limit)]


def cell_text(cell: Cell) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        return re.sub(r"[|<]", r"\\\g<0>", cell)
    decimals = 0 if isinstance(cell, int) or cell >= 100 else 1 if cell >= 10 else 2
    return f"{cell:,.{decimals}f}"


@dataclass
class Row:
    label: str
    cells: list[Cell]
    goals: list[Goal]


@dataclass
class Table:
    title: str
    columns: list[str]
    note: str = ""
    rows: list[Row] = field(default_factory=list)

    def add(self, label: str, cells: Sequence[Cell], goals: Sequence[Goal] = ()) -> None:
        self.rows.append(Row(label, list(cells), list(goals)))

    def add_ratios(
        self, label: str, ratios: Sequence[float | None], each: float | None = None, mean: float | None = None
    ) -> None:
        """A row that ends with the geometric mean, with lower limits on each ratio and on that mean."""
        if measured := [ratio for ratio in ratios if ratio is not None]:
            overall = geometric_mean(measured)
            goals = at_least(each, measured, "each") + at_least(mean, [overall], "mean")
            self.add(label, [*ratios, overall], goals)

    def markdown(self) -> str:
        grid = [["", *self.columns]] + [
            [cell_text(cell) for cell in (row.label, *row.cells)] for row in self.rows
        ]
        figures = range(1, len(grid[0]))
        if any(row.goals for row in self.rows):
            grid[0] += ["target", "met"]
            for line, row in zip(grid[1:], self.rows):
                verdict = "yes" if all(goal.met for goal in row.goals) else "**no**"
                line += [", ".join(goal.text for goal in row.goals), verdict if row.goals else ""]
        widths = [max(3, *map(len, column)) for column in zip(*grid)]
        grid.insert(1, ["-" * (width - 1) + (":" if i in figures else "-") for i, width in enumerate(widths)])
        lines = [
            " | ".join(
                text.rjust(widths[i]) if i in figures else text.ljust(widths[i])
                for i, text in enumerate(line)
            )
            for line in grid
        ]
        parts = [f"### {self.title}", self.note, "\n".join(f"| {line} |" for line in lines)]
        return "\n\n".join(filter(None, parts)) + "\n"
