"""From a description of many runs to a cube: one way for papers, studies and `sweep`."""
