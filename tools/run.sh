#!/usr/bin/env bash
# Runs duewin with the given arguments, after installing and building whatever is missing.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

try_install "${build_packages[@]}" || exit 2
mkdir -p "$build"
(
  flock 9 # several of these may start at once
  [[ -x $build/duewin ]] || echo "duewin: building in $build; this takes a minute or two" >&2
  [[ -f $build/Makefile || -f $build/build.ninja ]] || quietly cmake -S "$root" -B "$build"
  quietly cmake --build "$build" --target duewin_cli -j "$(nproc)"
) 9>"$build/.lock"
exec "$build/duewin" "$@"
