# Snakemake reads this profile by itself. Options on the command line win over it.
__use_yte__: true
__definitions__:
  - from importlib.util import find_spec

# Before the project is installed there is no plugin; the Snakefile then says what to do.
executor: ?"dask" if find_spec("snakemake_executor_plugin_dask") else "local"
cores: all
scheduler: greedy
rerun-triggers: mtime  # a job's spec covers its parameters and its code
rerun-incomplete: true
quiet: [host, reason]
