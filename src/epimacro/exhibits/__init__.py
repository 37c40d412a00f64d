"""Figures, tables and verdicts: what the papers share in presenting cubes."""
