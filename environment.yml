# For conda and Binder. The packages are in pyproject.toml, and their versions in constraints.txt.
name: hdmrc
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -c constraints.txt
      - -e .[book,lab,binder]
