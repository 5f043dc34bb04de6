#!/usr/bin/env bash
# toolchains.sh [clang] [pypi] [arm]: builds and tests with other toolchains; all three by default.
#   clang  the newest clang that Debian has, with the sources one by one: in a group, a source can
#          lack an include unnoticed
#   pypi   the newest CMake and oneTBB on PyPI, or the oneTBB of version $TBB_VERSION
#   arm    AArch64, cross-compiled and run under qemu-user
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

try_install "${build_packages[@]}" doctest-dev || exit 2

# build_and_test NAME CMAKE_OPTION...
build_and_test() {
  local folder=$build/$1
  quietly cmake -S "$root" -B "$folder" -DDUEWIN_BUILD_TESTS=ON "${@:2}"
  quietly cmake --build "$folder" -j "$(nproc)"
  ctest --test-dir "$folder" -j "$(nproc)" --output-on-failure --no-tests=error
}

with_clang() {
  [[ $(apt-cache search --names-only '^clang-[0-9]+$') ]] || apt-get update -qq
  local newest
  newest=$(apt-cache search --names-only '^clang-[0-9]+$' | cut -d' ' -f1 | sort -V | tail -1)
  try_install "$newest" || exit 2
  "$newest" --version | head -1
  build_and_test "$newest" -DCMAKE_CXX_COMPILER="${newest/clang/clang++}" -DDUEWIN_UNITY=OFF
}

with_pypi() {
  try_install python3 python3-venv || exit 2
  local prefix=$build/pypi-venv
  python3 -m venv "$prefix"
  "$prefix/bin/pip" install -q --upgrade cmake "tbb-devel${TBB_VERSION:+==$TBB_VERSION}"
  "$prefix/bin/pip" freeze
  PATH=$prefix/bin:$PATH build_and_test pypi -DTBB_DIR="$prefix/lib/cmake/tbb"
}

# arm_libraries FOLDER: unpacks Debian's arm64 libraries there, and leaves the system's as they are.
arm_libraries() {
  [[ -f $1/complete ]] && return
  mkdir -p "$1/lists/partial" "$1/archives/partial"
  touch "$1/status"
  local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
    -o "Dir::State::lists=$1/lists" -o "Dir::State::status=$1/status" -o "Dir::Cache=$1")
  quietly "${apt[@]}" update
  quietly "${apt[@]}" install -y --download-only --no-install-recommends \
    libstdc++-"$(aarch64-linux-gnu-g++ -dumpversion)"-dev doctest-dev nlohmann-json3-dev \
    $(printf '%s\n' "${build_packages[@]}" | grep lib)
  for package in "$1"/archives/*.deb; do dpkg-deb --extract "$package" "$1/root"; done
  # Absolute links would lead to this machine's own files.
  find "$1/root" -type l -lname '/*' | while read -r link; do
    ln -sfn "$1/root$(readlink "$link")" "$link"
  done
  [[ -e $1/root/lib ]] || ln -s usr/lib "$1/root/lib"
  touch "$1/complete"
}

with_arm() {
  try_install g++-aarch64-linux-gnu qemu-user || exit 2
  arm_libraries "$build/arm-libraries"
  local system=$build/arm-libraries/root
  local cross=(-DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64
    -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ -DCMAKE_SYSROOT="$system"
    -DCMAKE_FIND_ROOT_PATH_MODE_{LIBRARY,INCLUDE,PACKAGE}=ONLY
    -DCMAKE_FIND_ROOT_PATH_MODE_PROGRAM=NEVER)
  local -x PKG_CONFIG_SYSROOT_DIR=$system QEMU_LD_PREFIX=$system QEMU_CPU=neoverse-n1
  local -x PKG_CONFIG_LIBDIR=$system/usr/lib/aarch64-linux-gnu/pkgconfig
  build_and_test arm "${cross[@]}" -DCMAKE_CROSSCOMPILING_EMULATOR=qemu-aarch64

  echo "duewin: a build for a CPU with SVE must run its kernels on NEON too"
  quietly cmake -S "$root" -B "$build/arm-sve" "${cross[@]}" -DCMAKE_CXX_FLAGS=-march=armv9-a
  quietly cmake --build "$build/arm-sve" -j "$(nproc)"
  local solved
  solved=$(QEMU_CPU=max qemu-aarch64 "$build/arm-sve/duewin" solve --json \
    "$root/examples/worked-p3.json")
  [[ $solved == *'"objective": 1958.2505'*'"simd": "NEON"'* ]]
}

(($#)) || set -- clang pypi arm
for toolchain; do
  if ! declare -F "with_$toolchain" >/dev/null; then
    echo "duewin: there is no toolchain $toolchain; choose from clang, pypi and arm" >&2
    exit 2
  fi
  echo "== $toolchain, after $SECONDS s"
  "with_$toolchain"
done
echo "== passed in $SECONDS s"
