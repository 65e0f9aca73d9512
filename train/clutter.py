"""What lies on and round a mark. Each function gives the cover of a patch, from 0 to 1.

Halftone screens and rubber stamps are left out on purpose: the studies use them to test clutter that was never seen.
"""
import functools
import glob
import string

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from fields import SIDE, XS, YS, axes, blur, chance, log_uniform, noise, pick, rng, shape, turned, uniform


def _band(distance, width):
    return np.clip(width / 2 + 0.5 - abs(distance), 0, 1)


def _comb(position, gap, width):
    return _band((position / gap - np.floor(position / gap) - 0.5) * gap, width)


def _any_axes():
    return axes() if chance(0.6) else pick([(XS, YS), (YS, XS)]) - np.float32(uniform(0, SIDE, (2, 1, 1)))


def lines():
    cover = np.zeros((SIDE, SIDE), np.float32)
    for _ in range(rng.integers(1, 4)):
        u, v = _any_axes()
        line = _band(v + (uniform(-0.004, 0.004) * u * u if chance(0.2) else 0), log_uniform(1, 10))
        if chance(0.15):
            line *= _comb(u, uniform(8, 30), uniform(3, 12))
        cover = np.maximum(cover, line)
    return cover


def ruling():
    u, v = _any_axes()
    gap, width = log_uniform(16, 90), log_uniform(1, 5)
    return np.maximum(_comb(v, gap, width), _comb(u, gap, width) if chance(0.5) else 0)


def ruler(frame=None):
    u, v = _any_axes() if frame is None else frame
    gap, length, width = pick([9.85, 19.7, 19.7, log_uniform(7, 32)]), uniform(15, 50), uniform(1.2, 4.5)
    ticks = _comb(u, gap, width) * ((v > 0) & (v < length))
    long_ticks = _comb(u + 2 * gap, 5 * gap, width) * ((v > 0) & (v < 1.6 * length))
    return np.maximum(np.maximum(ticks, long_ticks), _band(v, width))


def bars():
    """Hatching or a bar code: as fine as ridges, but straight and sharp."""
    u, v = _any_axes()
    if chance(0.5):
        gap = log_uniform(6, 18)
        stripes = _comb(u, gap, gap * uniform(0.15, 0.4))
    else:
        stripes = np.float32(rng.random(512) < 0.5)[np.int32(u / uniform(2, 6) + 256) % 512]
    return stripes * _band(v, uniform(30, 140))


@functools.lru_cache(maxsize=None)
def _page(_number):
    fonts = sorted(glob.glob("/usr/share/fonts/truetype/**/*.ttf", recursive=True))
    page = Image.new("L", (768, 768))
    top = 0
    size, spacing = int(log_uniform(12, 70)), log_uniform(1, 4)
    letters = list(pick([string.ascii_uppercase, string.ascii_lowercase, string.digits + "-/."]) + "    ")
    font = ImageFont.truetype(pick(fonts), size)
    while top < 768:
        text = "".join(rng.choice(letters, 130))
        ImageDraw.Draw(page).text((0, top), text, 255, font, stroke_width=int(size > 30 and chance(0.4)))
        top += int(size * spacing)
    return np.float32(page) / 255


def lettering():
    return turned(_page(rng.integers(80)), uniform(0.8, 1.3))


def handwriting():
    page = np.zeros((SIDE, SIDE), np.uint8)
    for _ in range(rng.integers(1, 4)):
        t = np.linspace(-1, 1, 250)[:, None]
        loops = sum(log_uniform(3, 22) * np.sin(uniform(3, 40) * t + uniform(0, 7, 2)) for _ in range(3))
        path = uniform(0, SIDE, 2) + uniform(-130, 130, 2) * t + loops
        cv2.polylines(page, [np.int32(8 * path)], False, 255, int(rng.integers(1, 7)), cv2.LINE_AA, 3)
    return np.float32(page) / 255


def specks():
    return np.clip(4 * (noise(log_uniform(1, 7)) - uniform(1.2, 2.4)), 0, 1)


def creases():
    """One to many cracks in the skin, which tend to run one way."""
    page = np.zeros((SIDE, SIDE), np.uint8)
    heading, scatter = uniform(0, np.pi), pick([0.1, 0.3, 1.5])
    for _ in range(int(log_uniform(1, 40))):
        angle = heading + scatter * rng.standard_normal()
        along = np.array([np.cos(angle), np.sin(angle)])
        t = np.linspace(-1, 1, 9)[:, None]
        path = uniform(0, SIDE, 2) + log_uniform(15, 140) * (t * along + uniform(-0.15, 0.15) * t * t * along[::-1])
        cv2.polylines(page, [np.int32(8 * path)], False, 255, int(log_uniform(1, 8)), cv2.LINE_AA, 3)
    return np.clip(blur(np.float32(page) / 255, uniform(0.5, 1.5)) * (1.3 + 0.3 * noise(2)), 0, 1)


@functools.lru_cache(maxsize=None)
def _surface(_number, grained):
    """Noise with a random spectrum: paper, leather, wood, brushed metal or cloth."""
    fy, fx = np.meshgrid(np.fft.fftfreq(384), np.fft.fftfreq(384), indexing="ij")
    kind = 2 if grained else pick([0, 1, 2, 2, 3])
    if kind == 0:
        spectrum = (np.hypot(fx, fy) + 0.01) ** -uniform(0.3, 1.6)
    elif kind == 1:
        spectrum = np.exp(-0.5 * (np.log(np.hypot(fx, fy) * log_uniform(5, 25) + 1e-9) / uniform(0.15, 0.6)) ** 2)
    elif kind == 2:
        spectrum = np.exp(-0.5 * ((fx * log_uniform(30, 300)) ** 2 + (fy * log_uniform(4, 20)) ** 2))
        if chance(0.5):
            spectrum *= abs(fy) ** uniform(0.5, 2)
    else:
        f, sharp = 1 / log_uniform(5, 20), log_uniform(60, 400)
        spectrum = sum(np.exp(-0.5 * sharp**2 * ((abs(a) - f) ** 2 + b**2)) for a, b in ((fx, fy), (fy, fx)))
    sheet = np.fft.ifft2(np.fft.fft2(rng.standard_normal((384, 384))) * spectrum).real
    sheet /= sheet.std()
    if chance(0.3):
        sheet = np.tanh(3 * sheet) if chance(0.5) else 2 * abs(sheet) - 1.6
    return np.float32(sheet)


def texture(grained=False):
    """A surface, with a mean of about 0 and a spread of about 1."""
    sheet = turned(_surface(rng.integers(150), grained), uniform(0.8, 1.4))
    if chance(0.3 if grained else 0.5):
        return sheet
    sway = uniform(1, 10)
    return cv2.remap(sheet, XS + sway * noise(30), YS + sway * noise(30), cv2.INTER_LINEAR, None, cv2.BORDER_REFLECT)


def wood():
    return np.clip(0.5 + uniform(0.2, 0.4) * texture(grained=True), 0, 1)


def contours():
    """The level lines of a landscape, as on a map or in marbled paper. They never fork, and their spacing varies widely."""
    sigma = log_uniform(16, 48)
    height = noise(sigma) + uniform(0, 0.25) * noise(sigma / 2) + uniform(0, 0.7) * axes()[0] / sigma
    wave = np.cos(2 * np.pi * sigma / log_uniform(7, 20) * height)
    return 0.5 + 0.5 * np.tanh(log_uniform(1, 8) * (wave - uniform(-0.2, 0.7)))


def label():
    """The body of a ruler or a label, and the markings on it."""
    u, v = _any_axes()
    body = np.clip(v + 0.5, 0, 1)
    side = log_uniform(4, 24)
    squares = np.float32((np.floor(u / side) + np.floor(v / side)) % 2)
    markings = ruler((u, v - pick([0, 0, uniform(0, 15)]))) if chance(0.5) else squares if chance(0.4) else pick([bars, lettering])()
    return body, body * markings


def outline():
    inside = shape()
    return np.clip(4 * abs(inside - blur(inside, uniform(1, 2.5))), 0, 1)


MARKINGS = [lines, lines, lines, ruling, ruler, bars, lettering, lettering, lettering, handwriting, handwriting, specks, outline]
