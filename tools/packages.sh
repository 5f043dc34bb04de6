# Sourced by the other scripts: finding the checkout, installing what is missing, and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_packages=(g++ make cmake libtbb-dev libhwy-dev libfmt-dev nlohmann-json3-dev libcli11-dev
  pkg-config libminizip-dev zlib1g-dev libexpat1-dev)

# try_install PACKAGE...: installs the missing Debian packages, or says which they are and fails.
try_install() {
  if ! command -v dpkg-query >/dev/null; then
    echo "duewin: not a Debian system; assuming the counterparts of these are installed: $*" >&2
    return
  fi
  local package missing=() admin=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    admin=(sudo)
    [[ -t 2 ]] || admin+=(-n) # nobody is there to type a password
  fi
  if command -v "${admin[0]:-apt-get}" >/dev/null; then
    echo "duewin: installing ${missing[*]}" >&2
    "${admin[@]}" apt-get update -qq >&2 </dev/null || true
    "${admin[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null </dev/null && return
  fi
  echo "duewin: some packages are missing, and this user cannot install them. As root, run:" >&2
  echo "  apt-get update && apt-get install ${missing[*]}" >&2
  return 1
}

# The folder for builds: build/ in the checkout, or in the user's cache if that is not writable.
build=$root/build
if [[ ! -w $build && (-e $build || ! -w $root) ]]; then
  build=${XDG_CACHE_HOME:-$HOME/.cache}/duewin/$(cksum <<<"$root" | cut -d' ' -f1)
fi

# With these, all builds that lie directly in a copy of the sources share their object files.
share_objects() {
  command -v ccache >/dev/null || return 0
  export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$1 CXX=${CXX:-c++}
  [[ -f $build/build.ninja ]] || export CMAKE_GENERATOR="Unix Makefiles"
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
  local log
  log=$("$@" 2>&1 </dev/null) || {
    echo "$log" >&2
    return 1
  }
}

# python_environment FOLDER REQUIREMENTS: makes a virtual environment, or brings it up to date.
python_environment() {
  cmp -s "$2" "$1/requirements.txt" && return
  python3 -m venv "$1"
  "$1/bin/pip" install -q -r "$2"
  cp "$2" "$1/requirements.txt"
}

# install_wheel: builds the wheel into $build/wheel and installs it in $build/venv.
install_wheel() {
  python_environment "$build/venv" "$root/tools/requirements.txt"
  rm -rf "$build/wheel"
  PATH=$build/venv/bin:$PATH CMAKE_BUILD_PARALLEL_LEVEL=$(nproc) quietly pip wheel --no-deps \
    --no-build-isolation --config-settings "build-dir=$build-python" -w "$build/wheel" "$root"
  "$build/venv/bin/pip" install -q --no-deps --force-reinstall "$build"/wheel/*.whl
}
