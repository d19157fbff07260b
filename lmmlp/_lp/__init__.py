"""Methods, the linear program that they solve, and the proof that every answer passes."""
