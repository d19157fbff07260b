"""The module names that pickles of version 1 hold. Nothing else may import this package."""

import sys

from .._lp import method
from .._numbers import polynomial, roots
from .._results import asymptotics, feasibility, optimum

for module in asymptotics, feasibility, method, optimum, polynomial, roots:
    sys.modules[f"{__name__}.{module.__name__.rpartition('.')[2]}"] = module
