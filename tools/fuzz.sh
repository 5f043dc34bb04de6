#!/usr/bin/env bash
# fuzz.sh [SECONDS] [json|csv|xlsx]: runs libFuzzer on the readers of one format, which is far
# quicker, or of all. Add what it finds to tests/fuzz/corpus.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

try_install "${build_packages[@]}" doctest-dev clang libclang-rt-dev || exit 2
quietly cmake -S "$root" -B "$build/fuzz" -DCMAKE_CXX_COMPILER=clang++ -DDUEWIN_BUILD_TESTS=ON \
  -DCMAKE_BUILD_TYPE=Debug -DCMAKE_CXX_FLAGS_DEBUG="-O1 -g1" \
  -DDUEWIN_SANITIZE=fuzzer-no-link,address,undefined
quietly cmake --build "$build/fuzz" --target duewin_fuzz -j "$(nproc)"
mkdir -p "$build/fuzz/corpus"
DUEWIN_FORMAT=${2:-} exec "$build/fuzz/tests/duewin_fuzz" -max_total_time="${1:-60}" -max_len=4000 -timeout=10 \
  -artifact_prefix="$build/fuzz/" "$build/fuzz/corpus" "$root/tests/fuzz/corpus"
