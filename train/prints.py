"""Patches of real prints, with the fields that are known in them."""
import collections
from dataclasses import dataclass

import cv2
import numpy as np

from fields import CELL, SIDE, USUAL_PERIOD, axes, chance, log_uniform, noise, pick, pool, rng, uniform
from teacher import label

# Cards are the most varied prints, and have by far the most fingers.
SHARES = {"MINEX III": 0.58, "U.are.U": 0.2, "FVC2002 DB1": 0.12, "FVC2002 DB3": 0.1}


@dataclass
class Patch:
    grey: np.ndarray
    ridges: np.ndarray  # For each pixel: 1 on a ridge and -1 in a valley.
    finger: np.ndarray  # For each cell, as are the rest: whether it has ridges.
    known: np.ndarray  # How far `finger` and the ridges can be trusted.
    angle: np.ndarray  # Clockwise as viewed.
    period: np.ndarray


class Prints:
    def __init__(self, paths, network):
        """The prints as this network labels them."""
        self.sets = collections.defaultdict(list)
        for path in paths:
            if labelled := label(cv2.imread(str(path), cv2.IMREAD_GRAYSCALE), network):
                self.sets[path.name.split("+")[0]].append(labelled)

    def patch(self, period=None):
        """A turned, stretched and perhaps mirrored patch, with its ridges about `period` apart."""
        name = list(SHARES)[rng.choice(len(SHARES), p=list(SHARES.values()))]
        grey, ridges, cells, periods, sure, usual = vars(pick(self.sets[name])).values()
        turn = lambda a: np.array([[np.cos(a), -np.sin(a)], [np.sin(a), np.cos(a)]])
        if period is None and chance(0.25):
            linear = turn(rng.integers(4) * np.pi / 2)  # Pixels as sharp as the sensor's.
        else:
            scale = period / usual if period else log_uniform(0.85, 1.2)
            linear = scale * turn(uniform(0, 7)) @ np.diag([log_uniform(0.87, 1.15), 1]) @ turn(uniform(0, 7))
        linear = linear @ np.diag([pick([1, -1]), 1])
        centre = CELL * pick(sure)[::-1] + rng.integers(-30, 30, 2)
        shift = SIDE / 2 - linear @ centre
        middle = np.full(2, (CELL - 1) / 2)
        pixels, coarse = np.c_[linear, shift], np.c_[linear, (linear @ middle + shift - middle) / CELL]
        border = float(np.percentile(grey[::8, ::8], 90)) if chance(0.6) else pick([255, 255, 0, uniform(0, 255)])
        grid = (SIDE // CELL,) * 2
        finger, known, cos, sin = cv2.split(cv2.warpAffine(cells, coarse, grid, borderValue=(0, 1, 1, 0)))
        angle = np.arctan2(sin, cos) / 2
        dx, dy = (a * np.cos(angle) + b * np.sin(angle) for a, b in linear.tolist())
        stretch = abs(float(np.linalg.det(linear))) / np.hypot(dx, dy)
        return Patch(
            cv2.warpAffine(grey, pixels, (SIDE, SIDE), flags=cv2.INTER_CUBIC, borderValue=border),
            cv2.warpAffine(ridges, pixels, (SIDE, SIDE)),
            finger,
            known,
            np.arctan2(dy, dx),
            stretch * cv2.warpAffine(periods, coarse, grid, borderValue=USUAL_PERIOD),
        )


def drawn_patch(period=None):
    """Ridges whose every field is exact: a smooth phase, with a spiral for each minutia (Larkin and Fletcher 2007)."""
    u, v = axes()
    kind = pick(["whorl", "loop", "arch", "straight", "straight"])
    if kind in ("whorl", "loop"):
        across = np.hypot(u * uniform(0.6, 1) if kind == "whorl" else np.maximum(u, 0), v)
    else:
        across = v + (uniform(-0.003, 0.003) * u * u if kind == "arch" else 0)
    phase = 2 * np.pi * across / (period or log_uniform(6.5, 13)) + (uniform(0.5, 3) * noise(30) if chance(0.6) else 0)
    gy, gx = (pool(slope) for slope in np.gradient(phase))
    for _ in range(rng.integers(9)):
        phase = phase + pick([1, -1]) * np.arctan2(*axes())
    wave = np.cos(phase)
    ones = np.ones_like(gx)
    periods = np.clip(2 * np.pi / (np.hypot(gx, gy) + 1e-3), 4, 20)
    return Patch(128 - 90 * wave, np.tanh(1.7 * wave), ones, ones.copy(), np.arctan2(gx, -gy), periods)


class DrawnPrints:
    """Stands for the real prints until the network can label them."""

    patch = staticmethod(drawn_patch)
