#!/usr/bin/env python3
"""Writes unicode_data.hpp and display_data.hpp, in include/ctlex/detail, from the Unicode Character Database.

usage: make_unicode_data.py [--check] UCD_FOLDER

The folder holds the official files, or those that fetch_unicode_database writes.
"""

import argparse
import re
import string
import sys
import textwrap
from collections import defaultdict
from pathlib import Path
from typing import Iterator

SYNTAX = Path(__file__).resolve().parent.parent / "include/ctlex/detail/syntax"
BINARY_PROPERTY_FILES = ("PropList.txt", "DerivedCoreProperties.txt", "emoji/emoji-data.txt",
                         "extracted/DerivedBinaryProperties.txt")
LAST_CODE_POINT = 0x10FFFF
ALTERNATING = 0  # in place of a distance: a run of neighbouring upper and lower case pairs
Ranges = list[tuple[int, int]]
Property = tuple[list[str], Ranges]  # its names, and its members


def records(path: Path) -> Iterator[list[str]]:
    for line in path.read_text(encoding="utf-8").splitlines():
        if content := line.partition("#")[0].strip():
            yield [field.strip() for field in content.split(";")]


def read_ranges(path: Path) -> dict[str, Ranges]:
    found: dict[str, Ranges] = defaultdict(list)
    for span, name, *_ in records(path):
        first, _dots, last = span.partition("..")
        found[name].append((int(first, 16), int(last or first, 16)))
    return found


def merged(ranges: Ranges) -> Ranges:
    result: Ranges = []
    for first, last in sorted(ranges):
        if result and first <= result[-1][1] + 1:
            result[-1] = (result[-1][0], max(last, result[-1][1]))
        else:
            result.append((first, last))
    return result


def complement(ranges: Ranges) -> Ranges:
    edges = [(-1, -1), *merged(ranges), (LAST_CODE_POINT + 1, 0)]
    gaps = [(before[1] + 1, after[0] - 1) for before, after in zip(edges, edges[1:])]
    return [(first, last) for first, last in gaps if first <= last]


def value_names(folder: Path, short_name: str) -> list[list[str]]:
    """For each value of a property: its short name, its long name and any others."""
    return [row[1:] for row in records(folder / "PropertyValueAliases.txt") if row[0] == short_name]


def categories(folder: Path) -> list[Property]:
    found = read_ranges(folder / "extracted" / "DerivedGeneralCategory.txt")
    for category, ranges in list(found.items()):
        found[category[0]] += ranges
    found["LC"] = found["Lu"] + found["Ll"] + found["Lt"]
    perl_names = {"LC": ["L&"]}
    return [(names + perl_names.get(names[0], []), found[names[0]]) for names in value_names(folder, "gc")]


def scripts(folder: Path) -> list[Property]:
    found = read_ranges(folder / "Scripts.txt")
    found["Unknown"] = complement([each for ranges in found.values() for each in ranges])
    return [(names, found[names[1]]) for names in value_names(folder, "sc") if names[1] in found]


def script_extensions(folder: Path) -> list[Property]:
    """In the order of the scripts. Empty where it is the script itself."""
    shared = read_ranges(folder / "ScriptExtensions.txt")
    listed = [each for ranges in shared.values() for each in ranges]
    result: list[Property] = []
    for names, own in scripts(folder):
        members = complement(complement(own) + listed)
        members += [each for users, ranges in shared.items() if names[0] in users.split() for each in ranges]
        result.append(([], [] if merged(members) == merged(own) else members))
    return result


def binary_properties(folder: Path) -> list[Property]:
    names = {row[1]: row for row in records(folder / "PropertyAliases.txt")}
    unassigned = read_ranges(folder / "extracted" / "DerivedGeneralCategory.txt")["Cn"]
    found = [each for file in BINARY_PROPERTY_FILES for each in read_ranges(folder / file).items()]
    # The Other_ properties exist only to derive the rest, and InCB is not binary.
    kept = [(names[name], ranges) for name, ranges in sorted(found) if not re.match("Other_|InCB$", name)]
    return [(["Any"], [(0, LAST_CODE_POINT)]), (["ASCII"], [(0, 0x7F)]),
            (["Assigned"], complement(unassigned)), *kept]


def posix_classes(properties: list[Property]) -> dict[str, str | Ranges]:
    """The "Standard" column of UTS #18 annex C: for each class, a property's name or else its members."""
    members = {name: ranges for names, ranges in properties for name in names}

    def union(*names: str) -> Ranges:
        return [each for name in names for each in members[name]]

    blank = [*union("Zs"), (ord("\t"), ord("\t"))]
    graph = complement(union("White_Space", "Cc", "Cs", "Cn"))
    return {
        "alnum": union("Alphabetic", "Nd"),
        "alpha": "Alphabetic",
        "ascii": "ASCII",
        "blank": blank,
        "cntrl": "Cc",
        "digit": "Nd",
        "graph": graph,
        "lower": "Lowercase",
        "print": complement(complement(graph + blank) + union("Cc")),
        "punct": "P",
        "space": "White_Space",
        "upper": "Uppercase",
        "word": union("Alphabetic", "M", "Nd", "Pc", "Join_Control"),
        "xdigit": union("Nd", "Hex_Digit"),
    }


def with_posix_classes(properties: list[Property]) -> tuple[list[Property], dict[str, int]]:
    """The properties, then a nameless one for each class that needs it; and each class's number."""
    known = {name: number for number, (names, _ranges) in enumerate(properties) for name in names}
    extended = list(properties)
    numbers: dict[str, int] = {}
    for name, meaning in posix_classes(properties).items():
        if isinstance(meaning, str):
            numbers[name] = known[meaning]
        else:
            numbers[name] = len(extended)
            extended.append(([], meaning))
    return extended, numbers


def case_runs(folder: Path) -> list[tuple[int, int, int]]:
    """(first, last, distance to the other case), in order; a run for each partner of a letter."""
    orbits: dict[int, set[int]] = defaultdict(set)
    for source, status, target, *_ in records(folder / "CaseFolding.txt"):
        if status in ("C", "S"):
            orbits[int(target, 16)] |= {int(source, 16), int(target, 16)}
    partners = {letter: sorted(orbit - {letter}) for orbit in orbits.values() for letter in orbit}
    runs: list[tuple[int, int, int]] = []
    for letter, others in sorted(partners.items()):
        if len(others) > 1:
            runs += [(letter, letter, other - letter) for other in others]
            continue
        distance = others[0] - letter if abs(others[0] - letter) > 1 else ALTERNATING
        if runs and runs[-1][1:] == (letter - 1, distance) and len(partners[letter - 1]) == 1:
            runs[-1] = (runs[-1][0], letter, distance)
        else:
            runs.append((letter, letter, distance))
    return runs


def literal(text: str) -> str:
    return "\n".join(f'    "{text[at:at + 100]}"' for at in range(0, max(len(text), 1), 100)) + ","


def base_26(number: int, digits: str = string.ascii_lowercase) -> str:
    higher, lowest = divmod(number, 26)
    return (base_26(higher, string.ascii_uppercase) if higher else "") + digits[lowest]


def range_literal(ranges: Ranges) -> str:
    bounds = [bound for each in merged(ranges) for bound in each]
    return literal("".join(base_26(bound - before) for before, bound in zip([0, *bounds], bounds)))


def name_literals(properties: list[Property]) -> list[str]:
    numbers: dict[str, int] = {}
    for number, (names, _ranges) in enumerate(properties):
        for name in names:
            if numbers.setdefault(name.lower().replace("_", ""), number) != number:
                sys.exit(f"two properties are called {name}")
    items = [f"{name}={base_26(number)}" for name, number in sorted(numbers.items())]
    return [literal("".join(item for item in items if item[0] == first)) for first in string.ascii_lowercase]


def preamble(folder: Path) -> list[str]:
    version = re.findall(r"\d+\.\d+\.\d+", (folder / "Scripts.txt").read_text(encoding="utf-8"))[0]
    notice = (SYNTAX / "UNICODE-LICENSE.txt").read_text(encoding="utf-8").splitlines()
    return [
        f"// Generated by make_unicode_data.py from the Unicode Character Database {version}. Do not edit.",
        "// The data is modified: it is a selection, in another form.",
        "//",
        *(f"// {line}".rstrip() for line in notice),
        "#pragma once",
        "",
        "// clang-format off",
    ]


def edge_array(name: str, comment: str, ranges: Ranges) -> list[str]:
    edges = " ".join(f"0x{first:X}, 0x{last + 1:X}," for first, last in merged(ranges))
    return [f"// {comment}", f"inline constexpr int {name}[] = {{",
            *(f"    {line}" for line in textwrap.wrap(edges, 104)), "};", ""]


def display_header(folder: Path) -> str:
    category = read_ranges(folder / "extracted" / "DerivedGeneralCategory.txt")
    width = read_ranges(folder / "EastAsianWidth.txt")
    syllable = read_ranges(folder / "HangulSyllableType.txt")
    invisible = [each for name in ("Cc", "Cf", "Zl", "Zp", "Zs") for each in category[name]]
    invisible.remove((ord(" "), ord(" ")))
    invisible += read_ranges(folder / "DerivedCoreProperties.txt")["Default_Ignorable_Code_Point"]
    invisible += read_ranges(folder / "PropList.txt")["Noncharacter_Code_Point"]
    return "\n".join([
        *preamble(folder),
        "namespace ctlex::detail {",
        "",
        *edge_array("invisible_edges", "Controls, formats, and spaces other than U+0020.", invisible),
        *edge_array("combining_edges", "Marks and Hangul letters that join the character before.",
                    category["Mn"] + category["Me"] + syllable["V"] + syllable["T"]),
        *edge_array("wide_edges", "Two columns wide.", width["W"] + width["F"]),
        "}  // namespace ctlex::detail",
        "// clang-format on",
        "",
    ])


def property_header(folder: Path) -> str:
    runs = " ".join(f"{{{first},{last},{distance}}}," for first, last, distance in case_runs(folder))
    kinds = [categories(folder), scripts(folder), script_extensions(folder), binary_properties(folder)]
    properties, posix_numbers = with_posix_classes([each for kind in kinds for each in kind])
    return "\n".join([
        *preamble(folder),
        "// NOLINTBEGIN(bugprone-suspicious-missing-comma)",
        "namespace ctlex::detail {",
        "",
        "// Consecutive letters whose other case is equally far away. For A to Z, that is {65, 90, 32}.",
        "struct case_run {",
        "  int first;",
        "  int last;",
        "  int distance;  // 0 if the cases alternate, as in U+0100, U+0101, U+0102 and so on",
        "};",
        "",
        "struct posix_property {",
        "  const char* name;",
        "  int number;",
        "};",
        "",
        "// The properties are numbered: general categories, scripts, their extensions, binary properties,",
        "// and last the POSIX classes that are not one of those. Only posix_properties leads to these.",
        f"inline constexpr int first_script = {len(kinds[0])};",
        f"inline constexpr int script_count = {len(kinds[1])};",
        "",
        "// The tables are strings, which cost the compiler least. A number is in base 26, with its last",
        "// digit a small letter and the others capitals: `b` is 1, `Ba` is 26, and `aBf` is 0 and then 31.",
        "",
        "// By first letter: names in lower case and without _, each with = and its property's number.",
        "inline constexpr const char* property_names[] = {",
        *name_literals(properties),
        "};",
        "",
        "// By property: the first and last member of each range, as distances from the number before. So",
        "// `aBf` is U+0000 to U+001F. It is empty for an extension that is the same as its script.",
        "inline constexpr const char* property_ranges[] = {",
        *(range_literal(ranges) for _names, ranges in properties),
        "};",
        "",
        "// What each POSIX class means in Unicode, by the Standard column of UTS #18 annex C.",
        "inline constexpr posix_property posix_properties[] = {",
        *(f'    {{"{name}", {number}}},' for name, number in posix_numbers.items()),
        "};",
        "",
        "inline constexpr case_run case_runs[] = {",
        *(f"    {line}" for line in textwrap.wrap(runs, 98)),
        "};",
        "",
        "}  // namespace ctlex::detail",
        "// NOLINTEND(bugprone-suspicious-missing-comma)",
        "// clang-format on",
        "",
    ])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--check", action="store_true", help="only say whether the headers are current")
    arguments = parser.parse_args()
    try:
        texts = {SYNTAX / "unicode_data.hpp": property_header(arguments.folder),
                 SYNTAX.parent / "parsing" / "display_data.hpp": display_header(arguments.folder)}
    except OSError as error:
        sys.exit(f"cannot read the Unicode Character Database (see fetch_unicode_database): {error}")
    for target, text in texts.items():
        if not arguments.check:
            target.write_text(text, encoding="utf-8")
        elif target.read_text(encoding="utf-8") != text:
            sys.exit(f"{target.name} differs from what the database gives")
    return 0


if __name__ == "__main__":
    sys.exit(main())
