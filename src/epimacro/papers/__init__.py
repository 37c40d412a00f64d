"""One package a paper, with its figures, tables and claims. They read cubes and never solve."""
