"""Makes up patterns like those of a log monitor or a router, and lines for them to search."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random

PROGRAMS = """sshd sudo cron kernel systemd nginx postfix dovecot named dhclient mysqld postgres redis dockerd
kubelet haproxy ntpd smbd auditd rsyslogd""".split()
NOUNS = """account address backup bucket cache certificate channel client cluster comment connection device
disk event file group host image index invoice job key lease lock message mount node order packet password
payment photo policy process product queue record replica report request route service session socket table
task ticket token user volume worker""".split()
OUTCOMES = """aborted accepted blocked closed corrupted created deleted denied dropped exceeded expired failed
lost missing opened refused rejected reset restarted started stopped unreachable updated""".split()
ACTIONS = "create delete edit export history import list login search settings status upload".split()
AGENTS = "Chrome Firefox Googlebot MSIE Opera Safari Version Wget curl python-requests".split()
EXTENSIONS = "bak cgi css env gif ico jpg js json php png sql tar xml zip".split()
LEVELS = "ALERT CRIT DEBUG ERROR FATAL INFO NOTICE WARN".split()
METHODS = "DELETE GET HEAD PATCH POST PUT".split()


@dataclass(frozen=True)
class Part:
    """A part of a pattern, and a way to draw a text that it matches."""

    pattern: str
    example: Callable[[Random], str]


def plain(text: str) -> Part:
    return Part(re.sub(r"[.\[\]()?+]", r"\\\g<0>", text), lambda _: text)


def mark(pattern: str) -> Part:
    return Part(pattern, lambda _: "")


def one_of(words: Sequence[str]) -> Part:
    return Part(f"(?:{'|'.join(words)})", lambda draw: draw.choice(words))


NUMBER = Part(r"\d+", lambda draw: str(draw.randrange(10 ** draw.randint(1, 5))))
NAME = Part(r"[a-z][a-z0-9_-]*", lambda draw: f"{draw.choice(NOUNS)}-{draw.randrange(100)}")
WORD = Part(r"\w+", lambda draw: draw.choice(NOUNS))
FIELD = Part(r"\S+", lambda draw: f"/var/{draw.choice(NOUNS)}/{draw.choice(NOUNS)}.db")
ADDRESS = Part(r"\d{1,3}(?:\.\d{1,3}){3}", lambda draw: ".".join(str(draw.randrange(256)) for _ in range(4)))
HASH = Part(r"[0-9a-f]{8,32}", lambda draw: draw.randbytes(draw.choice((4, 8, 16))).hex())
QUOTED = Part(r'"[^"]*"', lambda draw: f'"{draw.choice(ACTIONS)} {draw.choice(NOUNS)}"')
SEGMENT = Part(r"[^/ ]+", NAME.example)
ANYTHING = Part(".*", lambda draw: f" {' '.join(draw.choices(NOUNS, k=draw.randint(1, 3)))} ")
BOUNDARY = mark(r"\b")
VALUES = (NUMBER, NUMBER, NAME, WORD, FIELD, ADDRESS, HASH, QUOTED)


def daemon_message(draw: Random) -> list[Part]:
    r"""Such as `sshd\[\d+\]: session \w+ closed from \S+`."""
    parts = [plain(f"{draw.choice(PROGRAMS)}["), NUMBER, plain(f"]: {draw.choice(NOUNS)} ")]
    parts += [draw.choice(VALUES), plain(f" {draw.choice(OUTCOMES)}")]
    for word in draw.sample(("by", "for", "from", "on"), draw.randrange(3)):
        parts += [plain(f" {word} "), draw.choice(VALUES)]
    return parts


def phrase(draw: Random) -> list[Part]:
    r"""Such as `(?i)\bdisk (?:lost|missing)\b`."""
    flags = mark(draw.choice(("", "", "(?i)")))
    return [flags, BOUNDARY, plain(f"{draw.choice(NOUNS)} "), one_of(draw.sample(OUTCOMES, 2)), BOUNDARY]


def distant_words(draw: Random) -> list[Part]:
    r"""Such as `\bERROR replica.*lost\b`."""
    opening = plain(f"{draw.choice(LEVELS)} {draw.choice(NOUNS)}")
    return [BOUNDARY, opening, ANYTHING, plain(draw.choice(OUTCOMES)), BOUNDARY]


def settings(draw: Random) -> list[Part]:
    r"""Such as `\bjob_id=\d+ status=failed`."""
    key = plain(f"{draw.choice(NOUNS)}_{draw.choice(('id', 'name', 'path'))}=")
    return [BOUNDARY, key, draw.choice(VALUES), plain(f" status={draw.choice(OUTCOMES)}")]


def route(draw: Random) -> list[Part]:
    r"""Such as `"(?:GET|PUT) /api/v\d+/users/\d+/edit\b`."""
    parts = [plain('"'), one_of(draw.sample(METHODS, draw.randint(1, 2))), plain(" ")]
    parts += [plain("/api/v"), NUMBER] if draw.randrange(3) == 0 else [plain(draw.choice(("", "/admin")))]
    for noun in draw.sample(NOUNS, draw.randint(1, 2)):
        parts += [plain(f"/{noun}s/"), draw.choice((NUMBER, NUMBER, SEGMENT, HASH))]
    return parts + draw.choice(([plain(" HTTP/")], [plain(f"/{draw.choice(ACTIONS)}"), BOUNDARY]))


def file_name(draw: Random) -> list[Part]:
    r"""Such as `/photos/[^/ ]+\.(?:gif|jpg)\b`."""
    folder = plain(f"/{draw.choice(NOUNS)}s/")
    return [folder, SEGMENT, plain("."), one_of(draw.sample(EXTENSIONS, 2)), BOUNDARY]


def agent(draw: Random) -> list[Part]:
    r"""Such as `\bFirefox[/ ]3\.\d+`."""
    separator = Part("[/ ]", lambda _: "/")
    return [BOUNDARY, plain(draw.choice(AGENTS)), separator, plain(f"{draw.randint(1, 9)}."), NUMBER]


SHARES = {daemon_message: 30, route: 28, phrase: 12, distant_words: 10, settings: 10, file_name: 7, agent: 3}


def signature(draw: Random) -> list[Part]:
    return draw.choices(list(SHARES), list(SHARES.values()))[0](draw)


def patterns_and_lines(pattern_count: int, line_count: int) -> tuple[list[str], list[str]]:
    """Half of the lines are made to match. The others follow new signatures, so most just miss."""
    draw = Random(0)
    chosen: dict[str, list[Part]] = {}
    while len(chosen) < pattern_count:
        parts = signature(draw)
        chosen["".join(part.pattern for part in parts)] = parts
    known = list(chosen.values())
    lines = []
    for number in range(line_count):
        parts = draw.choice(known) if draw.randrange(2) else signature(draw)
        origin = f"Mar  3 09:{number // 60 % 60:02}:{number % 60:02} {NAME.example(draw)}"
        lines.append(f"{origin} {''.join(part.example(draw) for part in parts)}")
    return list(chosen), lines
