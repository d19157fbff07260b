"""Section 6: what becomes of the optimal method as the number of steps grows."""
