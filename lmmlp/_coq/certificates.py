"""Having Coq prove what certificates claim. See docs/coq-certificates.md.

Files are only parsed here. Every condition is tested by proofs/certificate/check.v.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from .. import checker
from ..checker import Certificate, require
from .assumptions import objections
from .build import Library, Progress, Rejected, build

MAX_STEPS, MAX_DIGITS, MAX_WORK = 2_000, 5_000, 10**10

_PRELUDE = """\
From Coq Require Import BinInt String.
From mathcomp Require Import all_ssreflect all_algebra reals ereal.
From LMM Require Import Definitions.
From LMM Require check soundness.
Local Open Scope ereal_scope.
Set Warnings "-abstract-large-number".
Set Printing Width 1000.
"""


def verdicts(paths: Sequence[str], progress: Progress | None = None) -> list[tuple[bool, str]]:
    """For each file, whether Coq proves its claim, with the theorem or the reason why not."""
    found, statements, definitions = {}, {}, {}
    for n, path in enumerate(paths):
        try:
            certificate = checker.parse(checker.read(path))
            definitions[n], statements[n] = definition(certificate), statement(certificate)
        except (checker.Rejected, OSError) as error:
            found[n] = False, getattr(error, "strerror", None) or str(error)
    if definitions:
        with build(["certificate/soundness.v"], progress=progress) as library:
            faults = _faults(library, definitions, statements)
        found |= {n: (n not in faults, faults.get(n, statements[n])) for n in definitions}
    return [found[n] for n in range(len(paths))]


def statement(c: Certificate) -> str:
    """The claim, in the terms of proofs/Definitions.v."""
    family = "Implicit" if c.implicit else "Explicit"
    C = "@C_imp R" if c.implicit else "@C_exp R"
    C = f"@C_downwind R {family}" if c.downwind else C
    lower, upper = ("({}%:R / {}%:R)%:E".format(*_parts(bound)) for bound in (c.lower, c.upper))
    from_k = f"forall k, ({c.k} <= k)%N ->"
    claims = {
        "bracket": f"{lower} <= {C} {c.k} {c.p} <= {upper}",
        "zero": f"{C} {c.k} {c.p} = 0",
        "infinite": f"{from_k} {C} k {c.p} = +oo",
        "limit": f"{from_k} {lower} <= {C} k {c.p} <= {upper}",
        "approached limit": f"{lower} <= @C_lim R {family} {c.p} <= {upper}",
    }
    return f"forall R : realType, {claims[c.claim]}"


def definition(c: Certificate) -> str:
    """The certificate as a term of Coq. Raises `checker.Rejected` for one that is out of reach."""
    require(c.step_sizes is None, "Coq checks only equal steps; verify this file without --coq")
    require(min(c.lower, c.upper) >= 0, "a bound is negative")
    method, q = _integers(c)
    alpha, beta, beta_tilde = (method[n * (c.k + 1) : (n + 1) * (c.k + 1)] for n in range(3))
    fields = [
        f"check.{c.claim.title().replace(' ', '')}",
        "Implicit" if c.implicit else "Explicit",
        "true" if c.downwind else "false",
        f"{c.k} {c.p}",
        *("(check.Fraction {} {})".format(*_parts(bound)) for bound in (c.lower, c.upper)),
        *map(_list, (alpha, beta, beta_tilde if c.downwind else [], q)),
    ]
    return "check.Certificate " + "\n  ".join(fields)


def _integers(c: Certificate) -> tuple[list[int], list[int]]:
    method, q = checker.integers(c.alpha + c.beta + c.beta_tilde), checker.integers(c.q)
    return method, q[: c.p + 1]


def _parts(bound: Fraction) -> tuple[str, str]:
    """Numerator and denominator, which is a power of ten if the decimal ends."""
    numerator, _, denominator = checker.show(bound).partition("/")
    whole, _, places = numerator.partition(".")
    return (whole + places).lstrip("0") or "0", denominator or "1" + "0" * len(places)


def _list(numbers: Iterable[int]) -> str:
    return "".join(f"(cons ({x:#x})%Z " for x in numbers) + "nil" + ")" * len(list(numbers))


def _faults(
    library: Library, definitions: Mapping[int, str], statements: Mapping[int, str]
) -> dict[int, str]:
    """What is wrong with each claim that Coq does not prove."""
    try:
        return _unproved(library, definitions, statements)
    except Rejected:
        # Coq stops at its first error, so ask which files fail, and prove the others again.
        if not (faults := _failed_conditions(library, definitions)):
            raise
    rest = {n: term for n, term in definitions.items() if n not in faults}
    return faults | (_unproved(library, rest, statements) if rest else {})


def _unproved(
    library: Library, definitions: Mapping[int, str], statements: Mapping[int, str]
) -> dict[int, str]:
    # Each `no_check` spares the tactic a computation that the kernel makes at `Qed`.
    text = _PRELUDE + "".join(
        f"Definition certificate_{n} := {term}.\n"
        f"Lemma checked_{n} : check.check certificate_{n} = true.\n"
        "Proof. vm_cast_no_check (erefl true). Qed.\n"
        f"Theorem claim_{n} : {statements[n]}.\n"
        f"Proof. exact_no_check (fun R => @soundness.check_sound R _ checked_{n}). Qed.\n"
        for n, term in definitions.items()
    )
    names = {f"claim_{n}": n for n in definitions}
    found = objections(library, text, list(names))
    return {names[name]: f"the theorem {objection}" for name, objection in found.items()}


def _failed_conditions(library: Library, definitions: Mapping[int, str]) -> dict[int, str]:
    questions = (f"Eval vm_compute in check.first_failure ({c}).\n" for c in definitions.values())
    answers = re.findall(r'^ *= "(.*)"', library.run(_PRELUDE + "".join(questions)), re.M)
    return {n: answer for n, answer in zip(definitions, answers, strict=True) if answer}
