#!/bin/sh
# Runs in the emulated machine, and leaves in /out what stream_test.cpp judges.
set -eu
cd /out

# The gain wanders by itself, and one control counts frames. v4l2-ctl complains of this machine's media topology, and goes on.
settings() {
    v4l2-ctl -d "$1" --all 2>&1 | grep -v ' gain \| read_only_'
}

# run NAME COMMAND...
run() {
    name=$1
    shift
    "$@" >"$name" 2>&1 || echo "status $?" >>"$name"
}

# lie NAME DEVICE FORMAT STRIDE VARIABLE=VALUE...
lie() {
    name=$1 device=/dev/video$2 format=$3 stride=$4
    shift 4
    run "$name" env LD_PRELOAD=/usr/local/bin/liblying_shim.so "$@" \
        pixlayout check "$device" --stream --formats "$format" --sizes 640x480 --stride "$stride" --timeout 2
}

# These two compose into a part of the frame, and the webcam has a frame rate that small sizes alone allow.
for n in 0 1; do
    v4l2-ctl -d $n --set-fmt-video width=320,height=180,pixelformat=NV12,bytesperline=384
    v4l2-ctl -d $n --set-selection target=compose,left=16,top=8,width=160,height=90
done
v4l2-ctl -d 6 --set-fmt-video width=320,height=180 --set-parm 60 >/dev/null
for n in 0 1 6; do
    settings $n >before$n
done

for n in 0 1; do
    run all-formats$n pixlayout check /dev/video$n --stream --sizes 64x32 --timeout 30
done
run ordinary0 pixlayout check /dev/video0 --stream --formats YVYU,YUV420 --sizes 640x480,1280x720 --timeout 30
run ordinary1 pixlayout check /dev/video1 --stream --formats NV12M,YVU420M,NV16M --sizes 720x576 --timeout 30
run full-hd pixlayout check /dev/video1 --stream --formats YUV420M --sizes 1920x1080 --timeout 30 --json
run webcam pixlayout check /dev/video6 --stream --formats YUYV --sizes 1280x720 --stride 2560 --timeout 30
pixlayout check /dev/video6 --stream --formats GREY,YVYU,NV12 --sizes 640x360 --stride 1280 --timeout 30 >/dev/null
run touch pixlayout check /dev/v4l-touch0
run touch-stream pixlayout check /dev/v4l-touch0 --stream
run output pixlayout check /dev/video3 --stream

v4l2-ctl -d 6 -c fill_percentage_of_frame=50
run half-filled pixlayout check /dev/video6 --stream --formats GREY --stride 320
v4l2-ctl -d 6 -c fill_percentage_of_frame=100

lie stride-short 0 YVYU 1536 SHIM_STRIDE=1280
lie stride-long 0 YVYU 1280 SHIM_STRIDE=1536
lie stride-in-pixels 0 YVYU 1536 SHIM_STRIDE=640
lie stride-planar 1 NV12M 768,768 SHIM_STRIDE=704
lie height-short 0 NV12 640 SHIM_HEIGHT=464
lie height-long 6 YVYU 1536 SHIM_HEIGHT=496
lie height-composed 1 YUV420M 768,384,384 SHIM_HEIGHT=496
lie size-short 0 NV12 640 SHIM_SIZE=307200
lie size-long 1 NV12M 640,640 SHIM_SIZE=460800
lie silent 0 YVYU 1280 SHIM_SILENT=1

# A job in the background would ignore SIGINT, so timeout sends it.
run interrupted timeout -s INT 2 pixlayout check /dev/video0 --stream --sizes 640x480
run interrupted-silent env LD_PRELOAD=/usr/local/bin/liblying_shim.so SHIM_SILENT=1 \
    timeout -s TERM 2 pixlayout check /dev/video1 --stream --sizes 640x480 --timeout 600

v4l2-ctl -d 0 --stream-mmap --stream-to frames 2>/dev/null &
until [ -s frames ]; do
    sleep 0.1
done
run busy pixlayout check /dev/video0 --stream
kill $!
wait
rm frames

for n in 0 1 6; do
    settings $n >after$n
done
