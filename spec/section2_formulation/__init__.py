"""Section 2: the search for a method as a linear programming feasibility problem."""
