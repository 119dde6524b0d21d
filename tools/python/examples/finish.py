"""Learns to score against the keeper, and saves the policy for Elftal's players."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import gymnasium
import torch
from stable_baselines3 import PPO
from stable_baselines3.common.env_util import make_vec_env

import elftal


def make_env() -> gymnasium.Env[Any, Any]:
    # PPO knows no masks, so a skill that is not on must cost a cycle and not raise.
    return gymnasium.make("elftal/finish-v0", actions="skills", masked="wait")


def success_rate(env: gymnasium.Env[Any, Any], act: Callable[[Any], Any]) -> float:
    goals, episodes = 0, 1000
    for episode in range(episodes):
        observation, info = env.reset(seed=1000 if episode == 0 else None)
        while "ending" not in info:
            observation, _, _, _, info = env.step(act(observation))
        goals += info["is_success"]
    return goals / episodes


torch.set_num_threads(1)  # the network is too small to gain from more
model = PPO(
    "MlpPolicy",
    make_vec_env(make_env, n_envs=32, seed=0),
    n_steps=128,
    batch_size=512,
    learning_rate=1e-3,
    gamma=0.98,
    seed=0,
)
model.learn(500_000)
elftal.save_policy("finish.safetensors", model)
Path("finisher.toml").write_text('[[policies]]\npolicy_file = "finish.safetensors"\n')

env = make_env()
env.action_space.seed(0)
print(f"random:  {success_rate(env, lambda _: env.action_space.sample()):.1%}")
print(f"trained: {success_rate(env, elftal.Policy('finish.safetensors')):.1%}")
