"""Random fields and shapes that the other modules paint with."""
import functools

import cv2
import numpy as np

SIDE = 192  # A patch in pixels: twenty ridges, and six steps of the network's coarsest level.
CELL = 4
USUAL_PERIOD = 9
rng = np.random.default_rng(1)
uniform = rng.uniform
YS, XS = np.mgrid[:SIDE, :SIDE].astype(np.float32)


def chance(probability):
    return rng.random() < probability


def pick(items):
    return items[rng.integers(len(items))]


def log_uniform(low, high):
    return float(np.exp(uniform(np.log(low), np.log(high))))


def blur(plane, sigma):
    side = 2 * int(np.ceil(4 * sigma)) + 1
    return cv2.GaussianBlur(plane, (side, side), sigma, borderType=cv2.BORDER_REPLICATE)


def pool(plane):
    """The mean of each cell."""
    rows, columns = plane.shape[0] // CELL, plane.shape[1] // CELL
    return cv2.resize(plane[: rows * CELL, : columns * CELL], (columns, rows), interpolation=cv2.INTER_AREA)


def spread(cells):
    return cv2.resize(cells, None, fx=CELL, fy=CELL, interpolation=cv2.INTER_LINEAR)


def by_cell(plane):
    rows, columns = plane.shape[0] // CELL, plane.shape[1] // CELL
    return plane.reshape(rows, CELL, columns, CELL).transpose(0, 2, 1, 3).reshape(rows, columns, CELL * CELL)


def by_pixel(cells):
    rows, columns, _ = cells.shape
    return cells.reshape(rows, columns, CELL, CELL).transpose(0, 2, 1, 3).reshape(CELL * rows, CELL * columns)


@functools.lru_cache(maxsize=None)
def _noise_sheet(step):
    white = np.random.default_rng(100 + step).standard_normal((1200, 1200), np.float32)
    sheet = cv2.GaussianBlur(white, (0, 0), 1.25**step)
    return sheet / sheet.std()


def noise(sigma):
    """Smooth noise of unit variance. Cutting it from a large sheet is far quicker than making it."""
    x, y = rng.integers(1200 - SIDE, size=2)
    return _noise_sheet(round(np.log(sigma) / np.log(1.25)))[y : y + SIDE, x : x + SIDE]


def axes():
    """Coordinates along and across a random direction, from a random point."""
    angle = uniform(0, 2 * np.pi)
    x, y = XS - uniform(0, SIDE), YS - uniform(0, SIDE)
    cos, sin = float(np.cos(angle)), float(np.sin(angle))
    return x * cos + y * sin, y * cos - x * sin


def turned(sheet, scale):
    """A patch from the middle half of a large sheet, upright or at any angle."""
    angle = uniform(0, 360) if chance(0.6) else 90 * rng.integers(4)
    centre = uniform(0.25, 0.75, 2) * sheet.shape[0]
    matrix = cv2.getRotationMatrix2D(tuple(centre), float(angle), scale)
    matrix[:, 2] += SIDE / 2 - centre
    return cv2.warpAffine(sheet, matrix, (SIDE, SIDE), borderMode=cv2.BORDER_WRAP)


def shape():
    """1 inside a random outline: a half plane, a box, a polygon, an ellipse, a disc, a saw's edge or a torn one."""
    kind = rng.integers(8)
    u, v = axes() if chance(0.7) else (XS - uniform(0, SIDE), YS - uniform(0, SIDE))
    if kind == 0:
        depth = u + 20
    elif kind == 1:
        depth = np.minimum(uniform(25, 130) - abs(u), uniform(25, 130) - abs(v))
    elif kind == 2:
        depth = np.minimum(np.minimum(u + 40, axes()[0] + 70), axes()[0] + 70)
    elif kind == 3:
        depth = uniform(30, 140) - np.hypot(u, v * uniform(0.6, 1))
    elif kind == 4:
        tooth = uniform(8, 50)
        wave = abs(v / tooth % 1 - 0.5) if chance(0.7) else 0.5 * (v / tooth % 1 > 0.5).astype(np.float32)
        depth = u + 10 + uniform(0.3, 2) * tooth * wave
    elif kind == 5:
        depth = u + 20 + uniform(2, 15) * noise(log_uniform(3, 20))
    elif kind == 6:
        depth = uniform(40, 100) - np.hypot(XS - uniform(60, 132), YS - uniform(60, 132))
    else:
        depth = 25 * (noise(log_uniform(12, 30)) + 0.5)
    return np.clip(depth / (log_uniform(1, 12) if chance(0.3) else 0.7) + 0.5, 0, 1)
