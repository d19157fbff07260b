"""What pickles of version 1 look for in this module."""

from .._numbers.algebraic import Infinity, _unpickle
from .._numbers.composite import Composite as _Composite

__all__ = ["Infinity", "_Composite", "_unpickle"]
