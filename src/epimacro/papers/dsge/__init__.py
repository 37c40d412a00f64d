"""Hamano and Katayama (2021), Epidemics and Macroeconomic Dynamics."""
