"""Check lmmlp certificates: python checker.py FILE...

This file stands alone and needs only the standard library. All arithmetic is exact.

A method has order p if f(0) = sum(alpha_j f(j) - (beta_j - beta_tilde_j) f'(j)) for every
polynomial f of degree <= p. If it also has C >= r >= 0, then for f = q the right-hand side is a
nonnegative combination of q(j), r q(j) - q'(j), -q'(0) if implicit, and, if downwind,
r q(j) + q'(j) and q'(0). So where none of these is negative but q(0) is, no such method exists.
docs/certificates.md in the lmmlp repository has the arguments for C = 0 and for limits.
"""

import itertools
import json
import math
import os
import re
import sys
from collections import deque
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

__all__ = ["Rejected", "check", "check_file"]

FORMAT, FORMAT_VERSION = "lmmlp-certificate", 1
MAX_BYTES, MAX_STEPS, MAX_ORDER = 4_000_000, 20_000, 101
MAX_DIGITS = 20_000  # Of an integer, and of the common denominator of a list.
MAX_BOUND = 2_100  # Characters in lower and upper.
HEADER = {"format", "format_version", "claim", "k", "p", "implicit", "downwind", "lower", "upper"}
NUMBER = re.compile(rf"(-?[0-9]{{1,{MAX_DIGITS}}})(?:/([1-9][0-9]{{0,{MAX_DIGITS - 1}}}))?")


class Rejected(ValueError):
    """The certificate does not prove its claim. The message names the condition that fails."""


def require(condition: object, failure: str) -> None:
    if not condition:
        raise Rejected(failure)


# The mathematics


class Certificate(NamedTuple):
    claim: str
    k: int
    p: int
    implicit: bool
    downwind: bool
    lower: Fraction
    upper: Fraction
    alpha: list[Fraction]  # From j = 0, with alpha_0 = -1.
    beta: list[Fraction]
    beta_tilde: list[Fraction]
    q: list[Fraction]


def check_method(c: Certificate) -> None:
    """The method belongs to the family, has order p and has C >= lower."""
    require(c.lower >= 0, "lower is negative")
    require(c.implicit or not c.beta[0], "beta_0 is not 0 in an explicit method")
    require(c.implicit or not c.beta_tilde[0], "beta_tilde_0 is not 0 in an explicit method")
    for j, (alpha, up, down) in enumerate(zip(c.alpha, c.beta, c.beta_tilde, strict=True)):
        require(up >= 0, f"beta_{j} is negative")
        require(down >= 0, f"beta_tilde_{j} is negative")
        if j:
            require(alpha >= c.lower * (up + down), f"alpha_{j} is too small for C >= lower")
            require(c.claim != "infinite" or not up + down, f"step {j} makes C finite")
    numbers = integers(c.alpha + [up - down for up, down in zip(c.beta, c.beta_tilde, strict=True)])
    terms = [(j, numbers[j], numbers[c.k + 1 + j]) for j in range(c.k + 1)]
    terms = [(j, a, b) for j, a, b in terms if a or b]
    for m in range(c.p + 1):
        defect = sum(a * j**m - m * b * j ** max(m - 1, 0) for j, a, b in terms)
        if m == c.p and c.claim == "approached limit":
            require(defect < 0, f"the defect of order condition {m} is not negative")
        else:
            require(defect == 0, f"order condition {m} fails")


def check_polynomial(c: Certificate) -> None:
    """q rules out every method with C > upper."""
    require(len(c.q) <= c.p + 1, "q has more than p + 1 coefficients")
    q = [*integers(c.q), 0, 0]
    slope = [m * a for m, a in enumerate(q)][1:]
    if c.claim == "zero":
        require(any(q), "q is the zero polynomial")
        require(q[0] == 0, "q(0) is not 0")
    else:
        require(q[0] < 0, "q(0) is not negative")
    require(not c.implicit or slope[0] <= 0, "q'(0) is positive")
    require(not (c.implicit and c.downwind) or slope[0] >= 0, "q'(0) is negative")

    every_k = c.claim.endswith("limit")
    values: deque[int] = deque(maxlen=c.p + 1)
    gaps = values.copy()
    for j in range(1, (2 * c.k + c.p + 2 if every_k else c.k) + 1):
        value, rise = evaluate(q, j), evaluate(slope, j) * c.upper.denominator
        room = value * c.upper.numerator
        require(value >= 0, f"q({j}) is negative")
        require(room - rise >= 0, f"upper * q({j}) - q'({j}) is negative")
        require(not c.downwind or room + rise >= 0, f"upper * q({j}) + q'({j}) is negative")
        values.append(value)
        gaps.append(room - rise)
    if every_k:
        require(keeps_rising(list(values)), "q(j) may turn negative at a larger j")
        require(keeps_rising(list(gaps)), "upper * q(j) - q'(j) may turn negative later")


def evaluate(coefficients: list[int], x: int) -> int:
    value = 0
    for a in reversed(coefficients):
        value = value * x + a
    return value


def keeps_rising(values: list[int]) -> bool:
    """If no difference of p + 1 successive values is negative, then no later value is."""
    while values and values[0] >= 0:
        values = [b - a for a, b in itertools.pairwise(values)]
    return not values


def integers(numbers: list[Fraction]) -> list[int]:
    """The numbers times their common denominator."""
    scale, most = 1, 10**MAX_DIGITS
    for denominator in {x.denominator for x in numbers}:
        scale = math.lcm(scale, denominator)
        require(scale < most, f"a common denominator has more than {MAX_DIGITS} digits")
    return [x.numerator * (scale // x.denominator) for x in numbers]


def check(certificate: Any) -> str:
    """Return what the decoded JSON proves, or raise Rejected."""
    c = parse(certificate)
    if c.claim != "zero":
        check_method(c)
    if c.claim != "infinite":
        check_polynomial(c)
    name = ("C_imp" if c.implicit else "C_exp") + ("_downwind" if c.downwind else "")
    lower, upper = show(c.lower), show(c.upper)
    return {
        "bracket": f"{lower} <= {name}({c.k}, {c.p}) <= {upper}",
        "zero": f"{name}({c.k}, {c.p}) = 0",
        "infinite": f"{name}(k, {c.p}) is infinite for every k >= {c.k}",
        "limit": f"{lower} <= {name}(k, {c.p}) <= {upper} for every k >= {c.k}",
        "approached limit": f"{lower} <= {name}(infinity, {c.p}) <= {upper}",
    }[c.claim]


# Reading and printing


def parse(data: Any) -> Certificate:
    require(isinstance(data, dict) and data.get("format") == FORMAT, "not an lmmlp certificate")
    version = data.get("format_version")
    known = type(version) is int and version == FORMAT_VERSION
    require(known, f"format_version is not {FORMAT_VERSION}; a later checker may know it")
    claim, claims = data.get("claim"), ["bracket", "zero", "infinite", "limit", "approached limit"]
    require(claim in claims, f"claim is not one of {claims}")
    for key, most in ("k", MAX_STEPS), ("p", MAX_ORDER):
        whole = type(data.get(key)) is int and 1 <= data[key] <= most
        require(whole, f"{key} is not an integer from 1 to {most}")
    for key in "implicit", "downwind":
        require(type(data.get(key)) is bool, f"{key} is not true or false")
    k, downwind = data["k"], data["downwind"]
    require(not (downwind and claim.endswith("limit")), "a limit cannot be downwind")

    lengths = {"alpha": k, "beta": k + 1} | ({"beta_tilde": k + 1} if downwind else {})
    keys = (set() if claim == "zero" else set(lengths)) | (set() if claim == "infinite" else {"q"})
    odd = sorted(map(ascii, set(data) ^ (HEADER | keys)))
    require(not odd, f"keys missing or out of place: {', '.join(odd)[:200]}")
    lists = {key: [Fraction(0)] * (k + 1) for key in ("alpha", "beta", "beta_tilde", "q")}
    for key in sorted(keys):
        require(isinstance(data[key], list), f"{key} is not a list")
        length = lengths.get(key, len(data[key]))
        require(len(data[key]) == length, f"{key} has {len(data[key])} entries, not {length}")
        lists[key] = [number(key, text) for text in data[key]]
    lists["alpha"].insert(0, Fraction(-1))

    if fixed := {"zero": "0", "infinite": "inf"}.get(claim):
        require(data["lower"] == data["upper"] == fixed, f'lower and upper are not "{fixed}"')
    lower, upper = (Fraction(0) if fixed else number(key, data[key]) for key in ("lower", "upper"))
    longest = max(len(data["lower"]), len(data["upper"]))
    require(longest <= MAX_BOUND, f"lower or upper is longer than {MAX_BOUND} characters")
    return Certificate(claim, k, data["p"], data["implicit"], downwind, lower, upper, **lists)


def number(key: str, text: Any) -> Fraction:
    require(isinstance(text, str), f"{key} holds a value that is not a string")
    match: Any = NUMBER.fullmatch(text)
    require(match, f'{key} holds {text[:40]!a}, which is not a fraction such as "-3/4"')
    # int() refuses text of more than 4,300 digits, and Decimal does not.
    return Fraction(int(Decimal(match[1])), int(Decimal(match[2] or 1)))


def show(x: Fraction) -> str:
    """Exactly: as a decimal if one ends, or else as a fraction."""
    places = x.denominator.bit_length()
    scaled, remainder = divmod(x.numerator * 10**places, x.denominator)
    if remainder:
        return f"{Decimal(x.numerator)}/{Decimal(x.denominator)}"
    digits = str(Decimal(scaled)).rjust(places + 1, "0")
    return f"{digits[:-places]}.{digits[-places:]}".rstrip("0").rstrip(".")


def check_file(path: str | os.PathLike[str]) -> str:
    """Return what the file proves; raise Rejected, or OSError if it cannot be read."""

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        require(len(dict(pairs)) == len(pairs), "a key appears twice")
        return dict(pairs)

    with open(path, "rb") as file:
        text = file.read(MAX_BYTES + 1)
    require(len(text) <= MAX_BYTES, f"larger than {MAX_BYTES} bytes")
    try:
        data = json.loads(text, object_pairs_hook=without_repeats)
    except (ValueError, RecursionError) as error:
        raise Rejected(f"not complete, valid JSON: {error}") from None
    return check(data)


def verdict(path: str) -> tuple[bool, str]:
    """Whether the file holds, with what it proves or why not."""
    try:
        return True, check_file(path)
    except (Rejected, OSError) as error:
        return False, getattr(error, "strerror", None) or str(error)


def main(paths: Sequence[str]) -> int:
    status = 0
    for path in paths:
        holds, message = verdict(path)
        if holds:
            print(f"{path}: proved {message}")
        else:
            print(f"{path}: REJECTED: {message}", file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]) if sys.argv[1:] else "usage: python checker.py FILE...")
