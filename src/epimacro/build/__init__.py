"""Plan the jobs of a build. The Snakefile imports this package, so it must stay light."""
