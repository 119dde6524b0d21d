"""`elftal.play`, seated in a drill or a match."""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
from conftest import Run

import elftal

STRIKER = """
import elftal

def striker(beliefs):
    if not beliefs.me.can_kick:
        return "go-to-ball"
    return "(kick 100 %f)" % -beliefs.me.body

assert elftal.play(striker, observations="named", timeout=1)["failed"] == 0
"""
TROUBLED = """
import time, elftal

def agent(observation, info):
    if info["cycle"] == 40:
        time.sleep(60)
    return 1 / 0 if info["cycle"] == 41 else "nonsense" if info["cycle"] == 42 else "(turn 77)"

elftal.play(agent)
"""
WATCHER = """
import json, elftal

def agent(observation, info):
    with open("asked.jsonl", "a") as file:
        print(json.dumps([observation.tolist(), info["episode_start"]]), file=file)

elftal.play(agent, scenario="finish", actions="skills")
"""


def seated(folder: Path, shirt: int, script: str) -> list[str]:
    (folder / "agent.py").write_text(script)
    return ["--seat", f"{shirt}={sys.executable} agent.py"]


def test_a_behaviour_of_a_few_lines_scores(tmp_path: Path, run: Run) -> None:
    (tmp_path / "open.toml").write_text(
        "version = 1\ncycles = 60\nsuccess = ['our-goal']\nball = { at = [44, 0] }\n"
        "ours = [{ shirt = 9, at = [40, 1] }]"
    )
    (tmp_path / "idle.toml").write_text("tactics.behaviours.order = ['find-ball']")
    seat = seated(tmp_path, 9, STRIKER)
    done = run("drill", "open.toml", "-n", "3", "--ours", "idle.toml", "--json", *seat)
    assert json.loads(done.stdout)["successes"] == 3


def test_a_slow_or_failing_call_costs_only_its_decision(tmp_path: Path, run: Run) -> None:
    done = run(
        "match", "--cycles", "100", "--seed", "1", "--out", "m", *seated(tmp_path, 4, TROUBLED)
    )
    for report in ["40 the agent took over", "ZeroDivisionError", "'nonsense'", "Elftal made 3 of"]:
        assert report in done.stderr
    lines = (tmp_path / "m/match.rcl").read_text().splitlines()
    sent = {line.split(",")[0]: line for line in lines if "Elftal_4: (" in line}
    assert ["(turn 77" in sent[str(cycle)] for cycle in range(39, 44)] == [1, 0, 0, 0, 1]
    assert "(dash" in sent["40"] or "(turn " in sent["40"]


def test_he_observes_as_in_training_and_is_told_of_each_start(tmp_path: Path, run: Run) -> None:
    run("drill", "finish", "-n", "4", "--seed", "3", *seated(tmp_path, 11, WATCHER))
    asked: list[Any] = list(map(json.loads, (tmp_path / "asked.jsonl").read_text().splitlines()))
    starts = [observation for observation, is_start in asked if is_start]
    env = elftal.ElftalEnv("finish", actions="skills")
    for episode, observation in enumerate(starts[-4:]):
        expected, _ = env.reset(seed=None if episode else 3)
        assert len(observation) == len(expected)
        np.testing.assert_allclose(observation[:2], expected[:2], atol=0.03)
