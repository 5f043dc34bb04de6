#!/usr/bin/env bash
# Uses the last commit in every way that it can be installed or embedded, outside the checkout.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/../../tools/packages.sh"

try_install "${build_packages[@]}" git pkg-config dpkg-dev file python3 python3-dev python3-venv || exit 2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
share_objects "$work"
export CMAKE_BUILD_PARALLEL_LEVEL=$(nproc) TMPDIR=$work
commit=$(git -C "$root" rev-parse HEAD)
git clone -q "file://$root" source
cp source/examples/worked-p1.json .

# clients NAME SOURCE OPTION...: builds a project with the example clients, and runs them.
clients() {
  echo "package: $1"
  quietly cmake -S "$2" -B "clients-$1" "${@:3}"
  quietly cmake --build "clients-$1"
  quietly ctest --test-dir "clients-$1" --no-tests=error --output-on-failure
}

# solves COMMAND...: checks that it is a working duewin command.
solves() {
  [[ $("$@" solve worked-p1.json) == *1222.04* ]]
}

for shared in OFF ON; do
  quietly cmake -S source -B source/build -DBUILD_SHARED_LIBS=$shared
  quietly cmake --build source/build
  quietly cmake --install source/build --prefix "$work/first"
  mv first "prefix-$shared" # the package must not remember where it was installed
  prefix=$work/prefix-$shared
  solves "$prefix/bin/duewin"
  if grep -rE '#include <(oneapi|tbb|hwy|fmt|nlohmann|CLI)' "$prefix/include"; then exit 1; fi
  clients "shared-$shared" source/examples/embed -DCMAKE_PREFIX_PATH="$prefix"

  libraries=$(dirname "$(find "$prefix" -name pkgconfig)")
  read -ra flags < <(PKG_CONFIG_PATH=$libraries/pkgconfig pkg-config --cflags --libs duewin)
  cc -std=c99 -Wall -Wpedantic -Werror source/examples/embed/client.c "${flags[@]}" -o c_client
  [[ $(LD_LIBRARY_PATH=$libraries ./c_client) == "cost 59.00: frame" ]]
done

echo "package: deb"
(cd source/build && quietly cpack)
dpkg-deb --extract source/build/duewin_*.deb deb
[[ $(dpkg-deb --field source/build/duewin_*.deb Depends) == *libtbb* ]]
solves deb/usr/bin/duewin
clients from-deb source/examples/embed -DCMAKE_PREFIX_PATH="$work/deb/usr"

clients subdirectory source/tests/package/host -DCMAKE_BUILD_TYPE=Release -DSOURCES="$work/source"
clients fetched source/tests/package/host -DCMAKE_BUILD_TYPE=Release -DSOURCES="$work/fetched" \
  -DREPOSITORY="file://$root" -DCOMMIT="$commit"

# installs WHAT: checks the command and the Python package that pip makes of it.
installs() {
  quietly venv/bin/pip install --force-reinstall --no-deps --config-settings build-dir=build "$1"
  solves venv/bin/duewin
  [[ $(venv/bin/python -c 'import duewin; print(duewin.solve("worked-p1.json").objective)') == 1222.03* ]]
  grep -q manylinux venv/lib/*/site-packages/duewin-*.dist-info/WHEEL
}

echo "package: pip from git"
python3 -m venv venv
quietly venv/bin/pip install numpy build
installs "git+file://$root@$commit"

echo "package: sdist"
quietly venv/bin/python -m build --sdist --outdir dist source
installs dist/duewin-*.tar.gz

echo "package: a missing library is named"
[[ $(CMAKE_ARGS=-DCMAKE_DISABLE_FIND_PACKAGE_hwy=ON venv/bin/pip install ./source 2>&1) == *libhwy-dev* ]]
