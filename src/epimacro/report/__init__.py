"""One folder that shows what reproduces, and can be published as it is."""
