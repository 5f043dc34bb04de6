#!/usr/bin/env bash
# run.sh micro|peers|targets|varied|versus|scaling|table8 [ARGUMENTS]: installs what is missing and runs one
# benchmark. Each takes --help; docs/performance.md describes them.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../tools/packages.sh"

share_objects "$root"

case ${1:-} in
micro)
  try_install "${build_packages[@]}" libbenchmark-dev || exit 2
  quietly cmake -S "$root" -B "$build" -DDUEWIN_BUILD_BENCHMARKS=ON
  quietly cmake --build "$build" --target duewin_bench -j "$(nproc)"
  exec "$build/bench/duewin_bench" "${@:2}"
  ;;
peers | targets | varied | versus | scaling | table8)
  try_install "${build_packages[@]}" python3 python3-dev python3-venv time || exit 2
  install_wheel
  # lapx and lap are both imported as lap, so lapx lives apart.
  [[ $1 != peers || -d $build/lapx ]] || "$build/venv/bin/pip" install -q --no-deps --target "$build/lapx" lapx
  LAPX=$build/lapx exec "$build/venv/bin/python" "$root/bench/$1.py" "${@:2}"
  ;;
*)
  echo "usage: bench/run.sh micro|peers|targets|varied|versus|scaling|table8 [ARGUMENTS]" >&2
  exit 2
  ;;
esac
