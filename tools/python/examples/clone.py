"""Clones Elftal's striker with DAgger (Ross, Gordon and Bagnell), and saves him as a policy."""

from collections.abc import Callable
from typing import Any

import numpy as np
import torch

import elftal

torch.set_num_threads(1)
torch.manual_seed(0)
envs = elftal.ElftalVectorEnv("finish", 32, actions="skills", expert=True)
inputs, outputs = len(envs.observation_names), len(envs.action_names)
layers = [torch.nn.Linear(*size) for size in [(inputs, 128), (128, 128), (128, outputs)]]
network = torch.nn.Sequential(layers[0], torch.nn.ReLU(), layers[1], torch.nn.ReLU(), layers[2])
optimiser = torch.optim.Adam(network.parameters(), 1e-3)
lessons: list[tuple[Any, ...]] = []


def scores(observations: Any, masks: Any) -> Any:
    return network(torch.as_tensor(observations)).masked_fill(torch.as_tensor(masks) == 0, -1e9)


def play(choose: Callable[[Any, dict[str, Any]], Any], seed: int) -> float:
    """Keeps what Elftal would have done at each step, and gives the share of goals."""
    observations, info = envs.reset(seed=seed)
    results = []
    for _ in range(800):
        lesson = observations, info["action_mask"], info["expert_action"]
        lessons.append(tuple(part[info["asked"]] for part in lesson))
        observations, _, terminated, truncated, info = envs.step(choose(observations, info))
        results += list(info.get("is_success", terminated)[terminated | truncated])
    return float(np.mean(results))


print(f"the teacher: {play(lambda _, info: info['expert_action'], 0):.0%}")
for turn in range(1, 6):
    seen, masks, taught = (np.concatenate(part) for part in zip(*lessons, strict=True))
    for batch in np.random.default_rng(turn).integers(len(seen), size=(3000, 256)):
        guessed = scores(seen[batch], masks[batch])
        optimiser.zero_grad()
        torch.nn.functional.cross_entropy(guessed, torch.as_tensor(taught[batch])).backward()
        optimiser.step()
    rate = play(lambda seen, info: scores(seen, info["action_mask"]).argmax(1).numpy(), 100 * turn)
    print(f"the clone after turn {turn}: {rate:.0%}")

arrays = [(layer.weight.detach().numpy(), layer.bias.detach().numpy()) for layer in layers]
elftal.save_layers("clone.safetensors", arrays, envs, activation="relu")
