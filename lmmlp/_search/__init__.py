"""The searches for an optimum. The proof in `_lp` checks all that they find."""
