#!/usr/bin/env bash
# Installs and builds whatever is missing, and runs the C++, command-line, Python and browser tests.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

try_install "${build_packages[@]}" doctest-dev python3 python3-dev python3-venv || exit 2
try_install chromium chromium-driver || echo "duewin: without them the browser tests are skipped" >&2
try_install libreoffice-calc-nogui || echo "duewin: without it the LibreOffice tests are skipped" >&2

try_install ccache 2>/dev/null || true # only for speed
share_objects "$root"

echo "duewin: building in $build"
quietly cmake -S "$root" -B "$build" -DDUEWIN_BUILD_TESTS=ON
quietly cmake --build "$build" -j "$(nproc)"
ctest --test-dir "$build" -j "$(nproc)" --output-on-failure --no-tests=error

echo "duewin: building the wheel"
install_wheel
cd "$root"
DUEWIN=$build/duewin "$build/venv/bin/pytest" -q -o "cache_dir=$build/pytest"
