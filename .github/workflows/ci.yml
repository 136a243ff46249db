name: ci
on:
  push:
    branches: [main]
    tags: [v*]
  pull_request:
permissions:
  contents: read
defaults:
  run:
    shell: bash

jobs:
  linux:
    runs-on: ubuntu-latest
    # .ci/run installs PETSc, Gmsh and Chromium by their names in Debian 12.
    container: buildpack-deps:bookworm
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - run: .ci/run

  test:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      # Without CI, the tests that need an outside tool are skipped. The Linux job runs those.
      - run: env -u CI dotnet test

  build:
    if: github.ref_type == 'tag'
    needs: [linux, test]
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - name: Check that the tag names the version
        run: test "$GITHUB_REF_NAME" = "v$(dotnet msbuild src/MpcSolver.Cli -getProperty:Version)"
      - run: .ci/release
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: artifacts/release

  try:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, platform: win-x64, unpack: unzip -q }
          - { os: macos-latest, platform: osx-arm64, unpack: tar -xzf }
          - { os: ubuntu-24.04-arm, platform: linux-arm64, unpack: tar -xzf }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: release
          path: release
      - run: ${{ matrix.unpack }} release/mpcsolve-*-${{ matrix.platform }}.*
      - run: .ci/try mpcsolve-*-${{ matrix.platform }}

  publish:
    needs: try
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: release
          path: release
      - run: gh release create "$GITHUB_REF_NAME" release/* --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
