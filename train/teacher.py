"""Labels a real print: the network reads it, and Gabor filters correct that reading by the image itself.

Only the parts where the result agrees with the image are trusted. Spoiled copies of those parts then teach the network
to read more than it could.
"""
from dataclasses import dataclass

import cv2
import numpy as np
import torch

from fields import CELL, USUAL_PERIOD, blur, by_pixel, pool, spread
from model import OUTPUTS, network_input

# The coarsest level's cell, in pixels.
BLOCK = 32
# The Gaussian along a ridge, in pixels: a longer one would move minutiae, and cut across the turns of a core.
ALONG_SIGMA = 3.7
# A wave under a Gaussian of 0.4 periods, at half periods from its middle, that passes no constant.
ACROSS_TAPS = [0.49, -0.23, -0.015]
# The correlation of the filtered ridges with the image, above which they are trusted. Noise reaches about 0.45.
AGREEMENT = 0.58
# A print is used if this many of its cells are trusted: half a square centimetre.
LEAST_CELLS = 1200


@dataclass
class Labelled:
    grey: np.ndarray
    ridges: np.ndarray
    cells: np.ndarray  # Finger, known, and the cosine and sine of twice the angle, clockwise.
    periods: np.ndarray
    sure: np.ndarray  # The row and column of each trusted cell.
    period: float


def _mean(plane, sigma=2):
    return blur(pool(plane), sigma)


def _gradient_flow(ridges):
    """Doubled angles as complex numbers, clockwise, as long as the square of their coherence."""
    gx, gy = cv2.Scharr(ridges, -1, 1, 0), cv2.Scharr(ridges, -1, 0, 1)
    xx, yy, xy = (_mean(product, 1.5) for product in (gx * gx, gy * gy, gx * gy))
    flow = (yy - xx - 2j * xy) / (xx + yy + 10)
    return flow * abs(flow)


def _gabor(plane, flow, periods):
    ys, xs = np.indices(plane.shape, np.float32)
    dx, dy = cv2.polarToCart(None, cv2.phase(spread(flow.real.copy()), spread(flow.imag.copy())) / 2)

    def filtered(source, step_x, step_y, taps):
        total = taps[0] * source
        for k, tap in enumerate(taps[1:], 1):
            for way in (k, -k):
                moved = cv2.remap(source, cv2.scaleAdd(step_x, way, xs), cv2.scaleAdd(step_y, way, ys), cv2.INTER_LINEAR)
                total = cv2.scaleAdd(moved, tap, total)
        return total

    along = np.exp(-0.5 * (2.4 * np.arange(4) / ALONG_SIGMA) ** 2)
    smooth = filtered(plane, 2.4 * dx, 2.4 * dy, (along / (2 * along.sum() - 1)).tolist())
    half = spread(periods) / 2
    return filtered(smooth, -dy * half, dx * half, ACROSS_TAPS)


def _periods(waves, weight):
    """A wave's steps from pixel to pixel are 2 sin(pi / period) times its own size."""
    steps = sum(np.diff(waves, axis=k, append=waves.take([-1], k)) ** 2 for k in (0, 1))
    power, change = (blur(weight * pool(plane), 3.5) + 1e-9 for plane in (waves * waves, steps))
    return np.clip(np.pi / np.arcsin(np.clip(np.sqrt(change / power) / 2, 0.1, 0.9)), 5, 16)


def _disc(side):
    return cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (side, side))


def _main_part(mask):
    """The largest connected part, without its narrow arms."""
    count, parts, sizes, _ = cv2.connectedComponentsWithStats(cv2.morphologyEx(np.uint8(mask), cv2.MORPH_OPEN, _disc(13)))
    return parts == 1 + sizes[1:, cv2.CC_STAT_AREA].argmax() if count > 1 else parts > 0


def _trusted(grey, enhanced, inside, covered):
    """The finger, its trusted cells, and how far each cell's label counts.

    A network that labels its own data makes its mistakes grow. So the image has the last word on each of these.
    """
    detail = blur(grey, 2.2) - blur(grey, 1.1)
    power = pool(detail * detail)
    agreement = _mean(detail * enhanced) / np.sqrt(blur(power, 2) * _mean(enhanced**2) + 1e-6)
    strength = np.sqrt(blur(power, 1))
    strong = np.percentile(strength[inside], 80)
    share = blur(strength, 1.5) / strong
    # Dirt, and what an earlier finger left, are far fainter than the print. So is a smudge, but that is darker too.
    tone = _mean(grey)
    pale = tone > np.median(tone[inside & (strength >= strong)])
    inside = _main_part(inside & ~(pale & ((share < 0.15) | (share < 0.4) & (agreement < 0.5))))
    sure = inside & (agreement > AGREEMENT + 0.15 * (pale & (share < 0.4)))
    sure = cv2.morphologyEx(np.uint8(sure), cv2.MORPH_OPEN, _disc(7))
    # Agreement dips at a core, which must be learned too.
    sure = inside & _main_part(cv2.morphologyEx(sure, cv2.MORPH_CLOSE, _disc(9)))
    # A line or a letter agrees with its own enhancement, but is far stronger than the ridges round it.
    edges = np.sqrt(_mean((blur(grey, 3) - blur(grey, 0.6)) ** 2, 0.7))
    bold = cv2.dilate(np.uint8(edges > 1.5 * np.percentile(edges[inside], 80)), _disc(3)) > 0 if inside.any() else inside
    sure &= ~bold & ~covered
    # Faint ridges may go on beyond what was read, so the background counts for less, and only from some way out.
    away = cv2.distanceTransform(np.uint8(~inside), cv2.DIST_L2, 3)
    return inside, sure, np.maximum(sure, np.clip((away - 1) / 8, 0, 0.5) * ~bold)


def label(image, network):
    """None if too little of the print can be trusted."""
    grey = np.float32(cv2.copyMakeBorder(image, 0, -image.shape[0] % BLOCK, 0, -image.shape[1] % BLOCK, cv2.BORDER_REPLICATE))
    inputs = network_input(grey)
    with torch.no_grad():
        outputs = network(torch.from_numpy(inputs)[None])[0].split(OUTPUTS, -1)
    restored, finger, flow, log_period, clutter = (part.squeeze(-1).numpy().copy() for part in outputs[:5])
    inside = blur(finger, 1) > 0
    clean = 1 / (1 + np.exp(np.minimum(clutter + 1, 20)))
    source = by_pixel(restored + 2 * clean[..., None] * inputs[..., :16])
    learned = blur(flow[..., 0], 1) - 1j * blur(flow[..., 1], 1)
    first = _gabor(source, _gradient_flow(source) + learned * abs(learned) ** 3, USUAL_PERIOD * np.exp(blur(log_period, 2)))
    periods = _periods(first, np.float32(inside) + 1e-3)
    even = first / (spread(np.sqrt(_mean(first * first))) + 0.05)
    enhanced = _gabor(even, _gradient_flow(even), periods)

    if inside.sum() < LEAST_CELLS:
        return None
    inside, sure, known = _trusted(grey, enhanced, inside, clutter > 0)
    if sure.sum() < max(0.4 * inside.sum(), LEAST_CELLS):
        return None
    unit = spread(np.float32(inside)) * np.tanh(1.2 * enhanced / (spread(np.sqrt(_mean(enhanced**2, 1.5))) + 1e-3))
    doubled = _gradient_flow(even)
    doubled /= abs(doubled) + 1e-9
    cells = np.float32(np.dstack([inside, known, doubled.real, doubled.imag]))
    rows, columns = image.shape[0] // CELL, image.shape[1] // CELL
    own_cells, own_pixels = np.s_[:rows, :columns], np.s_[: CELL * rows, : CELL * columns]
    planes = grey[own_pixels], unit[own_pixels], cells[own_cells], periods[own_cells]
    return Labelled(*map(np.ascontiguousarray, planes), np.argwhere(sure[own_cells]), float(np.median(periods[sure > 0])))
