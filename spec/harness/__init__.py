"""What a statement's module needs in order to declare itself and its checks."""

from .domains import Cases, Cells, Domain, Orders
from .families import EXPLICIT, FAMILIES, IMPLICIT, Family, X, has_order, ssp_coefficient
from .profiles import ByProfile, Profile
from .statement import Statement
from .tally import informative, reached

__all__ = [
    "EXPLICIT",
    "FAMILIES",
    "IMPLICIT",
    "ByProfile",
    "Cases",
    "Cells",
    "Domain",
    "Family",
    "Orders",
    "Profile",
    "Statement",
    "X",
    "has_order",
    "informative",
    "reached",
    "ssp_coefficient",
]
