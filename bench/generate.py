#!/usr/bin/env python3
"""Makes a ctlex header, a re2c spec or a flex spec from a grammar in a .tsv file.

With no arguments it rewrites the headers in examples/grammars.
"""

import argparse
import sys
from pathlib import Path

from harness import PROJECT, BenchError
from harness.ctlex_header import ctlex_header
from harness.grammar import MAIN_GRAMMARS, all_grammars, read_grammar
from harness.peer_specs import flex_spec, re2c_spec

WRITERS = {"ctlex": ctlex_header, "re2c": re2c_spec, "flex": flex_spec}


def example_headers() -> dict[Path, str]:
    grammars = all_grammars()
    return {PROJECT / f"examples/grammars/{name}.hpp": ctlex_header(grammars[name]) for name in MAIN_GRAMMARS}


def check_examples() -> None:
    stale = [
        str(path.relative_to(PROJECT))
        for path, text in example_headers().items()
        if not path.exists() or path.read_text(encoding="utf-8") != text
    ]
    if stale:
        raise BenchError(f"out of date: {', '.join(stale)}; run bench/generate.py")
    print("The headers in examples/grammars are current.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    task = parser.add_mutually_exclusive_group()
    task.add_argument("--check", action="store_true", help="fail if a header in examples/grammars is stale")
    task.add_argument("grammar", nargs="?", type=Path, help="print the text made from this .tsv file")
    parser.add_argument("--for", dest="tool", choices=WRITERS, default="ctlex", help="default: ctlex")
    arguments = parser.parse_args()
    if arguments.check:
        check_examples()
    elif arguments.grammar:
        print(WRITERS[arguments.tool](read_grammar(arguments.grammar)), end="")
    else:
        for path, text in example_headers().items():
            path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    try:
        main()
    except (BenchError, OSError) as error:
        sys.exit(f"generate.py: {error}")
