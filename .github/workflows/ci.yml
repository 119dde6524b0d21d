name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: CHROMIUM=$(command -v google-chrome) .ci/run

  pack:
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: launch/pack-static elftal --archive
      - uses: actions/upload-artifact@v4
        with:
          name: pack
          path: elftal.tar.gz

  wheel:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: PyO3/maturin-action@v1
        with:
          manylinux: "2_28"
          args: --manifest-path tools/python/Cargo.toml --out dist
      - uses: actions/upload-artifact@v4
        with:
          name: wheel
          path: dist/*.whl
