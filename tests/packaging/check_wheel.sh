#!/usr/bin/env bash
# Builds a wheel from a git URL, installs it in a new environment outside the checkout, and runs the manual's examples.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

WVGUARD_DIST=$scratch "$root/dev" wheel "git+file://$root@$(git -C "$root" rev-parse HEAD)"
cd "$scratch"
PATH=/usr/bin:$PATH "${WVGUARD_PYTHON:-python3}" -m venv --system-site-packages env
env/bin/pip install --quiet --no-index wvguard-*.whl
env/bin/python -B "$root/python/tests/manual.py" "$scratch/examples" >/dev/null

package=$(echo "$scratch"/env/lib/*/site-packages/wvguard)
test -f "$package/py.typed" -a -f "$package/_core.pyi" -a -f "$package/libs/libgmp.copyright"
if ldd "$package"/_core.*.so | grep -vE "$package/libs/|lib(c|m|z|gcc_s|stdc\+\+|pthread|dl)\.so|ld-linux|linux-vdso"; then
  echo "the wheel needs these libraries, and does not hold them" >&2
  exit 1
fi
env/bin/python -c 'import wvguard; print("the wheel works:", wvguard.build_info())'
