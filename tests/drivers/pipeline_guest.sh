#!/bin/sh
# Runs in the emulated machine, and leaves in /out what pipeline_test.cpp judges.
# shellcheck source=tests/drivers/guest.sh
. guest.sh

# The sensor feeds /dev/video0 directly, and /dev/video2 through a debayer and a scaler.
load vimc
run not-set-up pixlayout check /dev/video0 --stream

media-ctl -V '"Sensor A":0[fmt:SGRBG8_1X8/96x64],"Debayer A":0[fmt:SGRBG8_1X8/96x64]'
media-ctl -V '"Scaler":0[fmt:RGB888_1X24/96x64],"Scaler":1[fmt:RGB888_1X24/48x32]'

# A pipeline starts only if its other video node has the right format.
# The node that is checked is left with a wrong one.
v4l2-ctl -d 2 --set-fmt-video width=48,height=32
run raw-before v4l2-ctl -d 0 --get-fmt-video
run raw pixlayout check /dev/video0 --stream --timeout 30
run raw-named pixlayout check /dev/video0 --stream --formats SGRBG8,RGB24 --timeout 30
run raw-after v4l2-ctl -d 0 --get-fmt-video

v4l2-ctl -d 0 --set-fmt-video width=96,height=64,pixelformat=GRBG
v4l2-ctl -d 2 --set-fmt-video width=640,height=480
run scaled pixlayout check /dev/video2 --stream --timeout 30
