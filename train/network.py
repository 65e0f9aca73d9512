"""Trains the ridge network from nothing: python3 train/network.py IMAGES WORK WEIGHTS.bin

The state is saved in WORK as it goes, and a run takes up where the last one stopped.
"""
import collections
import sys
import time
from pathlib import Path

import cv2
import numpy as np
import torch
from torch.nn import functional as F

import fields
from export import export
from model import OUTPUTS, Network, network_input
from optimiser import Optimiser
from prints import DrawnPrints, Prints
from samples import sample

STEPS = 20000
# The network starts on drawn ridges. After each of these steps it labels the real prints again, or one in so many of
# them while its labels are soon to be replaced.
ROUNDS = {1000: 4, 3000: 3, 8000: 1}
# The rate holds until this step, and then falls to nothing.
SETTLING = 8000
PEAK_RATE = 4e-3
BATCH = 8
# A sample costs as much to make as to learn from, so most of a batch is drawn from recent ones.
FRESH = 2


def example(prints):
    """The input, the truth, and how much each cell counts for the ridges, finger, flow, period, clutter and overlap."""
    image, truth = sample(prints)
    finger, overlap, known = truth[..., 16], truth[..., 21], truth[..., 22]
    # Of two like patterns, either could be the one that is wanted.
    single = known * (1 - 0.5 * overlap)
    inside = single * (finger > 0.5)
    # Cores and deltas are few cells, but it is there that a smooth guess at the flow goes wrong.
    turning = 1 - np.hypot(*cv2.split(cv2.blur(np.float32(truth[..., 17:19]), (5, 5))))
    # Real prints have unlabelled lines and letters where they are not trusted, but hardly any second print.
    marked, doubled = np.maximum(known, truth[..., 20]) + 0.03, known + 0.2
    weights = np.stack([4 * single, 1.5 * known, inside * (1 + 6 * turning), 2 * inside, 1.8 * marked, 1.5 * doubled])
    parts = network_input(image), truth[..., :16], truth[..., 16:22].transpose(2, 0, 1), weights
    return [np.ascontiguousarray(part, np.float32) for part in parts]


def losses(out, ridges, truth, weights):
    """The ridges' error is squared, so that they shrink towards 0 where the network is unsure."""
    restored, rest = out.split([OUTPUTS[0], sum(OUTPUTS[1:])], -1)
    finger, cosine, sine, period, clutter, overlap, *_ = rest.permute(3, 0, 1, 2).contiguous()
    cross_entropy = lambda log_odds, k: F.binary_cross_entropy_with_logits(log_odds, truth[:, k], reduction="none")
    terms = [
        F.mse_loss(restored, ridges, reduction="none").sum(-1) / OUTPUTS[0],
        cross_entropy(finger, 0),
        ((cosine - truth[:, 1]) ** 2 + (sine - truth[:, 2]) ** 2 + 0.02).sqrt(),
        ((period - truth[:, 3]) ** 2 + 0.001).sqrt(),
        cross_entropy(clutter, 4),
        cross_entropy(overlap, 5),
    ]
    return (weights * torch.stack(terms, 1)).mean((0, 2, 3))


def labelled_prints(images, work, step):
    """The prints as the last round before this step labels them."""
    last = max((start for start in ROUNDS if start < step), default=None)
    if last is None:
        return DrawnPrints()
    teacher = Network().eval()
    teacher.load_state_dict(torch.load(work / f"teacher-{last}.pt"))
    prints = Prints(sorted(images.glob("*.pgm"))[:: ROUNDS[last]], teacher)
    print(f"labelled {({name: len(own) for name, own in prints.sets.items()})}", flush=True)
    return prints


def train(images, work, weights_path):
    torch.manual_seed(1)
    torch.set_num_threads(1)
    cv2.setNumThreads(1)
    network = Network()
    optimiser = Optimiser(network)
    state_path, done = work / "state.pt", 0
    if state_path.exists():
        done, weights, moments, fields.rng.bit_generator.state = torch.load(state_path)
        network.load_state_dict(weights)
        optimiser.load_state_dict(moments)
    recent, stock, prints = [], collections.deque(maxlen=2000), None
    for step in range(done + 1, STEPS + 1):
        prints = prints or labelled_prints(images, work, step)
        stock.extend(example(prints) for _ in range(FRESH if len(stock) > 200 else BATCH))
        chosen = [stock[-1 - k] if k < FRESH else fields.pick(stock) for k in range(BATCH)]
        inputs, *truths = (torch.from_numpy(np.stack(column)) for column in zip(*chosen))
        terms = losses(network(inputs), *truths)
        terms.sum().backward()
        optimiser.step(PEAK_RATE * min(step / 50, 1, (STEPS - step) / (STEPS - SETTLING) + 0.005))
        recent.append(terms.detach().numpy())
        if step in ROUNDS:
            torch.save(network.state_dict(), work / f"teacher-{step}.pt")
            prints = None
        if step % 500 == 0:
            print(f"step {step}, {time.process_time():.0f} s: losses {np.mean(recent, 0).round(4)}", flush=True)
            recent = []
            state = step, network.state_dict(), optimiser.state_dict(), fields.rng.bit_generator.state
            torch.save(state, work / "state.new")
            (work / "state.new").replace(state_path)
    export(network, weights_path)


if __name__ == "__main__":
    train(*map(Path, sys.argv[1:4]))
