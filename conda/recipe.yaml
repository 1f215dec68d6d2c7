# rattler-build build --recipe conda/recipe.yaml --channel conda-forge
package:
  name: gnuradio-halfband
  version: 1.2.0

source:
  path: ..

build:
  number: 0
  script:
    - if: unix
      then:
        - cmake -S . -B build/conda -G Ninja $CMAKE_ARGS -DCMAKE_INSTALL_PREFIX="$PREFIX"
          -DCMAKE_INSTALL_LIBDIR=lib -DPython_EXECUTABLE="$PYTHON"
      else:
        - cmake -S . -B build/conda -G Ninja -DCMAKE_INSTALL_PREFIX="%LIBRARY_PREFIX%"
          -DGR_PYTHON_DIR="%SP_DIR%" -DPython_EXECUTABLE="%PYTHON%"
    - cmake --build build/conda --target install
  python:
    entry_points:
      - gr_halfband = gnuradio.halfband.cli.main:main

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ compiler('cxx') }}
    - cmake
    - ninja
  host:
    - fftw
    - fmt
    - gnuradio-core 3.10.*
    - libboost-devel
    - libhwy
    - pybind11
    - pybind11-abi
    - python
    - pyyaml
    - spdlog
  run:
    # GNU Radio's libraries change their names with each release.
    - ${{ pin_compatible('gnuradio-core', upper_bound='x.x.x') }}
    - matplotlib-base
    - numpy
    - pysoundfile
    - python
    - scipy
    - tqdm

tests:
  - script:
      - gr_halfband doctor
      - python examples/demo.py --plot demo.png
    files:
      source:
        - examples/demo.py

about:
  summary: Half-band filters and Hilbert transformers for GNU Radio, designed from a specification
  license: GPL-3.0-or-later
  license_file: LICENSE
