"""The ridge network, which assembly/network/network.ts runs in the same order."""
import numpy as np
import torch
from torch import nn
from torch.nn import functional as F

from fields import blur, by_cell, pool

# Channels at each level, from cells of 4 pixels to cells of 32, and its layers on the way down. A layer of the finest
# level costs nearly as much as all those of the two coarsest.
WIDTHS = [24, 32, 48, 64]
DEPTHS = [1, 2, 2, 2]
INPUTS = 18
# A cell's 16 pixels of ridges, then finger, flow (2), log period, clutter and overlap. The kernels work in eights.
OUTPUTS = [16, 1, 2, 1, 1, 1, 2]


def network_input(grey):
    """As src/ridges/survey/contrast.ts and assembly/network/network.ts make it: each cell's pixels, strength and tone."""
    detail = blur(grey, 3) - blur(grey, 0.6)
    strength = np.sqrt(blur(pool(detail * detail), 1.5)) + 0.5
    scaled = by_cell(detail) / strength[..., None]
    return np.dstack([scaled / np.sqrt(1 + scaled * scaled), np.log(strength) / 2 - 1, pool(grey) / 128 - 1])


class Layer(nn.Sequential):
    def __init__(self, inputs, outputs, size=3):
        """A window of 2 halves the map, and the others keep its size."""
        stride, padding = (2, 0) if size == 2 else (1, size // 2)
        super().__init__(nn.Conv2d(inputs, outputs, size, stride, padding, bias=False), nn.BatchNorm2d(outputs))

    def forward(self, x):
        return F.relu(super().forward(x), inplace=True)


def _unfolded(x):
    """Each cell's four groups of channels as four cells, row by row. Copying the cell would lose the ridges' phase."""
    batch, channels, rows, columns = x.shape
    quarters = x.permute(0, 2, 3, 1).reshape(batch, rows, columns, 2, channels // 2).transpose(2, 3)
    return quarters.reshape(batch, 2 * rows, 2 * columns, channels // 4).permute(0, 3, 1, 2)


class Network(nn.Module):
    """A U-Net (Ronneberger, Fischer and Brox 2015). It takes and gives (batch, rows, columns, channels)."""

    def __init__(self):
        super().__init__()
        self.down = nn.ModuleList([nn.Sequential(Layer(INPUTS, WIDTHS[0]))])
        for finer, width, depth in zip(WIDTHS, WIDTHS[1:], DEPTHS[1:]):
            self.down.append(nn.Sequential(Layer(finer, width, 2), *(Layer(width, width) for _ in range(depth))))
        rising = zip(WIDTHS[:0:-1], WIDTHS[-2::-1])
        self.up = nn.ModuleList(nn.Sequential(Layer(a, 4 * b, 1), Layer(b, b)) for a, b in rising)
        self.head = nn.Conv2d(WIDTHS[0], sum(OUTPUTS), 1)
        self.to(memory_format=torch.channels_last)

    def forward(self, x):
        levels, x = [], x.permute(0, 3, 1, 2)
        # Where the processor has 16-bit floats, they save a third of the time.
        with torch.autocast("cpu", torch.bfloat16, enabled=torch.cpu._is_avx512_bf16_supported()):
            for step in self.down:
                levels.append(x := step(x))
            for (widen, mix), finer in zip(self.up, levels[-2::-1]):
                x = mix(finer + _unfolded(widen(x)))
            return self.head(x).permute(0, 2, 3, 1).float()
