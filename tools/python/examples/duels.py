"""Trains a dribbler, a blocker and a keeper in turns, against one another and against the styles.

Each starts by doing what Elftal would, and learns where to do otherwise. The script writes
NAME.toml for each, and prints the drill and the series that it must win to be worth shipping.
"""

import json
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import gymnasium
import torch
from sb3_contrib import MaskablePPO
from stable_baselines3.common.vec_env import DummyVecEnv

import elftal

TURNS, STEPS_A_TURN = 2, 100_000
STYLES = ["high-press", "swarm", "wings"]
HABIT = 2.5  # log odds of Elftal's own choice against any other, at the start


@dataclass
class Duellist:
    name: str
    drill: str
    player: str
    area: list[list[float]]  # of the ball, while he decides in a match
    rivals: list[str]

    def entry(self) -> dict[str, Any]:
        file, is_keeper = f"{self.name}.safetensors", self.player == "ours_1"
        return {"policy_file": file, "keeper": is_keeper, "area": self.area}

    def make_env(self, theirs: Any) -> gymnasium.Env[Any, Any]:
        name = f"elftal/{self.drill}-v0"
        listed: Any = gymnasium.make(name, player=self.player, actions="skills").unwrapped
        skills = ["elftal", *listed.action_names]
        # With few neighbours in view, a match looks more like the drill.
        view: dict[str, Any] = {"mates": 2, "opponents": 2}
        return gymnasium.make(name, player=self.player, actions=skills, theirs=theirs, **view)

    def make_envs(self, trained: list["Duellist"]) -> DummyVecEnv:
        rivals = {"policies": [other.entry() for other in trained if other.name in self.rivals]}
        opponents = [*STYLES, rivals, rivals, rivals] * 4
        return DummyVecEnv([partial(self.make_env, theirs) for theirs in opponents])


def beginner(envs: DummyVecEnv) -> MaskablePPO:
    model = MaskablePPO("MlpPolicy", envs, 1e-3, n_steps=128, batch_size=512, n_epochs=5, seed=0)
    with torch.no_grad():
        model.policy.get_parameter("action_net.bias")[0] = HABIT
    return model


DUELLISTS = [
    Duellist("dribbler", "duel", "ours_11", [[33, 52.5], [-16, 16]], ["blocker", "keeper"]),
    Duellist("blocker", "defend-cut-back", "ours_3", [[-52.5, -36], [-20, 20]], ["dribbler"]),
    Duellist("keeper", "save", "ours_1", [[-52.5, -32], [-20, 20]], ["dribbler"]),
]

torch.set_num_threads(1)  # the networks are too small to gain from more
models: dict[str, MaskablePPO] = {}
for duellist in DUELLISTS * TURNS:
    envs = duellist.make_envs([other for other in DUELLISTS if other.name in models])
    model = models[duellist.name] = models.get(duellist.name) or beginner(envs)
    model.set_env(envs)
    model.learn(STEPS_A_TURN)
    elftal.save_policy(duellist.entry()["policy_file"], model)

for duellist in DUELLISTS:
    keys = [f"{key} = {json.dumps(value)}\n" for key, value in duellist.entry().items()]
    Path(f"{duellist.name}.toml").write_text("".join(["[[policies]]\n", *keys]))
    print(f"elftal drill {duellist.drill} --in-process -n 1000 --ours {duellist.name}.toml")
    print(f"elftal series --in-process -a {duellist.name}.toml -n 40")
