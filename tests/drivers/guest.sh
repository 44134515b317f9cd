#!/bin/sh
# What the guest scripts share. Each starts with `. guest.sh`, and ends at the first command that fails outside `run`.
set -eu
cd /out

# run NAME COMMAND...
# Saves the command's output and exit status, for test::Guest's output_of(NAME) and status_of(NAME).
run() {
    run_name=$1 run_status=0
    shift
    "$@" >"/out/$run_name" 2>&1 || run_status=$?
    echo "$run_status" >"/out/$run_name.status"
}

# wait_until COMMAND...
# Repeats the command until it succeeds. Fails after a minute or more.
wait_until() {
    for _ in $(seq 600); do
        if "$@"; then
            return
        fi
        sleep 0.1
    done
    echo "Gave up waiting for: $*" >&2
    return 1
}

# start_reader DEVICE
# Streams frames of 4096 bytes into /tmp/frames with v4l2-ctl, in the background. Returns once two have come.
start_reader() {
    : >/tmp/frames
    v4l2-ctl -d "$1" --stream-mmap --stream-to /tmp/frames >/dev/null 2>&1 &
    reader=$!
    wait_until has_read 2
}

# Succeeds if the reader gets ten more frames.
reader_goes_on() {
    wanted=$(($(wc -c </tmp/frames) / 4096 + 10))
    wait_until has_read_or_ended $wanted
    has_read $wanted
}

stop_reader() {
    kill "$reader" 2>/dev/null || true
    wait "$reader" 2>/dev/null || true
}

has_read() {
    [ "$(wc -c </tmp/frames)" -ge $(($1 * 4096)) ]
}

has_read_or_ended() {
    has_read "$1" || ! kill -0 "$reader" 2>/dev/null
}
