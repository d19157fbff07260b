"""Exact optimal strong stability preserving linear multistep methods.

>>> import lmmlp
>>> C = lmmlp.optimal(6, 3).ssp_coefficient
>>> C.to_decimal(10), C.minimal_polynomial()
('0.5828216431', (-6, 24, -41, 30))
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "1.0.0"

__all__ = [
    "INFINITY",
    "Algebraic",
    "Feasibility",
    "Limit",
    "Method",
    "Optimum",
    "Polynomial",
    "certify",
    "certify_limit",
    "feasibility",
    "limit",
    "min_steps",
    "optimal",
    "rational_method",
]

# Names load on first use, so that a command imports only what it runs.
_MODULE_OF = {
    "INFINITY": "_core.algebraic",
    "Algebraic": "_core.algebraic",
    "Feasibility": "_core.feasibility",
    "Limit": "_core.asymptotics",
    "Method": "_core.method",
    "Optimum": "_core.optimum",
    "Polynomial": "_core.polynomial",
    "certify": "_certificate",
    "certify_limit": "_certificate",
    "feasibility": "_core.feasibility",
    "limit": "_core.asymptotics",
    "min_steps": "_core.asymptotics",
    "optimal": "_core.optimum",
    "rational_method": "_core.rounding",
}

if TYPE_CHECKING:
    from ._certificate import certify, certify_limit
    from ._core.algebraic import INFINITY, Algebraic
    from ._core.asymptotics import Limit, limit, min_steps
    from ._core.feasibility import Feasibility, feasibility
    from ._core.method import Method
    from ._core.optimum import Optimum, optimal
    from ._core.polynomial import Polynomial
    from ._core.rounding import rational_method
else:

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module(f".{_MODULE_OF[name]}", __name__), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
