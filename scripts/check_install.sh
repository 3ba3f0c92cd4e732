#!/usr/bin/env bash
# Installs the program outside the checkout, and checks that `init`, `run` and `verify` then work.
#
#     scripts/check_install.sh [git] [package] [wheel]      (by default all three)
#
# git      cargo install --git, from the last commit of this repository
# package  cargo install, from the archives of cargo package --workspace alone
# wheel    maturin build, then pip install in a fresh environment
#
# Each is a release build. Set CARGO_TARGET_DIR to keep their libraries from one call to the next.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$work/target}

install_git() {
    cargo install --quiet --locked --git "file://$root" --rev "$(git -C "$root" rev-parse HEAD)" --root "$1" almanach
}

# The crates are on no registry, so each is patched to its own unpacked archive.
install_package() {
    local crates=$work/crates patches=() archive name
    (cd "$root" && cargo package --quiet --workspace --no-verify --allow-dirty --target-dir "$work/packaged")
    mkdir "$crates"
    for archive in "$work"/packaged/package/*.crate; do
        name=$(basename "$archive" | sed -E 's/-[0-9]+\.[0-9]+\.[0-9]+.*//')
        mkdir "$crates/$name"
        tar -xzf "$archive" -C "$crates/$name" --strip-components=1
        [ "$name" = almanach ] || patches+=(--config "patch.crates-io.$name.path='$crates/$name'")
    done
    (cd "$work" && cargo install --quiet --path "$crates/almanach" --root "$1" "${patches[@]}")
    rm -rf "$crates"
}

install_wheel() {
    (cd "$root" && maturin build --quiet --release --locked --out "$work/wheels")
    python3 -m venv "$1"
    "$1/bin/pip" install --quiet --no-index "$work"/wheels/*.whl
}

[ $# -gt 0 ] || set -- git package wheel
for way in "$@"; do
    case $way in
        git | package | wheel) "install_$way" "$work/$way" ;;
        *) echo "error: no way to install called $way; use git, package or wheel" >&2 && exit 2 ;;
    esac
    mkdir "$work/$way/user"
    (
        cd "$work/$way/user"
        ../bin/almanach init examples >/dev/null
        for folder in assumptions model_points scenarios; do diff -r "$root/$folder" "examples/$folder"; done
        ../bin/almanach run examples/run.yaml --quiet >/dev/null
        ../bin/almanach verify outputs/run --quiet
    )
    echo "$way: installed, and init, run and verify work"
done
