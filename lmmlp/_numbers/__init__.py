"""Exact real numbers and polynomials, and how they are shown."""
