"""Section 5: explicit methods of every order with a positive SSP coefficient exist."""
