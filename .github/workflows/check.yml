# Runs the project's own commands on Linux, Windows and macOS. It publishes nothing.
name: check

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    # `cargo xtask cross` takes a compiler from Debian if rustup lacks the target, so rustup is given the targets.
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: rustup target add aarch64-unknown-linux-gnu thumbv6m-none-eabi
      - run: .ci/run

  tests:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - run: cargo test --workspace --all-features --locked
      - run: cargo xtask validate
      - run: cargo xtask release-check oldest-rust

  release-check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          # The API is compared with an earlier commit.
          fetch-depth: 0
      - uses: mamba-org/setup-micromamba@v2
      - run: cargo xtask release-check oldest-rust systems api licences workflow asan valgrind package

  wheels:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: cargo xtask release-check wheel
      - uses: actions/upload-artifact@v4
        with:
          name: dist-${{ matrix.os }}
          path: target/dist
