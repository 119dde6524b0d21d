"""Saving, copying and starting episodes."""

import pickle
from copy import deepcopy
from pathlib import Path
from typing import Any

import gymnasium
import numpy as np
import pytest
from conftest import Run
from gymnasium.utils.env_checker import data_equivalence

import elftal

WAIT = np.zeros(17)


def future(env: Any, action: Any, steps: int = 8) -> list[Any]:
    return [env.step(action) for _ in range(steps)]


@pytest.mark.parametrize(
    ("make", "action"),
    [
        (lambda: gymnasium.make("elftal/finish-v0", render_mode="html"), WAIT),
        (lambda: elftal.parallel_env("half-field-offence", ["theirs_1"]), {"theirs_1": WAIT}),
        (lambda: gymnasium.make_vec("elftal/finish-v0", 3, max_episode_steps=5), [WAIT] * 3),
        (lambda: elftal.parallel_vector_env("match", 2, cycles=100), np.zeros((2, 11, 17))),
    ],
)
def test_copies_and_states_go_on_as_the_original_does(make: Any, action: Any) -> None:
    env = make()
    env.reset(seed=1)
    observed = future(env, action, 3)[-1][0]
    state = env.unwrapped.get_state()
    copies = [deepcopy(env), pickle.loads(pickle.dumps(env))]
    expected = future(env, action)
    for copy in copies:
        assert data_equivalence(future(copy, action), expected, exact=True)
    assert data_equivalence(env.unwrapped.set_state(state)[0], observed, exact=True)
    env.reset(options={"state": pickle.loads(pickle.dumps(state))})
    assert data_equivalence(future(env, action), expected, exact=True)
    env.reset(seed=5, options={"state": state})
    assert not data_equivalence(future(env, action), expected, exact=True)


def test_a_changed_file_is_noticed(tmp_path: Path) -> None:
    (file := tmp_path / "theirs.toml").write_text("")
    env = elftal.ElftalEnv("finish", theirs=file)
    env.reset(seed=1)
    future(env, WAIT)
    saved = pickle.dumps(env)
    file.write_text("keeper.behaviours.order = []")
    with pytest.raises(ValueError, match="has changed"):
        pickle.loads(saved)


def test_reset_changes_the_opponent_until_it_is_changed_again() -> None:
    def seen(env: elftal.ElftalEnv, **options: Any) -> Any:
        env.reset(seed=1, options=options)
        return future(env, WAIT)[-1][0].tolist()

    idle: dict[str, object] = {"keeper.behaviours.order": []}
    env, usual = elftal.ElftalEnv("finish"), seen(elftal.ElftalEnv("finish"))
    assert seen(env, theirs=idle) == seen(elftal.ElftalEnv("finish", theirs=idle)) != usual
    assert seen(env) != usual == seen(env, theirs={})


def test_an_episode_starts_from_a_cycle_of_a_log(tmp_path: Path, run: Run) -> None:
    run("match", "--in-process", "--cycles", "200", "--seed", "1", "--out", ".")
    log = tmp_path / "match.rcg"
    env = elftal.parallel_env("match", ["ours_7"])
    start = {"log": log, "cycle": 60}
    observations, _ = env.reset(seed=1, options=start)
    truth, names = env.state(), env.observation_names
    shown = next(line for line in log.read_text().splitlines() if line.startswith("(show 60 "))
    assert truth[0] * 52.5 == pytest.approx(float(shown.split()[3]), abs=1e-3)
    assert observations["ours_7"][names.index("me.x")] == pytest.approx(truth[4 + 6 * 6], abs=1e-3)
    env.reset(seed=1, options=start | {"side": "Elftal_2"})
    assert env.state()[0] == pytest.approx(-truth[0])
    with pytest.raises(ValueError, match="no cycle 999"):
        env.reset(options={"log": log, "cycle": 999})


@pytest.mark.parametrize("scenario", ["finish", "match"])
def test_a_tournament_folder_plays_as_processes(scenario: str, tmp_path: Path, run: Run) -> None:
    run("pack", "rival")
    env = elftal.parallel_env(scenario, ["ours_11"], theirs=tmp_path / "rival", actions=["elftal"])
    env.reset(seed=1)
    before, moved = env.state(), 0.0
    for _ in range(60):
        env.step({"ours_11": 0}) if env.agents else env.reset()
        moved = max(moved, np.abs(env.state() - before)[-6:-4].max())
    assert moved > 0.02
    with pytest.raises(ValueError, match="cannot be saved"):
        env.get_state()
