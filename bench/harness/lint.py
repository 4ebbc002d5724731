"""Runs clang-tidy on the benchmark's C++, which compiles only with generated headers and macros.

The variable CLANG_TIDY may name another command for it, with options.
"""

import os
from dataclasses import replace

from . import BENCH
from .build import INCLUDES, WARNINGS, run
from .engines import flex_scanner, generated_flags, grammar_flags, re2c_scanner
from .grammar import all_grammars
from .session import Session, progress


def lint(session: Session) -> None:
    build, grammar = session.build, replace(all_grammars()["json"], is_utf8=True)
    scanners = {"re2c": re2c_scanner(build, grammar, "-b"), "flex": flex_scanner(build, grammar, "-Cem")}
    build.update()
    macros = ["-DBENCH_ROUTE=parse", '-DBENCH_PATTERN="(a)(b)(c)(d)(e)(f)"', "-DBENCH_ASSERTIONS"]
    flags = ["-std=c++20", *WARNINGS, "-Werror", *INCLUDES, *grammar_flags(build, grammar), *macros]
    # The library's own headers are linted with its tests.
    command = os.environ.get("CLANG_TIDY", "clang-tidy-19").split()
    tidy = [*command, "--quiet", "--header-filter=/bench/engines/"]
    for source in sorted(BENCH.rglob("*.cpp")):
        progress(f"{tidy[0]} {source.relative_to(BENCH)}")
        scanner = scanners.get(source.stem.partition("_")[0])
        run([*tidy, source, "--", *flags, *(generated_flags(scanner) if scanner else [])])
