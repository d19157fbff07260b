"""Check lmmlp certificates: python checker.py FILE...

This file stands alone and needs only the standard library. All arithmetic is exact.

A method has order p if f(0) = sum(alpha_j f(j) - (beta_j - beta_tilde_j) f'(j)) for every
polynomial f of degree <= p. If it also has C >= r >= 0, then for f = q the right-hand side is a
nonnegative combination of q(j), r q(j) - q'(j), -q'(0) if implicit, and, if downwind,
r q(j) + q'(j) and q'(0). So where none of these is negative but q(0) is, no such method exists.
With step sizes h_1, ..., h_k, the node (h_1 + ... + h_j) / h_1 takes the place of j.
docs/certificates.md in the lmmlp repository has the arguments for C = 0 and for limits.
"""

import io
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

FORMAT = "lmmlp-certificate"
EQUAL_STEPS, UNEVEN_STEPS = 1, 2  # The format versions.
MAX_BYTES, MAX_STEPS, MAX_ORDER = 4_000_000, 20_000, 101
MAX_DIGITS = 20_000  # Of an integer, and of the common denominator of a list.
MAX_BOUND = 2_100  # Characters in lower and upper.
MAX_UNEVEN_STEPS, MAX_UNEVEN_ORDER = 200, 25
MAX_STEP_DIGITS = 100  # Of the step sizes' common denominator, and of each numerator over it.
MAX_UNEVEN_DIGITS = 50_000  # Of the method's common denominator, which has the nodes' differences.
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
    step_sizes: list[Fraction] | None = None  # Newest first.


def ticks(c: Certificate, last: int) -> Sequence[int]:
    """The nodes 0..last as integers t_j. The node itself is t_j / t_1."""
    if c.step_sizes is None:
        return range(last + 1)
    return [0, *itertools.accumulate(integers(c.step_sizes))]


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
    slopes = [up - down for up, down in zip(c.beta, c.beta_tilde, strict=True)]
    numbers = integers(c.alpha + slopes, MAX_UNEVEN_DIGITS if c.step_sizes else MAX_DIGITS)
    t = ticks(c, c.k)
    # For f(x) = (t_1 x)^m, a term holds t_j, alpha_j t_j^m and beta_j t_1 t_j^(m - 1).
    terms = [(t[j], numbers[j], numbers[c.k + 1 + j] * t[1]) for j in range(c.k + 1)]
    terms = [(x, a, b) for x, a, b in terms if a or b]
    for m in range(c.p + 1):
        defect = sum(a - m * b for _, a, b in terms)
        terms = [(x, a * x, b * x if m else b) for x, a, b in terms]
        if m == c.p and c.claim == "approached limit":
            require(defect < 0, f"the defect of order condition {m} is not negative")
        else:
            require(defect == 0, f"order condition {m} fails")


def check_polynomial(c: Certificate) -> None:
    """q rules out every method with C > upper."""
    every_k = c.claim.endswith("limit")
    t = ticks(c, 2 * c.k + c.p + 2 if every_k else c.k)
    # t_1^p q and its derivative, as polynomials in t_1 x.
    q = [a * t[1] ** (c.p - m) for m, a in enumerate(integers(c.q))] + [0, 0]
    slope = [m * a * t[1] for m, a in enumerate(q)][1:]
    if c.claim == "zero":
        require(any(q), "q is the zero polynomial")
        require(q[0] == 0, "q(0) is not 0")
    else:
        require(q[0] < 0, "q(0) is not negative")
    require(not c.implicit or slope[0] <= 0, "q'(0) is positive")
    require(not (c.implicit and c.downwind) or slope[0] >= 0, "q'(0) is negative")

    values: deque[int] = deque(maxlen=c.p + 1)
    gaps = values.copy()
    for j in range(1, len(t)):
        value, rise = evaluate(q, t[j]), evaluate(slope, t[j]) * c.upper.denominator
        x = f"x_{j}" if c.step_sizes else j
        room = value * c.upper.numerator
        require(value >= 0, f"q({x}) is negative")
        require(room - rise >= 0, f"upper * q({x}) - q'({x}) is negative")
        require(not c.downwind or room + rise >= 0, f"upper * q({x}) + q'({x}) is negative")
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


def integers(numbers: list[Fraction], digits: int = MAX_DIGITS) -> list[int]:
    """The numbers times their common denominator."""
    scale, most = 1, 10**digits
    for denominator in {x.denominator for x in numbers}:
        scale = math.lcm(scale, denominator)
        require(scale < most, f"a common denominator has more than {digits} digits")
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
    if c.step_sizes:
        value = {"bracket": "{} <= {} <= {}", "zero": "{1} = 0", "infinite": "{1} is infinite"}
        statement = value[c.claim].format(lower, f"{name}({c.k}, {c.p})", upper)
        return f"{statement} for the step sizes {' '.join(map(show, c.step_sizes))}"
    return {
        "bracket": f"{lower} <= {name}({c.k}, {c.p}) <= {upper}",
        "zero": f"{name}({c.k}, {c.p}) = 0",
        "infinite": f"{name}(k, {c.p}) is infinite for every k >= {c.k}",
        "limit": f"{lower} <= {name}(k, {c.p}) <= {upper} for every k >= {c.k}",
        "approached limit": f"{lower} <= {name}(infinity, {c.p}) <= {upper}",
    }[c.claim]


# Reading and printing


def parse(data: Any) -> Certificate:
    """The decoded JSON as numbers. This tests its form and size, and proves nothing."""
    check_header(data)
    claim, k, p = data["claim"], data["k"], data["p"]
    lengths = {"step_sizes": k} if data["format_version"] == UNEVEN_STEPS else {}
    if claim != "zero":
        lengths |= {"alpha": k, "beta": k + 1} | ({"beta_tilde": k + 1} if data["downwind"] else {})
    if claim != "infinite":
        lengths["q"] = p + 1
    odd = sorted(map(ascii, set(data) ^ (HEADER | set(lengths))))
    require(not odd, f"keys missing or out of place: {', '.join(odd)[:200]}")
    for key, length in lengths.items():
        require(isinstance(data[key], list), f"{key} is not a list")
        if key == "q":
            require(len(data[key]) <= length, "q has more than p + 1 coefficients")
        else:
            require(len(data[key]) == length, f"{key} has {len(data[key])} entries, not {length}")

    if fixed := {"zero": "0", "infinite": "inf"}.get(claim):
        require(data["lower"] == data["upper"] == fixed, f'lower and upper are not "{fixed}"')
    lower, upper = (Fraction(0) if fixed else number(key, data[key]) for key in ("lower", "upper"))
    longest = max(len(data["lower"]), len(data["upper"]))
    require(longest <= MAX_BOUND, f"lower or upper is longer than {MAX_BOUND} characters")

    lists = {key: [Fraction(0)] * (k + 1) for key in ("alpha", "beta", "beta_tilde", "q")}
    lists |= {key: [number(key, text) for text in data[key]] for key in lengths}
    lists["alpha"].insert(0, Fraction(-1))
    if sizes := lists.get("step_sizes"):
        require(min(sizes) > 0, "a step size is not positive")
        short = max(integers(sizes, MAX_STEP_DIGITS)) < 10**MAX_STEP_DIGITS
        require(short, f"a step size has more than {MAX_STEP_DIGITS} digits")
    return Certificate(claim, k, p, data["implicit"], data["downwind"], lower, upper, **lists)


def check_header(data: Any) -> None:
    require(isinstance(data, dict) and data.get("format") == FORMAT, "not an lmmlp certificate")
    version = data.get("format_version")
    known = type(version) is int and version in (EQUAL_STEPS, UNEVEN_STEPS)
    require(known, "format_version is not 1 or 2; a later checker may know it")
    claim, claims = data.get("claim"), ["bracket", "zero", "infinite", "limit", "approached limit"]
    require(claim in claims, f"claim is not one of {claims}")
    uneven = version == UNEVEN_STEPS
    limits = (MAX_UNEVEN_STEPS, MAX_UNEVEN_ORDER) if uneven else (MAX_STEPS, MAX_ORDER)
    for key, most in zip(("k", "p"), limits, strict=True):
        whole = type(data.get(key)) is int and 1 <= data[key] <= most
        require(whole, f"{key} is not an integer from 1 to {most}")
    for key in "implicit", "downwind":
        require(type(data.get(key)) is bool, f"{key} is not true or false")
    if claim.endswith("limit"):
        require(not data["downwind"], "a limit cannot be downwind")
        require(not uneven, "a limit cannot have step sizes")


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
    return check(read(path))


def read(path: str | os.PathLike[str]) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        require(len(dict(pairs)) == len(pairs), "a key appears twice")
        return dict(pairs)

    with open(path, "rb") as file:
        text = file.read(MAX_BYTES + 1)
    require(len(text) <= MAX_BYTES, f"larger than {MAX_BYTES} bytes")
    try:
        return json.loads(text, object_pairs_hook=without_repeats)
    except (ValueError, RecursionError) as error:
        raise Rejected(f"not complete, valid JSON: {error}") from None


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


def script() -> int | str:
    """`main`, on a console that cannot show every name or a pipe that closes early."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)
    try:
        return main(sys.argv[1:]) if sys.argv[1:] else "usage: python checker.py FILE..."
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        for stream in (1, 2) if isinstance(error, BrokenPipeError) else (1,):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)  # Python flushes again as it ends.
        return 141 if isinstance(error, BrokenPipeError) else f"cannot print: {error.strerror}"


if __name__ == "__main__":
    sys.exit(script())
