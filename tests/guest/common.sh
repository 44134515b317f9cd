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

# For the headers of GStreamer and OpenCV, which have folders of their own.
find_peers() {
    local flag
    for flag in $(pkg-config --cflags-only-I glib-2.0) -I/usr/include/gstreamer-1.0 -I/usr/include/opencv4; do
        compiler+=(-isystem "${flag#-I}")
    done
}

fail() {
    echo "FAILED: $*" >&2
    exit 1
}
