#!/usr/bin/env python3
"""Checks one page of the manual: its links, and that each `cpp` block prints the `text` block after it.

A block that starts with a comment such as `// tokens.hpp` is a file of the next program.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
EXAMPLE = re.compile(r"^```cpp\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"// (\w+\.[ch]pp)\n")
LINK = re.compile(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)")
CODE = re.compile(r"^```.*?^```|`[^`\n]*`", re.MULTILINE | re.DOTALL)
STANDARD_INPUT = "one two\n"
FLAGS = ["-std=c++20", "-DCTLEX_CHECKS", "-Wall", "-Wextra", "-Wpedantic", "-Werror", f"-I{ROOT / 'include'}"]


def fault_of(compiler: str, precompiled: str | None, files: dict[str, str], expected: str) -> str | None:
    with tempfile.TemporaryDirectory() as folder:
        for name, source in files.items():
            Path(folder, name).write_text(source, encoding="utf-8")
        build = [compiler, *FLAGS, *(name for name in files if name.endswith(".cpp")), "-o", "example"]
        # Only where it changes nothing, so that a program that lacks an include still fails.
        if precompiled and all(source.startswith("#include <ctlex/ctlex.hpp>") for source in files.values()):
            build += ["-include", precompiled]
        built = subprocess.run(build, cwd=folder, capture_output=True, encoding="utf-8")
        if built.returncode != 0:
            return f"does not compile:\n{built.stderr}"
        ran = subprocess.run([Path(folder, "example")], input=STANDARD_INPUT, capture_output=True,
                             encoding="utf-8")
    if ran.returncode != 0 or ran.stdout != expected:
        return f"exits with {ran.returncode} and prints:\n{ran.stdout}{ran.stderr}"
    return None


def faults_of_programs(compiler: str, precompiled: str | None, text: str) -> Iterator[str]:
    files: dict[str, str] = {}
    for found in EXAMPLE.finditer(text):
        if name := FILE_NAME.match(found[1]):
            files[name[1]] = found[1]
            continue
        if fault := fault_of(compiler, precompiled, {**files, "main.cpp": found[1]}, found[2] or ""):
            line = text.count("\n", 0, found.start()) + 1
            yield f"the program at line {line} {fault}"
        files = {}
    if files:
        yield f"no program follows {', '.join(files)}"


def anchors_of(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def faults_of_links(page: Path, text: str) -> Iterator[str]:
    for path, anchor in LINK.findall(CODE.sub("", text)):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            yield f"the link to {path}#{anchor} leads nowhere"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("compiler")
    parser.add_argument("page", type=Path)
    parser.add_argument("--precompiled", help="a precompiled header that includes only ctlex.hpp")
    arguments = parser.parse_args()
    text = arguments.page.read_text(encoding="utf-8")
    faults = [*faults_of_links(arguments.page, text),
              *faults_of_programs(arguments.compiler, arguments.precompiled, text)]
    if faults:
        sys.exit("\n".join(f"{arguments.page.name}: {fault}" for fault in faults))


if __name__ == "__main__":
    main()
