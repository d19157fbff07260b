"""Numbers, lists, formulas and tables, as people write them."""
