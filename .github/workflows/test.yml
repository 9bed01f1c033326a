name: Tests
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  linux:
    runs-on: ubuntu-24.04
    container:
      image: debian:12
      # The test of threads turns address randomisation off, which the default profile refuses.
      options: --init --security-opt seccomp=unconfined
    steps:
      # Without git, the next step would download an archive and leave no repository.
      - run: apt-get update -qq && apt-get install -qq git ca-certificates xz-utils
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
      - run: scripts/test-threads
      - uses: mlugg/setup-zig@v2
        with:
          version: 0.15.2
      - run: scripts/test-packages windows wheels git_install
  macos:
    runs-on: macos-15
    steps:
      - uses: actions/checkout@v4
      - run: brew install libdeflate fmt tomlplusplus cli11 nlohmann-json
      - run: cmake -S . -B build -DCMAKE_PREFIX_PATH="$(brew --prefix)"
      - run: cmake --build build --parallel 3
      - run: python3 validator/tests/packages/portable.py build/bin/pngvet
      - run: build/bin/pngvet-suite certify -- build/bin/pngvet decode - -o - --frame all
  windows:
    runs-on: windows-2022
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: vcpkg install --triplet x64-windows-static-md libdeflate fmt tomlplusplus cli11
      - run: >-
          cmake -S . -B build -DVCPKG_TARGET_TRIPLET=x64-windows-static-md
          --toolchain "$VCPKG_INSTALLATION_ROOT/scripts/buildsystems/vcpkg.cmake"
      - run: cmake --build build --config Release --parallel 4
      - run: python validator/tests/packages/portable.py build/bin/Release/pngvet.exe
