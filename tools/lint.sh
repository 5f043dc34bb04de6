#!/usr/bin/env bash
# clang-format, clang-tidy and ruff on all code, and mypy on the Python source.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

try_install "${build_packages[@]}" doctest-dev libbenchmark-dev python3 python3-dev python3-venv \
  git clang-format clang-tidy || exit 2
python_environment "$build/venv" "$root/tools/requirements.txt"
cd "$root"
git ls-files -z '*.c' '*.h' '*.cpp' '*.hpp' | xargs -0 clang-format --dry-run --Werror
"$build/venv/bin/ruff" check --no-cache
"$build/venv/bin/ruff" format --no-cache --check
"$build/venv/bin/mypy" --cache-dir "$build/mypy"

# One configuration with every source. One SIMD target stands for all, since they share their code.
quietly cmake -S . -B "$build/lint" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON -DDUEWIN_BUILD_TESTS=ON \
  -DDUEWIN_BUILD_BENCHMARKS=ON -DSKBUILD=ON -DPython_EXECUTABLE="$build/venv/bin/python" \
  -Dnanobind_DIR="$("$build/venv/bin/python" -m nanobind --cmake_dir)"
sed -i 's/ -fno-ipa-modref//' "$build/lint/compile_commands.json" # which only GCC knows
sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' "$build/lint/compile_commands.json" | grep -v site-packages |
  xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy --quiet --config-file=.clang-tidy -p "$build/lint" \
    --extra-arg=-DHWY_COMPILE_ONLY_STATIC --extra-arg=-Wno-unknown-warning-option
for source in examples/embed/client.cpp tests/fuzz/main.cpp tools/workbook/absent.cpp; do
  clang-tidy --quiet "$source" -- -std=c++20 -Iengine -Iengine/include -Itools
done
clang-tidy --quiet examples/embed/*.c -- -Iengine/include
