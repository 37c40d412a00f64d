"""Outside data: finding the files, tidying them into cubes, and reading users' tables."""
