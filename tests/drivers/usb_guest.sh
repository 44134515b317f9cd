#!/bin/sh
# Runs in the emulated machine, and leaves in /out what usb_test.cpp judges.
# shellcheck source=tests/drivers/guest.sh
. guest.sh

add-uvc-gadget

# The node starts at 320x240. In Linux 6.12, VIDIOC_S_FMT divides the new bytesperline by the old width to get the bits
# per pixel, so after a change of width VIDIOC_G_FMT gives a wrong bytesperline. Setting the format again corrects it.
for name in gadget-resized gadget-set-twice; do
    v4l2-ctl --set-fmt-video-out width=640,height=480,pixelformat=YUYV
    run $name-format v4l2-ctl --get-fmt-video-out
    run $name pixlayout check /dev/video0
done
echo >/sys/kernel/config/usb_gadget/camera/UDC

# v4l2-ctl's own --stream-count does not count buffers that are marked as damaged.
first_buffers() {
    v4l2-ctl --stream-mmap --verbose 2>&1 | grep -m2 dqbuf
}

# A camera that declares 32 rows, and sends as many, fewer or more. uvcvideo makes it /dev/video0.
load gadgetfs
load uvcvideo
mkdir /tmp/gadget
mount -t gadgetfs gadgetfs /tmp/gadget
for nodrop in 0 1; do
    echo $nodrop >/sys/module/uvcvideo/parameters/nodrop
    for camera in right:32 short:24 long:40; do
        wait_until [ ! -e /dev/video0 ]
        usb_camera /tmp/gadget "${camera#*:}" &
        wait_until [ -e /dev/video0 ]
        name=camera-${camera%:*}-nodrop$nodrop
        run "$name" pixlayout check /dev/video0 --stream --timeout 2
        # Without nodrop, a frame of the wrong length never arrives.
        if [ $nodrop = 1 ]; then
            run "$name-buffers" first_buffers
        fi
        kill $!
        wait $! 2>/dev/null || true
    done
done
