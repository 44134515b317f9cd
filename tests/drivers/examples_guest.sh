#!/bin/sh
# Runs in the emulated machine, and leaves in /out what examples_test.cpp judges.
# shellcheck source=tests/drivers/guest.sh
. guest.sh

load vim2m
run vim2m capture /dev/video0 RGB24 96x64
rmmod vim2m

for planar in 0 1; do
    load vicodec multiplanar=$planar
    run encoder$planar capture /dev/video0 YU12 640x368
    run decoder$planar capture /dev/video1 YU12 640x368
    rmmod vicodec
done

# relay's camera is vimc's /dev/video2. Its output is a loopback device, first without a stream and then with one.
load vimc
load v4l2loopback video_nr=10
load vim2m
scaler=/dev/$(ls /sys/devices/platform/vim2m.0/video4linux)
run relay-from-scaler relay "$scaler" "$scaler" 1

formats() {
    v4l2-ctl -d 2 --get-fmt-video
    v4l2-ctl -d 10 --get-fmt-video-out
}
exec 3>/dev/video10 # the device forgets its buffers when nobody has it open
v4l2-ctl -d 10 --set-fmt-video-out width=64,height=32,pixelformat=YUYV
run formats-before formats
run relay-to-idle relay /dev/video2 /dev/video10 1
run formats-after formats

write_frame() {
    dd if=/dev/zero bs=4096 count=1 >&3 2>/dev/null
}
write_frame
while write_frame; do
    sleep 0.05
done &
writer=$!
start_reader /dev/video10
run relay-to-busy relay /dev/video2 /dev/video10 1
run reader-goes-on reader_goes_on
kill $writer
