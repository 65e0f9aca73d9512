"""Fits each minutia's quality: python3 train/quality.py CANDIDATES.json MODEL.json"""
import json
import sys

import torch
from torch import nn
from torch.nn import functional as F

HIDDEN = 12
# Light enough to leave the fit alone, and enough to keep the weights small where features are nearly alike.
PENALTY = 2e-5

torch.manual_seed(1)
torch.set_num_threads(1)
with open(sys.argv[1]) as file:
    rows = torch.tensor(json.load(file))
shown, features = rows[:, 0], rows[:, 1:]
mean, spread = features.mean(0), features.std(0)
inputs = (features - mean) / spread
model = nn.Sequential(nn.Linear(inputs.shape[1], HIDDEN), nn.Tanh(), nn.Linear(HIDDEN, 1))
optimiser = torch.optim.LBFGS(model.parameters(), max_iter=200, line_search_fn="strong_wolfe")


def objective():
    optimiser.zero_grad()
    loss = F.binary_cross_entropy_with_logits(model(inputs)[:, 0], shown)
    loss = loss + PENALTY * sum(layer.weight.square().sum() for layer in model[::2])
    loss.backward()
    return loss


optimiser.step(objective)
print(f"{len(rows)} candidates, {shown.mean():.2f} of them shown again; loss {objective():.4f}")
hidden = model[0].weight / spread
short = lambda values: [round(value, 3) for value in values.tolist()]
with open(sys.argv[2], "w") as file:
    rows = torch.cat([hidden, (model[0].bias - hidden @ mean)[:, None]], 1)
    json.dump({"hidden": [short(row) for row in rows], "output": short(torch.cat([model[2].weight[0], model[2].bias]))}, file)
