"""The model families. Importing one loads its description; its solver loads on first use."""
