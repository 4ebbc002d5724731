#!/usr/bin/env python3
"""Draws the lexers' speed over re2c's as an SVG bar chart, from the results.json that bench/run wrote."""

import argparse
import json
import math
import sys
from dataclasses import dataclass
from html import escape
from pathlib import Path

from harness import BenchError
from harness.build import COMPILERS
from harness.lexers import TITLE

# The rows that are drawn, with their captions and colours.
SERIES = {
    "for_each / re2c": ("for_each", "#1f5fa8"),
    "lines / re2c lines": ("a line at a time", "#6fb1e4"),
    "cursor switch / re2c call switch": ("a cursor, over re2c called for each token", "#e08a1e"),
}
WIDTH, LEFT, RIGHT, TOP, BOTTOM = 720, 130, 50, 76, 30
BAR_HEIGHT, GROUP_GAP, TICK = 13, 13, 0.5
INK, GRID = "#222222", "#dddddd"


@dataclass(frozen=True)
class Bar:
    ratio: float
    colour: str


def read_bars(results: Path, compiler: str) -> dict[str, list[Bar]]:
    """The bars of each input, and of their mean."""
    try:
        tables = {table["title"]: table for table in json.loads(results.read_bytes())["tables"]}
    except (ValueError, KeyError, TypeError) as error:
        raise BenchError(f"{results} is not a results.json of bench/run") from error
    bars: dict[str, list[Bar]] = {}
    table = tables.get(f"{TITLE}, {compiler}", {"rows": []})
    for row in (row for row in table["rows"] if row["label"] in SERIES):
        for column, ratio in zip([*table["columns"][:-1], "geometric mean"], row["cells"]):
            if ratio is not None:
                bars.setdefault(column, []).append(Bar(ratio, SERIES[row["label"]][1]))
    if not bars:
        raise BenchError(f"{results} compares no build by {compiler} with re2c; run bench/run lexers")
    return bars


def label(x: float, y: float, text: str, anchor: str = "start", size: int = 12) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-size="{size}">{escape(text)}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" fill="{colour}"/>'


def legend(colours: set[str]) -> list[str]:
    shapes, x = [], LEFT
    for caption, colour in SERIES.values():
        if colour in colours:
            shapes += [box(x, 40, 11, 11, colour), label(x + 16, 50, caption)]
            x += 40 + 7 * len(caption)
    return shapes


def chart(groups: dict[str, list[Bar]], title: str) -> str:
    bars = [bar for group in groups.values() for bar in group]
    ticks = math.ceil(max(1, *(bar.ratio for bar in bars)) / TICK)
    scale = (WIDTH - LEFT - RIGHT) / (ticks * TICK)
    plot_height = len(bars) * BAR_HEIGHT + len(groups) * GROUP_GAP
    height = TOP + plot_height + BOTTOM

    shapes = [box(0, 0, WIDTH, height, "white"), label(LEFT, 24, title, size=15)]
    shapes += legend({bar.colour for bar in bars})
    for ratio in (tick * TICK for tick in range(ticks + 1)):
        x = LEFT + ratio * scale
        shapes += [box(x, TOP, 1, plot_height, GRID), label(x, height - 12, f"{ratio:g}×", "middle")]
    y = TOP + GROUP_GAP / 2
    for name, group in groups.items():
        shapes.append(label(LEFT - 8, y + len(group) * BAR_HEIGHT / 2 + 4, name, "end"))
        for bar in group:
            shapes.append(box(LEFT, y, bar.ratio * scale, BAR_HEIGHT - 1, bar.colour))
            shapes.append(label(WIDTH - RIGHT + 10, y + 10, f"{bar.ratio:.2f}", size=11))
            y += BAR_HEIGHT
        y += GROUP_GAP
    shapes += [box(LEFT + scale, TOP, 1, plot_height, INK), label(LEFT + scale, TOP - 4, "re2c", "middle")]

    size = f'width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" fill="{INK}">'
    return "\n".join([opening, f"<title>{escape(title)}</title>", *shapes, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path)
    parser.add_argument("svg", type=Path, help="the file to write")
    parser.add_argument("--compiler", choices=COMPILERS, default=COMPILERS[0])
    arguments = parser.parse_args()
    title = f"Speed of ctlex at {arguments.compiler} -O2 over the fastest build of re2c"
    arguments.svg.write_text(chart(read_bars(arguments.results, arguments.compiler), title), encoding="utf-8")


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError) as error:
        sys.exit(f"chart.py: {error}")
