"""Proaño, Kukacka and Makarewicz (2024), on a behavioural SEIRD model with sceptics."""
