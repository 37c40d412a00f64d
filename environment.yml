# The conda route: `conda env create -f environment.yml`, from the top of the checkout.
# pyproject.toml lists the dependencies, and requirements.txt pins them.
name: epimacro
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - pip
  - pip:
      - -r requirements.txt
      - -e .
