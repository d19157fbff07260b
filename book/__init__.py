"""The spec as a book, and the regeneration of what the docs quote. Both need a checkout."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
