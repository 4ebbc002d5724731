"""The build folder. Steps are gathered as the sections ask for engines; Ninja runs those that are stale."""

import os
import re
import shlex
import subprocess
from collections.abc import Sequence
from pathlib import Path

from . import BENCH, PROJECT, BenchError

COMPILERS = ("g++", "clang++-19")
INCLUDES = (f"-I{PROJECT / 'include'}", f"-I{BENCH / 'engines'}")
WARNINGS = ("-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow")

# With hidden symbols, a library's code is what the compiler would put in a position-independent executable.
LIBRARY_FLAGS = ("-O2", "-shared", "-fPIC", "-fvisibility=hidden", "-Wl,-Bsymbolic")

NINJA_RULES = """\
rule step
  command = $command_line
  description = $out
"""


def run(command: Sequence[str | Path]) -> str:
    """The command's output. Its messages pass through."""
    words = [str(word) for word in command]
    result = subprocess.run(words, stdout=subprocess.PIPE, text=True, check=False)
    if result.returncode != 0:
        raise BenchError(f"{result.stdout}{shlex.join(words)} failed with status {result.returncode}")
    return result.stdout


def ninja_path(path: Path) -> str:
    return re.sub(r"[$ :]", r"$\g<0>", str(path))


class Build:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.steps: dict[Path, str] = {}

    def path(self, name: str) -> Path:
        """A place in the folder. Its parents exist."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def write(self, name: str, content: str | bytes) -> Path:
        """Writes a file unless it already holds `content`, so that what depends on it is not rebuilt."""
        data = content.encode() if isinstance(content, str) else content
        path = self.path(name)
        if not path.exists() or path.read_bytes() != data:
            path.write_bytes(data)
        return path

    def step(self, output: Path, command: Sequence[str | Path], inputs: Sequence[Path]) -> Path:
        command_line = shlex.join(map(str, command)).replace("$", "$$")
        self.steps[output] = (
            f"build {ninja_path(output)}: step {' '.join(map(ninja_path, inputs))}\n"
            f"  command_line = {command_line}\n"
        )
        return output

    def compile(
        self, name: str, compiler: str, source: Path, flags: Sequence[str], generated: Sequence[Path] = ()
    ) -> Path:
        """Adds a step that compiles `source`, which includes the `generated` files that other steps make."""
        output = self.path(name)
        depfile = self.path(f"{name}.d")
        command = [compiler, "-std=c++20", str(source), *flags, *INCLUDES, "-MD", "-MF", str(depfile)]
        self.step(output, [*command, "-o", output], [source, *generated])
        self.steps[output] += f"  depfile = {ninja_path(depfile)}\n"
        return output

    def library(
        self, name: str, compiler: str, source: str, flags: Sequence[str], generated: Sequence[Path] = ()
    ) -> Path:
        """Adds a step that builds a file of bench/engines for the driver to load."""
        engine = BENCH / "engines" / source
        return self.compile(f"{name}-{compiler}.so", compiler, engine, [*LIBRARY_FLAGS, *flags], generated)

    def update(self) -> None:
        self.write("build.ninja", NINJA_RULES + "".join(self.steps.values()))
        jobs = len(os.sched_getaffinity(0))
        # The report goes to the standard output, so Ninja's progress must not.
        if subprocess.run(["ninja", f"-j{jobs}"], cwd=self.folder, stdout=2, check=False).returncode != 0:
            raise BenchError("the build failed")
