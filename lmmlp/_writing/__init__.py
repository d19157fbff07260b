"""Results as text, data, code and formulas."""

FORMATS = ("text", "json", "csv", "latex", "python", "c", "fortran", "julia")
