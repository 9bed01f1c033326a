name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read
jobs:
  packages:
    runs-on: ubuntu-24.04
    container:
      image: debian:12
      options: --init
    steps:
      - run: apt-get update -qq && apt-get install -qq git ca-certificates xz-utils
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: git config --global --add safe.directory '*'
      - uses: mlugg/setup-zig@v2
        with:
          version: 0.15.2
      - name: The tag names the version
        run: grep -F "project(pngvet VERSION ${GITHUB_REF_NAME#v} " CMakeLists.txt
      - run: scripts/test-packages && scripts/package corpus
      - run: cd build/dist && sha256sum pngvet-* > SHA256SUMS
      - uses: actions/upload-artifact@v4
        with:
          name: packages
          path: build/dist/
          if-no-files-found: error
  publish:
    needs: packages
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: packages
          path: dist
      - run: gh release create "$GITHUB_REF_NAME" dist/* --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
