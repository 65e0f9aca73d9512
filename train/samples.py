"""Training samples: a patch of a print, spoiled as marks are, with what the network should say of it."""
import cv2
import numpy as np

import clutter
from fields import SIDE, USUAL_PERIOD, blur, by_cell, chance, log_uniform, noise, pick, pool, shape, spread, uniform
from prints import drawn_patch

# A second pattern counts as an overlap from the first of these shares of the stronger one's amplitude, and fully from
# the second. Fainter ones hardly change the minutiae.
OVERLAP = (0.22, 0.48)


def _tones(grey):
    """The grey of the ridges and of the valleys round each pixel."""
    mean = blur(pool(grey), 1.5)
    reach = 1.2 * np.sqrt(blur(pool((grey - spread(mean)) ** 2), 1.5))
    return spread(mean - reach), spread(mean + reach)


def _skin(grey):
    """Dry, wet and creased skin."""
    dark, light = _tones(grey)
    ink = (light - grey) / (light - dark + 1)
    kind = pick(["as it is", "as it is", "dry", "wet", "wet", "grainy", "grainy"])
    patches = noise(log_uniform(10, 30))
    if kind == "dry":
        ink = ink * np.clip(uniform(0.1, 0.8) + uniform(0.3, 0.9) * noise(log_uniform(0.9, 2.2)) + 0.3 * patches, 0, 1)
    elif kind == "wet":
        if chance(0.6):
            ink = blur(ink, uniform(0.6, 1.6))
        flood = uniform(0.25, 0.85) + uniform(0.1, 0.4) * noise(log_uniform(1.2, 3.5)) + uniform(0.1, 0.3) * patches
        flood = np.clip(flood, 0, 1)
        ink = ink + (1 - ink) * flood
    elif kind == "grainy":
        level = blur(ink, uniform(0.6, 1.6)) - 0.5 + uniform(0.08, 0.35) * noise(log_uniform(0.8, 2.2))
        ink = 0.5 + 0.5 * np.tanh(log_uniform(2, 10) * (level + uniform(-0.45, 0.35) + uniform(0, 0.2) * patches))
    if chance(0.3):
        ink = ink * (1 - clutter.creases())
    if chance(0.15):
        ink = ink * np.clip(uniform(0.4, 1) + 0.4 * noise(25), 0.08, 1)
    return light - ink * (light - dark + 1)


def _camera(grey, contrast):
    if chance(0.3):
        grey = blur(grey, log_uniform(0.5, 1.7))
    if chance(0.25):
        grey = grey * (1 + uniform(0, 0.2) * noise(log_uniform(6, 40)))
    if chance(0.45):
        grey = grey + contrast * log_uniform(0.04, 0.9) * noise(log_uniform(0.4, 1.6))
    if chance(0.4):
        gain = log_uniform(0.25, 1.5)
        grey = gain * grey + (1 - gain) * uniform(0, 255)
    grey = np.uint8(np.clip(grey + 0.5, 0, 255))
    if chance(0.1):
        grey = cv2.imdecode(cv2.imencode(".jpg", grey, [cv2.IMWRITE_JPEG_QUALITY, int(uniform(25, 85))])[1], 0)
    return np.float32(grey)


def _erase(patch, kept):
    cells = pool(kept)
    patch.finger, patch.ridges = patch.finger * cells, patch.ridges * kept
    patch.known = np.maximum(patch.known, 1 - cells)


def _choose(prints):
    """Mostly prints at 500 dpi; some at a scale that can still be read, and some at one that must not be."""
    draw = uniform()
    if draw < 0.04:
        return drawn_patch()
    if draw < 0.08:
        patch = prints.patch(log_uniform(21, 45) if chance(0.8) else log_uniform(2.5, 3.5))
        _erase(patch, np.zeros((SIDE, SIDE), np.float32))
        return patch
    return prints.patch(log_uniform(4.8, 16) if draw < 0.24 else None)


def _waves(grey):
    """The amplitude of each cell's lines, and twice their angle as a complex number of size 1."""
    detail = blur(grey, 2.5) - blur(grey, 1)
    gx, gy = cv2.Sobel(detail, -1, 1, 0), cv2.Sobel(detail, -1, 0, 1)
    power, cosine, sine = (blur(pool(plane), 2.5) for plane in (detail * detail, gx * gx - gy * gy, 2 * gx * gy))
    return np.sqrt(power) + 1e-3, (cosine + 1j * sine) / (np.hypot(cosine, sine) + 1e-6)


def _laid_over(grey, patch, ink, present, ratio):
    """The image with a second pattern of `ratio` times its amplitude, and how far each cell then holds two."""
    (own, flow), (other, other_flow) = _waves(grey), _waves(ink)
    typical = lambda amplitude, weight: float(((weight + 1e-3) * amplitude).sum() / (weight + 1e-3).sum())
    gain = min(ratio * max(typical(own, patch.finger), 1) / typical(other, present), 255 / (float(ink.max()) + 1e-3))
    share = np.minimum(own, gain * other) / np.maximum(own, gain * other)
    overlap = patch.finger * present * np.clip((share - OVERLAP[0]) / (OVERLAP[1] - OVERLAP[0]), 0, 1)
    # Lines that run the same way cannot be told apart.
    overlap = overlap * np.clip(2 * abs(flow - other_flow) - 0.4, 0, 1)
    # Inks multiply, and powders add.
    mixed = grey - gain * ink * ((grey + 20) / (float(grey.mean()) + 20) if chance(0.6) else 1)
    low = min(float(mixed.min()), 0)
    return (mixed - low) * (255 / (255 - low)), overlap


def _second_finger(grey, patch, prints, ratio):
    """Beside the first finger, one of like strength is a finger too. A far fainter one is a residue."""
    other = prints.patch()
    ink = _skin(other.grey) if chance(0.3) else other.grey
    ink = np.maximum(float(np.percentile(ink[::6, ::6], 92)) - ink, 0)
    if chance(0.4):
        _erase(other, kept := shape())
        ink = ink * kept
    if ratio < 0.45:
        ink = ink * (1 - uniform(0, 1) * spread(patch.finger))
    grey, overlap = _laid_over(grey, patch, ink, other.finger, ratio)
    if ratio >= 0.45:
        alone = other.finger > patch.finger + 0.5
        patch.ridges = np.where(spread(np.float32(alone)) > 0.5, other.ridges, patch.ridges)
        for field in ("finger", "known", "angle", "period"):
            setattr(patch, field, np.where(alone, getattr(other, field), getattr(patch, field)))
    return grey, overlap


def _ground(grey, patch):
    """A surface whose lines are about as strong as the ridges on it."""
    kind = pick(["wood", "wood", "contours", "stripes", "stripes"])
    if kind == "stripes":
        ink = 0.5 + 0.5 * np.tanh(log_uniform(1, 5) * (drawn_patch().ridges - uniform(-0.3, 0.5)))
        # Away from the finger, nothing in a patch tells them from a binarised print.
        patch.known = patch.known * np.clip(5 * blur(patch.finger, 4), 0, 1)
    else:
        ink = clutter.wood() if kind == "wood" else clutter.contours()
    return _laid_over(grey, patch, ink, np.ones_like(patch.finger), log_uniform(0.4, 2))


def sample(prints):
    """The image, and for each cell: 16 pixels of ridges, finger, flow (2), log period, clutter, overlap, known."""
    nothing = np.zeros((SIDE, SIDE), np.float32)
    overlap = pool(nothing)
    if chance(0.015):
        # Flawless ridges are ridges too, however straight.
        patch = drawn_patch()
        return patch.grey, _truth(patch, False, nothing, overlap)
    patch = _choose(prints)
    if chance(0.03):
        _erase(patch, nothing)
        grey = uniform(150, 255) - uniform(40, 150) * pick([clutter.contours, clutter.contours, clutter.wood])()
        return _camera(grey, 15), _truth(patch, False, nothing, overlap)
    second = pick(["residue"] * 5 + ["finger"] * 5 + ["ground"] * 4 + [None] * 36) if patch.finger.any() else None
    grey = _skin(patch.grey) if chance(0.35 if second else 0.9) else patch.grey
    paper = float(np.percentile(grey[::6, ::6], 92))
    if chance(0.15):
        grey = paper + log_uniform(0.1, 0.6) * (grey - paper)
    contrast = max(float(np.percentile(abs(grey - blur(grey, 3))[::4, ::4], 85)), 3)
    if chance(0.6 if second == "residue" else 0.35):
        kept = shape() if second or chance(0.9) else nothing
        if not second and chance(0.15):
            kept = 1 - kept * shape()
        fill = paper if second else pick([paper, paper, 255, 0, uniform(0, 255), float(grey.mean())])
        if not second and chance(0.3):
            fill = fill + log_uniform(3, 60) * clutter.texture()
        grey = fill + kept * (grey - fill)
        _erase(patch, kept)
    if second and patch.finger.mean() > 0.15:
        ratio = uniform(0.1, 0.4) if second == "residue" else uniform(0.5, 1)
        grey, overlap = _ground(grey, patch) if second == "ground" else _second_finger(grey, patch, prints, ratio)
    elif chance(0.24):
        grey = grey + contrast * log_uniform(0.15, 0.8) * clutter.texture()
    covered = nothing
    if chance(0.07):
        # An opaque thing, such as a ruler or a label, with markings of its own.
        body, covered = clutter.label()
        grey = grey + body * (uniform(170, 255) - grey)
        grey = grey + covered * (uniform(0, 90) - grey)
        _erase(patch, 1 - body)
    for _ in range(pick([0, 0, 0, 0, 1] if second else [0, 0, 0, 1, 1, 2])):
        cover = pick(clutter.MARKINGS)()
        tone = pick([0, 0, uniform(0, 60), uniform(0, 60), uniform(0, 255), 255])
        grey = grey + cover * (1 if chance(0.6) else uniform(0.35, 1)) * (tone - grey)
        covered = np.maximum(covered, cover)
    grey = _camera(grey, contrast / 3 if second else contrast)
    light = chance(0.15)
    return (255 - grey if light else grey), _truth(patch, light, covered, overlap * (patch.finger > 0.5))


def _truth(patch, light, covered, overlap):
    cells = [
        patch.finger,
        np.cos(2 * patch.angle),
        -np.sin(2 * patch.angle),
        np.log(patch.period / USUAL_PERIOD),
        np.minimum(2 * pool(covered), 1),
        overlap,
        patch.known,
    ]
    return np.dstack([by_cell(-patch.ridges if light else patch.ridges), *cells])
