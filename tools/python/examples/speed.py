"""Measures the vector environment against `elftal drill --in-process`, on the same drill.

With the one skill `elftal` the learner plays as in the drill, so both do the same work.
"""

import argparse
import os
import subprocess
import time
from collections.abc import Callable

import numpy as np

import elftal


def measure(work: Callable[[], object]) -> tuple[float, float]:
    """The CPU seconds, child processes included, and the wall seconds."""
    cpu, wall = sum(os.times()[:4]), time.perf_counter()
    work()
    return sum(os.times()[:4]) - cpu, time.perf_counter() - wall


def in_rust(program: str, drill: str, episodes: int, processes: int) -> None:
    command = [program, "drill", drill, "--in-process", "-n", str(episodes // processes), "--seed"]
    running = [
        subprocess.Popen([*command, str(seed)], stdout=subprocess.DEVNULL)
        for seed in range(processes)
    ]
    if any(process.wait() for process in running):
        raise RuntimeError("the drill failed")


def in_python(drill: str, episodes: int, threads: int, count: int) -> None:
    envs = elftal.ElftalVectorEnv(drill, count, threads=threads, actions=["elftal"])
    envs.reset(seed=0)
    actions = np.zeros(count, dtype=np.int64)
    while episodes > 0:
        _, _, terminated, truncated, _ = envs.step(actions)
        episodes -= int(np.count_nonzero(terminated | truncated))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the path of `elftal`")
    parser.add_argument("--drill", default="finish")
    parser.add_argument("--episodes", type=int, default=10_000)
    parser.add_argument("--envs", type=int, default=64)
    parser.add_argument("--cores", type=int, default=os.cpu_count())
    flags = parser.parse_args()
    load = os.getloadavg()[0]
    rust = measure(lambda: in_rust(flags.program, flags.drill, flags.episodes, flags.cores))
    python = measure(lambda: in_python(flags.drill, flags.episodes, flags.cores, flags.envs))
    print(f"{flags.drill}: {flags.episodes} episodes on {flags.cores} cores, load {load:.1f}")
    for name, theirs, ours in zip(["CPU", "wall"], rust, python, strict=True):
        print(f"{name}: Rust {theirs:.2f} s, Python {ours:.2f} s, speed {theirs / ours:.0%}")


if __name__ == "__main__":
    main()
