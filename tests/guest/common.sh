# shellcheck shell=bash
# Sourced by the scripts here. Each takes a compiler and its flags as its arguments.
set -euo pipefail
export LC_ALL=C
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

compiler=("$@")
compile() {
    "${compiler[@]}" -Iinclude -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror "$@"
}

fail() {
    echo "FAILED: $*" >&2
    exit 1
}
