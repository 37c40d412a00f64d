# yaml-language-server: $schema=schemas/config.json
# Settings of a build. `snakemake --config NAME=VALUE` replaces one. See README.md.

papers:  # the keys to build, such as [uganda]; empty means every paper and study
parameters:  # values in place of a paper's own, such as {uganda: {illness_days: 14}}
