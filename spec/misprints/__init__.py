"""Misprints: each module shows the printed version failing and the corrected one holding."""
