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
