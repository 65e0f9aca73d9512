# The Python that trained the shipped weights: micromamba create -n ridgestat -f train/environment.yml
channels:
  - conda-forge
dependencies:
  - python=3.12.15
  - pytorch-cpu=2.10.0
  - numpy=2.5.4
  - py-opencv=4.13.0=headless*
  - pillow=12.3.0
