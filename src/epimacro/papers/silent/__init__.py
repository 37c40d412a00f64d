"""Diez de los Rios (2020), on silent transmission and endogenous self-isolation."""
