"""The public questions about C(k, p), and their proved answers."""
