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
    "Analysis",
    "Feasibility",
    "Limit",
    "Method",
    "Optimum",
    "Polynomial",
    "analyze",
    "analyze_file",
    "certify",
    "certify_limit",
    "export",
    "feasibility",
    "from_nodepy",
    "limit",
    "min_steps",
    "optimal",
    "rational_method",
    "to_nodepy",
]

# Names load on first use, so that a command imports only what it runs.
_MODULE_OF = {
    "INFINITY": "_core.algebraic",
    "Algebraic": "_core.algebraic",
    "Analysis": "_analysis.report",
    "Feasibility": "_core.feasibility",
    "Limit": "_core.asymptotics",
    "Method": "_core.method",
    "Optimum": "_core.optimum",
    "Polynomial": "_core.polynomial",
    "analyze": "_analysis.api",
    "analyze_file": "_analysis.api",
    "certify": "_certificate",
    "certify_limit": "_certificate",
    "export": "_export.api",
    "feasibility": "_core.feasibility",
    "from_nodepy": "_nodepy",
    "limit": "_core.asymptotics",
    "min_steps": "_core.asymptotics",
    "optimal": "_core.optimum",
    "rational_method": "_core.rounding",
    "to_nodepy": "_nodepy",
}

if TYPE_CHECKING:
    from ._analysis.api import analyze, analyze_file
    from ._analysis.report import Analysis
    from ._certificate import certify, certify_limit
    from ._core.algebraic import INFINITY, Algebraic
    from ._core.asymptotics import Limit, limit, min_steps
    from ._core.feasibility import Feasibility, feasibility
    from ._core.method import Method
    from ._core.optimum import Optimum, optimal
    from ._core.polynomial import Polynomial
    from ._core.rounding import rational_method
    from ._export.api import export
    from ._nodepy import from_nodepy, to_nodepy
else:

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(import_module(f".{_MODULE_OF[name]}", __name__), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
