"""Writes a grammar as a spec for re2c or flex.

Both read a pattern made of classes of hexadecimal ranges, parentheses, bars and repeats in the same way, so
each atom is turned into its set of bytes and the operators are passed through.
"""

import re
from collections.abc import Iterator
from itertools import groupby

from . import BenchError
from .grammar import Grammar, Rule

ESCAPE = r"\\(?:x[0-9A-Fa-f]{2}|[nrtfvadwsDWS]|[^A-Za-z0-9])"
PIECE = re.compile(
    rf"""(?P<open> \( (?: \? (?P<flags>[is]*) : | (?!\?) ) )
       | (?P<close> \) )
       | (?P<operator> \| | (?: [*+?] | \{{\d+(?:,\d*)?\}} ) (?![?+]) )
       | (?P<atom> \[ \^? \]? (?: {ESCAPE} | (?!\[:)[^\]\\] )* \] | {ESCAPE} | [^\\^$*+?(\[{{] )""",
    re.VERBOSE,
)

RE2C_SPEC = """\
#include "record.hpp"

// The text must end with a NUL and hold no other.
template <class Consumer>
Consumer scan_with_re2c(const char* text, Consumer initial) {{
  Consumer consume = initial;  // a local, so that it can stay in registers
  const auto* const begin = reinterpret_cast<const unsigned char*>(text);
  const unsigned char* YYCURSOR = begin;
  [[maybe_unused]] const unsigned char* YYMARKER = begin;
  const unsigned char* start = begin;
  goto mode_0;
{pushing}}}

// The same as a function that returns one token. It is a template so that other builds need not compile it.
template <class Token>
[[gnu::noinline]] Token next_by_re2c(const unsigned char* YYCURSOR, [[maybe_unused]] int mode) {{
  [[maybe_unused]] const unsigned char* YYMARKER = YYCURSOR;
  const unsigned char* start = YYCURSOR;
{dispatch}  goto mode_0;
{pulling}}}
"""

RE2C_BLOCK = """\
mode_{mode}:
  start = YYCURSOR;
  /*!re2c
  re2c:define:YYCTYPE = "unsigned char";
  re2c:yyfill:enable = 0;
{rules}
  [\\x00] {{ {at_end} }}
  * {{ {on_error} }}
  */
"""

# What a scanner does with a token, and at the end of the text.
RE2C_PUSH = ("consume({kind}, start - begin, YYCURSOR - start); goto mode_{target};", "return consume;")
RE2C_PULL = ("return {{start, YYCURSOR, {kind}, {target}}};", "return {start, start, bench::end_kind, 0};")

FLEX_SPEC = """\
%option 8bit batch never-interactive nodefault noyywrap nounput noinput
%{{
#include "record.hpp"

#define YY_DECL static bench::record* scan_buffer(const char* begin, bench::array_writer consume)
#define yyterminate() return consume.next
%}}
{modes}%%
{rules}
<*>[\\x00-\\xff] consume(bench::error_kind, yytext - begin, 1);
%%
// Two NULs must follow the text. It is scanned in place, and no action returns: flex is fastest so.
bench::record* scan_with_flex(char* text, std::size_t size, bench::record* out) {{
  YY_BUFFER_STATE buffer = yy_scan_buffer(text, size + 2);
  BEGIN(INITIAL);
  out = scan_buffer(text, {{out}});
  yy_delete_buffer(buffer);
  return out;
}}
"""


def byte_class(atom: str, flags: str, lowest_byte: int) -> str:
    """The bytes that `atom` matches. On single atoms Python's syntax agrees with that of ctlex."""
    try:
        matcher = re.compile(f"(?{flags}:{atom})".encode("ascii"))
    except re.error as error:
        raise BenchError(f"{atom}: {error.msg}") from error
    runs = groupby(range(lowest_byte, 256), key=lambda byte: bool(matcher.fullmatch(bytes([byte]))))
    members = [list(run) for matched, run in runs if matched]
    return "[" + "".join(f"\\x{run[0]:02x}-\\x{run[-1]:02x}" for run in members) + "]"


def translated_pieces(rule: Rule, lowest_byte: int) -> Iterator[str]:
    flags_by_depth = [""]
    offset = 0
    while offset < len(rule.pattern):
        piece = PIECE.match(rule.pattern, offset)
        if not piece or not piece[0].isascii() or (piece["close"] and len(flags_by_depth) == 1):
            raise BenchError(f"rule {rule.name}: no translation for re2c and flex of {rule.pattern[offset:]}")
        if piece["atom"]:
            yield byte_class(piece["atom"], flags_by_depth[-1], lowest_byte)
        elif piece["open"]:
            flags_by_depth.append(flags_by_depth[-1] + (piece["flags"] or ""))
            yield "("
        else:
            if piece["close"]:
                flags_by_depth.pop()
            yield piece[0]
        offset = piece.end()


def re2c_rule(rule: Rule, kinds: dict[str, int], give: str) -> str:
    target = rule.mode if rule.target is None else rule.target
    action = f"goto mode_{target};" if rule.skipped else give.format(kind=kinds[rule.name], target=target)
    # No rule may match the sentinel, so the classes start at byte 1.
    return f"{''.join(translated_pieces(rule, 1))} {{ {action} }}"


def re2c_blocks(grammar: Grammar, give: str, at_end: str) -> str:
    """A block for each mode, so that a change of mode is a plain jump."""
    blocks = []
    for mode in grammar.modes:
        rules = "\n".join(re2c_rule(rule, grammar.kinds, give) for rule in grammar.rules if rule.mode == mode)
        on_error = give.format(kind="bench::error_kind", target=mode)
        blocks.append(RE2C_BLOCK.format(mode=mode, rules=rules, at_end=at_end, on_error=on_error))
    return "".join(blocks)


def re2c_spec(grammar: Grammar) -> str:
    return RE2C_SPEC.format(
        pushing=re2c_blocks(grammar, *RE2C_PUSH),
        dispatch="".join(f"  if (mode == {mode}) goto mode_{mode};\n" for mode in grammar.modes if mode),
        pulling=re2c_blocks(grammar, *RE2C_PULL),
    )


def flex_mode(mode: int) -> str:
    return f"MODE_{mode}" if mode else "INITIAL"


def flex_rule(rule: Rule, kinds: dict[str, int]) -> str:
    report = "" if rule.skipped else f"consume({kinds[rule.name]}, yytext - begin, yyleng); "
    change = "" if rule.target is None else f"BEGIN({flex_mode(rule.target)}); "
    return f"<{flex_mode(rule.mode)}>{''.join(translated_pieces(rule, 0))} {{ {report}{change}}}"


def flex_spec(grammar: Grammar) -> str:
    return FLEX_SPEC.format(
        modes="".join(f"%x {flex_mode(mode)}\n" for mode in grammar.modes if mode),
        rules="\n".join(flex_rule(rule, grammar.kinds) for rule in grammar.rules),
    )
