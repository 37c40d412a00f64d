"""Hamano, Katayama and Kubota (2020), COVID-19 Misperception and Macroeconomy."""
