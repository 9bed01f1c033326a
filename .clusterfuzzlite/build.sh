#!/usr/bin/env bash
# The build for ClusterFuzzLite and OSS-Fuzz, which set CC, CXX, CXXFLAGS, LIB_FUZZING_ENGINE, SRC,
# WORK and OUT.
set -euo pipefail
cd "$SRC/pngvet"

# Their compiler flags choose libc++, which the distribution's C++ libraries were not built for, and
# their runners have no packages. So those libraries are used as headers and the C ones as archives.
archives=/usr/lib/$(gcc -print-multiarch)
cmake -S . -B "$WORK/build" -G Ninja -DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD=ON \
  -DPNGVET_FUZZ_ENGINE="$LIB_FUZZING_ENGINE" -DPNGVET_INSTALL=OFF -DPNGVET_SELF_CONTAINED=ON \
  -DLibdeflate_LIBRARY="$archives/libdeflate.a" -DZLIB_LIBRARY="$archives/libz.a" \
  -DPNG_LIBRARY="$archives/libpng.a" -DEXPAT_LIBRARY="$archives/libexpat.a"
cmake --build "$WORK/build" --target fuzzers

for target in validator inflate decoder clean rebuild repair fix formats layers writer scanner netpbm \
  policy; do
  cp "$WORK/build/bin/fuzz-$target" "$OUT/"
  seeds=(corpus/cases)
  if [[ -d fuzz/seeds/$target ]]; then
    seeds=("fuzz/seeds/$target")
  else
    cp fuzz/png.dict "$OUT/fuzz-$target.dict"
  fi
  if [[ -d fuzz/regressions/$target ]]; then
    seeds+=("fuzz/regressions/$target")
  fi
  cmake -E tar cf "$OUT/fuzz-${target}_seed_corpus.zip" --format=zip "${seeds[@]}"
done
