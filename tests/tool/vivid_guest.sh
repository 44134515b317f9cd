#!/bin/sh
# Runs in the emulated machine, and leaves in /out what vivid_test.cpp judges.
set -eu
cd /out

for n in 0 1; do
    device=/dev/video$n
    v4l2-ctl -d $device -c enable_capture_composing=0,enable_capture_cropping=0,test_pattern=1
    v4l2-ctl -d $device --set-fmt-video width=320,height=180,pixelformat=NV12,bytesperline=384
    # The gain wanders by itself. v4l2-ctl complains of this machine's media topology, and goes on.
    v4l2-ctl -d $device --all 2>&1 | grep -v ' gain ' >before$n
    pixlayout check $device --sizes 640x480,720x576,1280x720,1920x1080 >ordinary$n || echo "status $?" >>ordinary$n
    pixlayout check $device >full$n || echo "status $?" >>full$n
    v4l2-ctl -d $device --all 2>&1 | grep -v ' gain ' >after$n
done

pixlayout check /dev/video0 --formats YUV420 --sizes 640x480 --stride 641 >odd-stride
pixlayout check /dev/video1 --formats YUV420M --sizes 641x480 --json >odd-width || true
pixlayout check /dev/video0 --formats M420 2>absent || true
pixlayout guess /dev/video0 NV12 320x180 2>not-a-dump || true
v4l2-ctl -d 1 --try-fmt-video width=641,height=480,pixelformat=YM12 >odd-width-text

# vivid writes text over the bars, whose rows match worse than those of the padding beside them.
for fourcc in "$@"; do
    v4l2-ctl -d 1 --set-fmt-video "width=160,height=48,pixelformat=$fourcc,bytesperline=704" --get-fmt-video \
        --stream-mmap --stream-count 2 --stream-to "$fourcc.raw" >"$fourcc.text" 2>/dev/null
done
