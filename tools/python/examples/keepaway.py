"""Trains the three keepers of keepaway with shared weights, by PPO (Schulman and others)."""

from collections.abc import Callable
from typing import Any

import numpy as np
import torch
from torch import nn

import elftal

GAMES, STEPS, ROUNDS, GAMMA, LAMBDA = 32, 128, 150, 0.98, 0.9
torch.set_num_threads(1)
torch.manual_seed(0)
# Only the keeper who has the ball has one of these skills. Elftal moves the other two.
envs = elftal.parallel_vector_env("keepaway", GAMES, actions=["hold", "pass-1", "pass-2"])


def network(outputs: int) -> Any:
    hidden = [nn.Linear(len(envs.observation_names), 64), nn.Tanh(), nn.Linear(64, 64), nn.Tanh()]
    return nn.Sequential(*hidden, nn.Linear(64, outputs))


def choice(seen: Any, masks: Any) -> Any:
    scores = actor(torch.as_tensor(seen)).masked_fill(torch.as_tensor(masks) == 0, -1e9)
    return torch.distributions.Categorical(logits=scores)


def mean_length(choose: Callable[[Any, Any], Any]) -> float:
    """Of each game's first 20 episodes, on seeds that the training has not seen."""
    lengths: list[list[int]] = [[] for _ in range(GAMES)]
    seen, info = envs.reset(seed=1000)
    while min(map(len, lengths)) < 20:
        seen, _, terminated, truncated, info = envs.step(choose(seen, info["action_mask"]))
        for game in np.flatnonzero(terminated | truncated):
            lengths[game].append(info["cycles"][game])
    return float(np.mean([game[:20] for game in lengths]))


actor, critic = network(3), network(1)
optimiser = torch.optim.Adam([*actor.parameters(), *critic.parameters()], 1e-3)
seen, info = envs.reset(seed=0)
for _ in range(ROUNDS):
    rows = []
    with torch.no_grad():
        for _ in range(STEPS):
            chances = choice(seen, info["action_mask"])
            actions = chances.sample()
            row = [seen, info["action_mask"], info["asked"], actions, chances.log_prob(actions)]
            seen, rewards, terminated, truncated, info = envs.step(actions.numpy())
            rows.append([*row, rewards[:, 0] / 50, ~terminated, ~(terminated | truncated)])
        columns = (torch.as_tensor(np.stack(column)) for column in zip(*rows, strict=True))
        states, masks, asked, actions, before, rewards, alive, goes_on = columns
        # The keepers earn the same, so a game's value is the mean of what each thinks of it.
        values = critic(torch.cat([states, torch.as_tensor(seen)[None]])).mean((2, 3))
        gains = torch.zeros(STEPS + 1, GAMES)
        for step in reversed(range(STEPS)):
            surprise = rewards[step] + GAMMA * values[step + 1] * alive[step] - values[step]
            gains[step] = surprise + GAMMA * LAMBDA * goes_on[step] * gains[step + 1]
        targets, gains = (gains + values)[:-1], gains[:-1] / gains.std()
    for batch in torch.cat([torch.randperm(STEPS) for _ in range(4)]).split(32):
        chances, gain = choice(states[batch], masks[batch]), gains[batch, :, None]
        ratio = (chances.log_prob(actions[batch]) - before[batch]).exp()
        worth = torch.min(ratio * gain, ratio.clamp(0.8, 1.2) * gain) + 0.01 * chances.entropy()
        misses = (critic(states[batch]).mean((2, 3)) - targets[batch])[asked[batch].any(2)]
        optimiser.zero_grad()
        (misses.square().mean() - worth[asked[batch]].mean()).backward()
        optimiser.step()

layers = [(layer.weight.detach().numpy(), layer.bias.detach().numpy()) for layer in actor[::2]]
elftal.save_layers("keepers.safetensors", layers, envs)
random = np.random.default_rng(0)
at_random = mean_length(lambda _, masks: (random.random(masks.shape) * masks).argmax(2))
trained = mean_length(elftal.Policy("keepers.safetensors"))
print(f"cycles of possession: {at_random:.0f} at random, {trained:.0f} after training")
