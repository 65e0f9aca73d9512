"""Muon (Jordan et al. 2024) for the hidden layers' weights, and Adam for the rest.

Muon gives every direction of a layer's step the same length, and reaches Adam's loss in far fewer steps.
"""
import torch

MOMENTUM = 0.92
DECAY = 0.04
# Jordan's quintic, which takes every singular value near to 1 in five rounds.
QUINTIC = 3.4445, -4.7750, 2.0315


def _orthogonal(matrix):
    if matrix.shape[0] > matrix.shape[1]:
        return _orthogonal(matrix.T).T
    a, b, c = QUINTIC
    x = matrix / (matrix.norm() + 1e-12)
    for _ in range(5):
        square = x @ x.T
        x = torch.addmm(x, torch.addmm(square, square, square, beta=b, alpha=c), x, beta=a)
    return x


class Optimiser:
    def __init__(self, network):
        is_hidden = lambda weight: weight.dim() == 4 and weight is not network.head.weight
        self.hidden = [weight for weight in network.parameters() if is_hidden(weight)]
        self.momenta = [torch.zeros_like(weight) for weight in self.hidden]
        self.adam = torch.optim.Adam([weight for weight in network.parameters() if not is_hidden(weight)], fused=True)

    @torch.no_grad()
    def step(self, rate):
        for weight, momentum in zip(self.hidden, self.momenta):
            momentum.lerp_(weight.grad, 1 - MOMENTUM)
            ahead = weight.grad.lerp(momentum, MOMENTUM).permute(0, 2, 3, 1)
            direction = _orthogonal(ahead.flatten(1))
            # This size makes a step as long as Adam's at the same rate (Liu et al. 2025).
            size = 0.2 * max(direction.shape) ** 0.5
            weight.mul_(1 - rate * DECAY).sub_(direction.reshape(ahead.shape).permute(0, 3, 1, 2), alpha=rate * size)
            weight.grad = None
        self.adam.param_groups[0]["lr"] = rate
        self.adam.step()
        self.adam.zero_grad()

    def state_dict(self):
        return self.momenta, self.adam.state_dict()

    def load_state_dict(self, state):
        self.momenta, moments = state
        self.adam.load_state_dict(moments)
