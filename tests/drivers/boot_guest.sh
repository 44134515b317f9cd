#!/bin/sh
# Runs in the emulated machine, and leaves in /out what boot_test.cpp judges.
# shellcheck source=tests/drivers/guest.sh
. guest.sh

run at-start ls /dev/video0
for name in vim2m vicodec vimc visl v4l2loopback; do
    load $name
    run $name v4l2-ctl --info
    rmmod $name
done

load vicodec
run loaded-already load vicodec multiplanar=1
rmmod vicodec
load vicodec multiplanar=1
run reloaded v4l2-ctl --info
run unknown load bttv
