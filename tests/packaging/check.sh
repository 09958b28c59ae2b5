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
  "$folder/consumer"
  if grep -E -- '-Wall|-Werror|wvguard_(tests|command)|CLI11|Catch2' "$folder/build.ninja"; then
    echo "our own settings reached the consumer" >&2
    return 1
  fi
  echo "consumer works: $1"
}

cmake --install "$root/build" --prefix "$scratch/prefix" >/dev/null
consume installed -DCMAKE_PREFIX_PATH="$scratch/prefix" -DWVGUARD_EXTRAS='wvguard::tbb;wvguard::cbc;wvguard::io'

git clone -q "$root" "$scratch/repository"
git -C "$scratch/repository" checkout -q -B main
consume git -DWVGUARD_GIT="file://$scratch/repository" -DCMAKE_DISABLE_FIND_PACKAGE_{TBB,PkgConfig,nlohmann_json}=ON
consume subdirectory -DWVGUARD_SOURCE="$scratch/repository" -DCMAKE_CXX_COMPILER=clang++ -DWVGUARD_EXTRAS=wvguard::tbb

"$root/dev" package >/dev/null
tar -xzf "$root"/build/wvguard-*.tar.gz -C "$scratch"
"$scratch"/wvguard-*/bin/wvguard guard "$root/examples/data/cavern.wkt"
