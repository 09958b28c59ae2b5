#!/usr/bin/env bash
# Builds a stranger's project, outside the checkout, in each of the ways that the manual offers.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r "$root/tests/packaging/consumer" "$scratch"

consume() {
  local folder=$scratch/build-$1
  cmake -S "$scratch/consumer" -B "$folder" -G Ninja "${@:2}" >/dev/null
  cmake --build "$folder" >/dev/null
  "$folder/header_only"
  "$folder/compiled"
  if grep -E -- '-Wall|-Werror|wvguard_(tests|command)|CLI11|Catch2' "$folder/build.ninja"; then
    echo "our own settings reached the consumer" >&2
    return 1
  fi
  echo "consumer works: $1"
}

cmake --install "$root/build" --prefix "$scratch/prefix" >/dev/null
consume installed -DCMAKE_PREFIX_PATH="$scratch/prefix" -DOWN_DEPENDENCIES=ON \
  -DWVGUARD_EXTRAS='wvguard::tbb;wvguard::cbc;wvguard::io'
grep -q OWN_JSON "$scratch/build-installed/build.ninja"

# The programs of both releases, header-only and without CMake, as their users may build them.
for program in released_program released_cameras_program; do
  c++ -std=c++17 -I"$scratch/prefix/include" "$root/tests/compatibility/$program.cpp" -o "$scratch/program" -lgmp -lmpfr
  "$scratch/program"
done &
released=$!

refused_without_gmp() {
  local log
  if log=$(cmake -S "$scratch/consumer" -B "$scratch/no-gmp-$1" -G Ninja -DCGAL_DISABLE_GMP=ON "$2" 2>&1) ||
    [[ $log != *"wvguard needs GMP"* ]]; then
    echo "CGAL without GMP was not refused: $log" >&2
    return 1
  fi
}
refused_without_gmp installed -DCMAKE_PREFIX_PATH="$scratch/prefix"
refused_without_gmp subdirectory -DWVGUARD_SOURCE="$root"

if grep -r 'boost/locale' "$scratch/prefix/include"; then
  echo "boost/locale is not among what CGAL's packages install" >&2
  exit 1
fi

git clone -q "$root" "$scratch/repository"
git -C "$scratch/repository" checkout -q -B main
consume git -DWVGUARD_GIT="file://$scratch/repository" -DCMAKE_DISABLE_FIND_PACKAGE_{TBB,PkgConfig,nlohmann_json}=ON
wait "$released"
consume subdirectory -DWVGUARD_SOURCE="$scratch/repository" -DOWN_DEPENDENCIES=ON -DCMAKE_CXX_COMPILER=clang++ -DWVGUARD_EXTRAS=wvguard::tbb

"$root/dev" package >/dev/null
tar -xzf "$root"/build/wvguard-*.tar.gz -C "$scratch"
"$scratch"/wvguard-*/bin/wvguard guard "$root/examples/data/cavern.wkt"
