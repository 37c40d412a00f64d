"""Fit a model to a weekly series. A module named after a model is its estimator."""
