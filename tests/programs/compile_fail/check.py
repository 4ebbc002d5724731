#!/usr/bin/env python3
"""Compiles cases of cases.py with GCC or Clang, and checks what the compiler says."""

import argparse
import ast
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Optional

from cases import CASES, Case

INCLUDE = Path(__file__).resolve().parents[3] / "include"
PRELUDE = """
#include <string>
enum class tok { one, two };
enum class other { one, two };
template <class Value> void use(const Value&) {}
"""


def program(cases: list[Case], with_fault: bool) -> str:
    includes = sorted({f"#include <ctlex/{case.header}>" for case in cases})
    functions = [f"void case_{index}() {{ {case.code.replace('@', case.bad if with_fault else case.good)} }}"
                 for index, case in enumerate(cases)]
    return "\n".join([*includes, PRELUDE, *functions])


def compile_source(compiler: str, source: str,
                   precompiled: Optional[str]) -> subprocess.CompletedProcess[str]:
    # -isystem is how an installed package is included, and the library's warnings must get through it.
    flags = ["-std=c++20", "-DCTLEX_CHECKS", "-Werror", "-isystem", str(INCLUDE), "-fsyntax-only"]
    if precompiled:
        flags += ["-include", precompiled]
    command = [compiler, *flags, "-x", "c++", "-"]
    return subprocess.run(command, input=source, capture_output=True, encoding="utf-8", errors="replace",
                          env={**os.environ, "LC_ALL": "C"}, check=False)


def readable(error: str) -> str:
    """Joins the strings or characters that are the arguments of ctlex::error. Leaves other errors alone."""
    _, found, arguments = error.rpartition("ctlex::error<")
    if not found:
        return error
    pieces = re.findall(r"""\{"(?:[^"\\]|\\.)*"\}|'(?:[^'\\]|\\.)'""", arguments)
    # A string ends with a space or with a line of the message.
    lines = [f"{ast.literal_eval(piece[1:-1]).rstrip()} " if piece[0] == "{" else ast.literal_eval(piece)
             for piece in pieces]
    return "".join(lines)


def complaints(case: Case, result: subprocess.CompletedProcess[str]) -> list[str]:
    """Says what is wrong with the answer. Only the first error counts: not notes, nor quoted code."""
    errors = re.findall(r"^\S+:\d+:\d+: (?:fatal )?error: (.*)", result.stderr, re.MULTILINE)
    if result.returncode == 0 or not errors:
        return ["the compiler reported no error"]
    message = readable(errors[0])
    found = [f"/{words}/ is not in: {message}" for words in case.says if not re.search(words, message)]
    if len(errors) > 1:
        found.append(f"there are {len(errors)} errors, not one")
    if case.remedy and (case.remedy not in result.stderr or result.stderr.count("\n") > 20):
        found.append(f"the message is over 20 lines, or lacks: {case.remedy}")
    if "required from" in result.stderr or "In function" in result.stderr:  # the words of GCC
        if len(result.stderr) > case.most_bytes_from_gcc:
            found.append(f"the message has {len(result.stderr)} bytes")
    return found


def passes(compiler: str, name: str, precompiled: Optional[str]) -> bool:
    if name == "twins":
        result = compile_source(compiler, program(CASES, with_fault=False), precompiled)
        found = ["the twins do not compile"] if result.returncode else []
    else:
        case = next(case for case in CASES if case.name == name)
        result = compile_source(compiler, program([case], with_fault=True),
                                precompiled if case.header == "ctlex.hpp" else None)
        found = complaints(case, result)
    if found:
        print(result.stderr, *(f"FAILED {name}: {complaint}" for complaint in found), sep="\n")
    return not found


def main() -> None:
    names = ["twins", *(case.name for case in CASES)]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=names, help="the cases to check; all by default")
    parser.add_argument("--compiler", default=os.environ.get("CXX", "c++"))
    parser.add_argument("--precompiled", help="a precompiled header that includes only ctlex.hpp")
    parser.add_argument("--list", action="store_true", help="print the names of the cases")
    arguments = parser.parse_args()
    if arguments.list:
        print(*names, sep="\n")
        return
    if unknown := set(arguments.names) - set(names):
        parser.error(f"no such case: {', '.join(sorted(unknown))}")
    try:
        failed = sum(not passes(arguments.compiler, name, arguments.precompiled) for name in arguments.names)
    except OSError as error:
        sys.exit(f"cannot run {arguments.compiler}: {error.strerror}")
    print(f"{len(arguments.names) - failed} passed, {failed} failed")
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
