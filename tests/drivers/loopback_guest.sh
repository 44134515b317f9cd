#!/bin/sh
# Runs in the emulated machine, and leaves in /out what loopback_test.cpp judges.
# shellcheck source=tests/drivers/guest.sh
. guest.sh

# With exclusive_caps, the device looks like a camera once it is fed.
for exclusive in 0 1; do
    load v4l2loopback exclusive_caps=$exclusive
    run unset-before$exclusive v4l2-ctl --get-fmt-video-out
    run unset$exclusive pixlayout check /dev/video0
    run unset-after$exclusive v4l2-ctl --get-fmt-video-out

    exec 3>/dev/video0 # the device forgets its buffers when nobody has it open
    v4l2-ctl --set-fmt-video-out width=32,height=32,pixelformat=GREY
    v4l2-ctl --try-fmt-video-out width=48,height=48 >/dev/null
    run after-try$exclusive v4l2-ctl --get-fmt-video-out
    v4l2-ctl --set-fmt-video-out width=64,height=32,pixelformat=YUYV
    run idle-before$exclusive v4l2-ctl --all
    run idle$exclusive pixlayout check /dev/video0
    run idle-stream$exclusive pixlayout check /dev/video0 --stream
    run idle-after$exclusive v4l2-ctl --all

    # One still picture, which the driver repeats for a reader.
    head -c 4096 /dev/urandom >picture$exclusive
    v4l2-ctl -c sustain_framerate=1
    dd if=picture$exclusive bs=4096 >&3 2>/dev/null
    start_reader /dev/video0
    run read$exclusive pixlayout check /dev/video0
    run read-stream$exclusive pixlayout check /dev/video0 --stream
    run reader-goes-on$exclusive reader_goes_on
    stop_reader
    cp /tmp/frames frames$exclusive

    for _ in 1 2 3 4; do
        dd if=picture$exclusive bs=3000 count=1 >&3 2>/dev/null
    done
    run short$exclusive pixlayout check /dev/video0 --stream
    exec 3>&-
    rmmod v4l2loopback
done
