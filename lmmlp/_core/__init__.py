"""The exact solver: numbers and polynomials, the LP, the search and its proof."""
