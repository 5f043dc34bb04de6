#!/usr/bin/env bash
# sanitize.sh [thread]: runs the C++ tests under AddressSanitizer and UBSan, or the threaded ones
# under ThreadSanitizer.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

sanitizers=${1:-address,undefined}
folder=$build/${sanitizers%%,*}
try_install "${build_packages[@]}" doctest-dev || exit 2
quietly cmake -S "$root" -B "$folder" -DDUEWIN_SANITIZE="$sanitizers" -DDUEWIN_BUILD_TESTS=ON \
  -DDUEWIN_BUILD_CLI=OFF -DCMAKE_BUILD_TYPE=Debug \
  -DCMAKE_CXX_FLAGS_DEBUG="-Og -g1 -D_GLIBCXX_ASSERTIONS"
quietly cmake --build "$folder" --target duewin_tests -j "$(nproc)"
if [[ $sanitizers == thread ]]; then
  # The cases with a host's own oneTBB tasks are left out: it cannot see how those synchronise.
  "$folder/tests/duewin_tests" --source-file='*test_runtime.cpp' --test-case-exclude='a host*' \
    --subcase-exclude='in a host*'
else
  ctest --test-dir "$folder" -j "$(nproc)" --output-on-failure --exclude-regex 'allocation'
fi
