"""The computing behind `beyond`. Its figures and tables are in `papers/beyond`."""
