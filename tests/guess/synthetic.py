"""Makes dumps from photographs. FFmpeg and NumPy do the work, so the truth owes nothing to pixlayout."""
import subprocess
from collections import namedtuple

import numpy as np

# All that decides which bytes are taken for which samples. `strides` and `starts` may list the first planes only.
# `fix` holds the options that swap or shift words. `spacing` is the distance between frames, or None if it is unknown.
Truth = namedtuple("Truth", "format width height skip fix strides starts frames spacing")

# Each V4L2 format with its twins, FFmpeg's name for it, and its planes: (bytes, per pixels, image rows per row).
YUV420 = [(1, 1, 1), (1, 2, 2), (1, 2, 2)]
FORMATS = {
    "NV12 NV21": ("nv12", [(1, 1, 1), (2, 2, 2)]),
    "YUV420 YVU420": ("yuv420p", YUV420),
    "YUV422P": ("yuv422p", [(1, 1, 1), (1, 2, 1), (1, 2, 1)]),
    "YUV411P": ("yuv411p", [(1, 1, 1), (1, 4, 1), (1, 4, 1)]),
    "M420": ("nv12", [(1, 1, 1), (2, 2, 2)]),
    "NV16 NV61": ("nv16", [(1, 1, 1), (2, 2, 1)]),
    "P010": ("p010le", [(2, 1, 1), (4, 2, 2)]),
    "YUYV YVYU": ("yuyv422", [(4, 2, 1)]),
    "UYVY VYUY": ("uyvy422", [(4, 2, 1)]),
    "RGB24 BGR24": ("rgb24", [(3, 1, 1)]),
    "XBGR32 ABGR32": ("bgra", [(4, 1, 1)]),
    "RGB565": ("rgb565le", [(2, 1, 1)]),
    "GREY": ("gray", [(1, 1, 1)]),
    "Y10": ("gray10le", [(2, 1, 1)]),
    "Y16 Z16": ("gray16le", [(2, 1, 1)]),
    "SRGGB8 SBGGR8 SGRBG8 SGBRG8": (8, [(1, 1, 1)]),
    "SRGGB10 SBGGR10 SGRBG10 SGBRG10": (10, [(2, 1, 1)]),
    "SRGGB12 SBGGR12 SGRBG12 SGBRG12": (12, [(2, 1, 1)]),
    "SRGGB10P SBGGR10P SGRBG10P SGBRG10P": (10, [(5, 4, 1)]),
    "SRGGB12P SBGGR12P SGRBG12P SGBRG12P": (12, [(3, 2, 1)]),
}
SIZES = [(320, 240), (640, 360), (640, 480), (720, 576), (800, 600), (848, 480), (1280, 720), (1920, 1080)]


def blemish(rng, width, height):
    """Returns something that real frames have and photographs lack: its name, and the FFmpeg filter that draws it."""
    colour = rng.choice(["black", "black", "gray", "white"])
    box = lambda x, y, w, h, fill=colour: f",drawbox={x}:{y}:{w}:{h}:{fill}:fill"
    bar, side = rng.randint(height // 32, height // 12) * 2, rng.randint(width // 64, width // 14) * 2
    return rng.choice([("plain", "")] * 4 + [
        ("border", f",drawbox=0:0:iw:ih:{colour}:{rng.choice([2, 4, 8, 16])}"),
        ("bars above and below", box(0, 0, width, bar, "black") + box(0, height - bar, width, bar, "black")),
        ("bars at the sides", box(0, 0, side, height, "black") + box(width - side, 0, side, height, "black")),
        ("flat area", box(rng.choice([0, width // 3]), rng.choice([0, height // 2]), width * 2 // 3, height // 2)),
        ("junk rows", box(0, rng.choice([0, height - 2]), width, 2) + box(width - 2, 0, 2, height, "white")),
    ])


def pixels(photograph, width, height, name, pan):
    """`pan` is how far the view has moved to the right, and the filter that draws on it."""
    scale = f"scale={width + 16}:{height}:force_original_aspect_ratio=increase"
    view = f"{scale},crop={width}:{height}:{pan[0]}{pan[1]}"
    command = ["ffmpeg", "-v", "error", "-i", photograph, "-vf", view, "-pix_fmt", name]
    return np.frombuffer(subprocess.run(command + ["-f", "rawvideo", "-"], capture_output=True, check=True).stdout, "u1")


def mosaic(rgb, name, depth, noise):
    """As a sensor gives it: linear, greener than grey, above a black level, and with noise."""
    light = (rgb / 65535) ** 2.2 * [0.6, 1, 0.7]
    samples = np.empty(light.shape[:2])
    for i, colour in enumerate(name[1:5]):
        samples[i // 2 :: 2, i % 2 :: 2] = light[i // 2 :: 2, i % 2 :: 2, "RGB".index(colour)]
    samples = 0.06 + 0.94 * samples + noise.normal(0, 0.001 + 0.006 * np.sqrt(samples))
    words = (samples.clip(0, 1) * (2**depth - 1)).astype("<u2")
    if not name.endswith("P"):
        return (words.astype("u1") if depth == 8 else words.view("u1")).ravel()
    low = depth - 8
    groups = words.reshape(-1, 8 // low)
    tails = ((groups % 2**low) << np.arange(0, 8, low)).sum(axis=1)
    return np.column_stack([groups >> low, tails]).astype("u1").ravel()


def planes_of(photograph, name, source, shapes, width, height, pan, noise):
    if isinstance(source, int):
        rgb = pixels(photograph, width, height, "rgb48le", pan).view("<u2").reshape(height, width, 3)
        data = mosaic(rgb, name, source, noise)
    else:
        data = pixels(photograph, width, height, "yuv422p" if source == "nv16" else source, pan)
    if source == "nv16":
        data = np.concatenate([data[: width * height], data[width * height :].reshape(2, -1).T.ravel()])
    sizes = [width // across * size * (height // down) for size, across, down in shapes]
    parts = np.split(data, np.cumsum(sizes)[:-1])
    planes = [part.reshape(height // down, -1) for part, (_, _, down) in zip(parts, shapes)]
    if name == "M420":
        return [np.concatenate([planes[0].reshape(-1, 2, width), planes[1][:, None]], axis=1).reshape(-1, width)]
    return planes


def round_up(value, step):
    return -(-value // step) * step


def make_dump(photograph, names, rng):
    """Returns a dump's bytes, its Truth, and a few words on how it was made."""
    source, shapes = FORMATS[names]
    name = rng.choice(names.split()) if isinstance(source, int) else names.split()[0]
    width, height = rng.choice(SIZES) if rng.random() < 0.7 else (4 * rng.randint(80, 350), 0)
    height = height or 2 * int(width * rng.uniform(0.28, 0.5))
    noise = np.random.default_rng(rng.getrandbits(32))
    filler = rng.choice(["zeros", "zeros", "grey", "noise"])

    def fill(count):
        return noise.integers(0, 256, count, "u1") if filler == "noise" else np.full(count, 128 * (filler == "grey"), "u1")

    kinds = ["none", "none", "rows", "spare row", "page", "header", "cut short"]
    kinds += ["planes on pages", "luma rows"] * (len(shapes) > 1 and name != "M420")
    kind = rng.choice(kinds)
    align = rng.choice([1, 1, 32, 64, 128, 256])
    stored = round_up(height, rng.choice([16, 32, 64])) if kind in ("rows", "luma rows") else height
    skip = rng.choice([12, 15, 32, 54, 128, 512]) if kind == "header" else 0
    words = source in (10, 12, "gray10le") and not name.endswith("P")
    fix = rng.choice([[], [], ["--swap-bytes"], ["--shift", "4" if source == 12 else "6"]]) if words else []
    frames = rng.choice([1, 1, 2, 3, 5])
    drawn, drawing = blemish(rng, width, height)

    dump = [noise.integers(0, 128, skip, "u1")]
    for index in range(frames):
        planes = planes_of(photograph, name, source, shapes, width, height, (4 * index, drawing), noise)
        first = round_up(planes[0].shape[1], align)
        frame, starts, strides = np.empty(0, "u1"), [], []
        for i, plane in enumerate(planes):
            if fix:
                plane = (plane.view("<u2") << int(fix[1]) if fix[1:] else plane.view("<u2").byteswap()).view("u1")
            stride = first * plane.shape[1] // planes[0].shape[1]
            rows = len(plane) * (height if kind == "luma rows" and i == len(planes) - 1 else stored) // height
            padded = fill(rows * stride).reshape(rows, stride)
            padded[: len(plane), : plane.shape[1]] = plane
            gap = fill(-len(frame) % 4096 if kind == "planes on pages" else 0)
            starts.append(len(frame) + len(gap))
            strides.append(stride)
            frame = np.concatenate([frame, gap, padded.ravel()])
        dump += [frame, fill(first if kind == "spare row" else -len(frame) % 4096 if kind == "page" else 0)]
    data = np.concatenate(dump).tobytes()
    spacing = (len(data) - skip) // frames
    # Nothing can tell a lone frame of an unusual height that is cut short from a shorter one.
    if kind == "cut short" and ((width, height) in SIZES or frames > 2):
        data = data[: -(strides[-1] - planes[-1].shape[1] + rng.randint(16, spacing // 10))]
        frames = max(frames - 1, 1)
    truth = Truth(name, width, height, skip, fix, strides, starts, frames, spacing if frames > 1 else None)
    return data, truth, f"{kind}, {filler}, {drawn}"
