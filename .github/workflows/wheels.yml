# Builds the wheels on Linux, and runs the tests from each one on its own system.
name: wheels

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-go@v7
        with:
          go-version: "1.26"
      - uses: actions/setup-python@v7
        with:
          python-version: "3.10"
      - run: make wheels
      - uses: actions/upload-artifact@v7
        with:
          name: dist
          path: dist/
      - run: make test-oldest

  test:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, tag: manylinux_2_17_x86_64 }
          - { runner: ubuntu-24.04-arm, tag: manylinux_2_17_aarch64 }
          - { runner: macos-15, tag: macosx_12_0_arm64 }
          - { runner: macos-15-intel, tag: macosx_12_0_x86_64 }
          - { runner: windows-2025, tag: win_amd64 }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      # With Go here, the Python tests also build the package natively, as `pip install .` does.
      - uses: actions/setup-go@v7
        with:
          go-version: "1.26"
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - uses: actions/download-artifact@v8
        with:
          name: dist
          path: dist/
      - name: Install the wheel
        run: |
          python -m pip install 'pip>=25.1'
          python -m pip install --prefer-binary --group test \
            "$(ls dist/*-${{ matrix.tag }}.whl)[sklearn,files,dask]"
      - run: go test ./core/...
      - run: python -m pytest -n auto python/tests --pyargs topocount
