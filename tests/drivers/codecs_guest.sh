#!/bin/sh
# Runs in the emulated machine, and leaves in /out what codecs_test.cpp judges.
# shellcheck source=tests/drivers/guest.sh
. guest.sh

# through DEVICE INPUT OUTPUT [OPTION]...
# Sends a file through a device with v4l2-ctl, as a look at the driver that does not involve pixlayout.
through() {
    device=$1 input=$2 output=$3
    shift 3
    timeout 60 v4l2-ctl -d "$device" "$@" --stream-mmap --stream-out-mmap --stream-from "$input" --stream-to "$output" \
        >/dev/null 2>&1
}

load vim2m default_transtime=1
run vim2m pixlayout check /dev/video0
run vim2m-rgb24 pixlayout check /dev/video0 --stream --sizes 96x64 --formats RGB24,BGR24 --timeout 30
run vim2m-rgb565 pixlayout check /dev/video0 --stream --sizes 100x60 --formats RGB24,RGB565 --timeout 30 --json
run vim2m-all pixlayout check /dev/video0 --stream --sizes 96x64 --timeout 30 --ordinary-buffers
head -c $((100 * 60 * 3 * 8)) /dev/urandom >noise.rgb24
through 0 noise.rgb24 noise.rgb565 --set-fmt-video-out width=100,height=60,pixelformat=RGB3 \
    --set-fmt-video width=100,height=60,pixelformat=RGBP --stream-count 1
rmmod vim2m

# The encoder is /dev/video0, the stateful decoder /dev/video1, and the stateless one /dev/video2.
load vicodec
head -c $((640 * 368 * 3 / 2 * 2)) /dev/urandom >noise.yuv
through 0 noise.yuv noise.fwht --set-fmt-video-out width=640,height=368,pixelformat=YU12
through 1 noise.fwht noise.nv12 --set-fmt-video pixelformat=NV12
head -c $((656 * 368 * 3 / 2)) /dev/zero >flat.yuv
through 0 flat.yuv flat.fwht --set-fmt-video-out width=642,height=362,pixelformat=YU12 \
    --set-selection-output target=crop,width=642,height=362 --stream-count 1
for format in YUV420 NV12; do
    run decoder-$format pixlayout check /dev/video1 --stream --input noise.fwht --formats $format --timeout 30
done
run decoder-unaligned pixlayout check /dev/video1 --stream --input flat.fwht --formats YUV420,NV12 --timeout 30
run decoder-not-a-stream pixlayout check /dev/video1 --stream --input noise.rgb24 --timeout 1
run decoder-without-input pixlayout check /dev/video1 --stream
run encoder pixlayout check /dev/video0 --stream
run stateless pixlayout check /dev/video2 --stream --input noise.fwht
rmmod vicodec

load vicodec multiplanar=1
run decoder-multiplanar pixlayout check /dev/video1 --stream --input noise.fwht --formats YVU420 --timeout 30
rmmod vicodec

load visl
run visl pixlayout check /dev/video0
run visl-stream pixlayout check /dev/video0 --stream
