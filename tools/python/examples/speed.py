"""Measures the vector environment against `elftal drill --in-process`, on the same drill.

With the one skill `elftal` the learner plays as in the drill, so both do the same work.
They take turns, so that a change in the machine's load falls on both.
"""

import argparse
import os
import subprocess
import time
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

import elftal


def measure(work: Callable[[], object]) -> NDArray[np.float64]:
    """The CPU seconds, child processes included, and the wall seconds."""
    cpu, wall = sum(os.times()[:4]), time.perf_counter()
    work()
    return np.array([sum(os.times()[:4]) - cpu, time.perf_counter() - wall])


def in_rust(program: str, drill: str, episodes: int, seeds: range) -> None:
    """Shares the episodes among processes, one for each seed."""
    command = [program, "drill", drill, "--in-process", "-n", str(episodes // len(seeds)), "--seed"]
    running = [subprocess.Popen([*command, str(seed)], stdout=subprocess.DEVNULL) for seed in seeds]
    if any(process.wait() for process in running):
        raise RuntimeError("the drill failed")


def in_python(envs: elftal.ElftalVectorEnv, episodes: int) -> None:
    actions = np.zeros(envs.num_envs, dtype=np.int64)
    while episodes > 0:
        _, _, terminated, truncated, _ = envs.step(actions)
        episodes -= int(np.count_nonzero(terminated | truncated))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the path of `elftal`")
    parser.add_argument("--drill", default="finish")
    parser.add_argument("--episodes", type=int, default=10_000)
    parser.add_argument("--turns", type=int, default=10)
    parser.add_argument("--envs", type=int, default=64)
    parser.add_argument("--cores", type=int, default=os.cpu_count())
    flags = parser.parse_args()
    each_turn = flags.episodes // flags.turns
    envs = elftal.ElftalVectorEnv(flags.drill, flags.envs, threads=flags.cores, actions=["elftal"])
    rust, python = np.zeros(2), measure(partial(envs.reset, seed=0))
    for turn in range(flags.turns):
        seeds = range(turn * flags.cores, (turn + 1) * flags.cores)
        rust += measure(partial(in_rust, flags.program, flags.drill, each_turn, seeds))
        python += measure(partial(in_python, envs, each_turn))
    load = os.getloadavg()[0]
    print(f"{flags.drill}: {flags.episodes} episodes on {flags.cores} cores, load {load:.1f}")
    for name, theirs, ours in zip(["CPU", "wall"], rust, python, strict=True):
        print(f"{name}: Rust {theirs:.2f} s, Python {ours:.2f} s, speed {theirs / ours:.0%}")


if __name__ == "__main__":
    main()
