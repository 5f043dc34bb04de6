#!/usr/bin/env bash
# run.sh NAME [ARGUMENTS]: installs what is missing and runs one
# benchmark. Each takes --help; docs/performance.md describes them.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../tools/packages.sh"

share_objects "$root"

build_benchmark() {
  try_install "${build_packages[@]}" libbenchmark-dev || exit 2
  quietly cmake -S "$root" -B "$build" -DDUEWIN_BUILD_BENCHMARKS=ON
  quietly cmake --build "$build" --target "$1" -j "$(nproc)"
}

case ${1:-} in
micro)
  build_benchmark duewin_bench
  exec "$build/bench/duewin_bench" "${@:2}"
  ;;
varied | slowest | deterioration | budgets | targets | threads | around | scaling | versus | peers | books | kept | streams)
  try_install "${build_packages[@]}" python3 python3-dev python3-venv time || exit 2
  install_wheel
  if [[ $1 == slowest || ($1 == threads && $* == *--predict*) ]]; then
    build_benchmark duewin_span
    export DUEWIN_SPAN=$build/bench/duewin_span
  fi
  # lapx and lap are both imported as lap, so lapx lives apart.
  [[ $1 != peers || -d $build/lapx ]] || "$build/venv/bin/pip" install -q --no-deps --target "$build/lapx" lapx
  # OR-Tools is large and only this suite needs it, so it lives apart too.
  if [[ $1 == books && " $* " == *" peer "* ]]; then
    [[ -d $build/ortools ]] || "$build/venv/bin/pip" install -q --target "$build/ortools" ortools
    export PYTHONPATH=$build/ortools
  fi
  LAPX=$build/lapx exec "$build/venv/bin/python" "$root/bench/$1.py" "${@:2}"
  ;;
*)
  echo "usage: bench/run.sh varied|slowest|deterioration|budgets|targets|threads|around|scaling|versus|peers|books|kept|streams|micro [ARGUMENTS]" >&2
  exit 2
  ;;
esac
