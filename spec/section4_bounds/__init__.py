"""Section 4: upper bounds on the optimal SSP coefficients, each from one polynomial."""
