"""Measures the vector environments with random raw commands, in steps a CPU-second."""

import time
from typing import Any

import numpy as np

import elftal

SECONDS = 10
CASES: dict[str, Any] = {
    "22 learners on the truth": lambda: match("truth"),
    "22 learners on beliefs": lambda: match("belief"),
    "finish": lambda: elftal.ElftalVectorEnv("finish", 16, threads=1),
    "run, on the truth": lambda: elftal.ElftalVectorEnv("run", 16, threads=1, observations="truth"),
}


def match(observations: Any) -> elftal.ElftalParallelVectorEnv:
    return elftal.parallel_vector_env("match", 4, "both", threads=1, observations=observations)


for name, make in CASES.items():
    envs = make()
    actions = np.random.default_rng(0).uniform(-1, 1, (997, *envs.action_space.shape))
    envs.reset(seed=0)
    steps, began = 0, time.process_time()
    while (spent := time.process_time() - began) < SECONDS:
        envs.step(actions[steps % len(actions)])
        steps += 1
    print(f"{name}: {steps * envs.num_envs / spent:,.0f}")
