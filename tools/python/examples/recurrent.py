"""Trains a striker with a memory by sb3-contrib's RecurrentPPO; with `play`, he joins a server.

python recurrent.py
elftal drill finish --server rcssserver --seat "11=python recurrent.py play"
"""

import sys
from typing import Any

import gymnasium
import numpy as np
import torch
from sb3_contrib import RecurrentPPO
from stable_baselines3.common.env_util import make_vec_env

import elftal


class Striker:
    def __init__(self) -> None:
        self.model, self.memory = RecurrentPPO.load("recurrent"), None

    def __call__(self, observation: Any, info: dict[str, Any]) -> Any:
        start = np.array([info["episode_start"]])
        action, self.memory = self.model.predict(observation, self.memory, start, True)
        return action


def make_env() -> gymnasium.Env[Any, Any]:
    return gymnasium.make("elftal/finish-v0", actions="skills", masked="wait")


def train() -> None:
    model = RecurrentPPO(
        "MlpLstmPolicy",
        make_vec_env(make_env, n_envs=32, seed=0),
        n_steps=64,
        batch_size=512,
        n_epochs=5,
        learning_rate=1e-3,
        gamma=0.98,
        policy_kwargs={"lstm_hidden_size": 64},
        seed=0,
    )
    model.learn(150_000).save("recurrent")
    env, striker, goals, episodes = make_env(), Striker(), 0, 1000
    for episode in range(episodes):
        observation, info = env.reset(seed=1000 if episode == 0 else None)
        action = striker(observation, {"episode_start": True})
        while "ending" not in info:
            observation, _, _, _, info = env.step(action)
            action = striker(observation, {"episode_start": False})
        goals += info["is_success"]
    print(f"in training: {goals / episodes:.1%}")


torch.set_num_threads(1)
if sys.argv[1:] == ["play"]:
    elftal.play(Striker(), scenario="finish", actions="skills", masked="wait")
else:
    train()
