"""Section 1: what the SSP coefficient guarantees when a method solves a real problem."""
