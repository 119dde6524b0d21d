"""The vector environment, against Gymnasium's own round single environments."""

import multiprocessing
import sys
import threading
from typing import Any

import gymnasium
import numpy as np
import pytest
from gymnasium.error import ResetNeeded
from gymnasium.vector import AutoresetMode

import elftal

OPTIONS: dict[str, Any] = {"actions": ["shoot", "wait", "clear"], "masked": "wait"}


def assert_same_infos(ours: dict[str, Any], theirs: dict[str, Any]) -> None:
    assert ours.keys() == theirs.keys()
    for key in (key for key in theirs if not key.startswith("_")):
        present = theirs[f"_{key}"]
        assert np.array_equal(ours[f"_{key}"], present)
        if key == "final_info":
            assert_same_infos(ours[key], theirs[key])
        else:
            np.testing.assert_equal(list(ours[key][present]), list(theirs[key][present]))


@pytest.mark.parametrize("mode", AutoresetMode)
def test_it_plays_as_a_sync_vector_env(mode: AutoresetMode) -> None:
    name, resets = "elftal/shoot-v0", {"autoreset_mode": mode}
    native = gymnasium.make_vec(name, 4, threads=2, **resets, **OPTIONS)  # type: ignore[arg-type]
    plain = gymnasium.make_vec(name, 4, "sync", vector_kwargs=resets, **OPTIONS)
    assert isinstance(native, elftal.ElftalVectorEnv)
    assert native.action_space == plain.action_space
    np.testing.assert_equal(native.reset(seed=5)[0], plain.reset(seed=5)[0])
    native.action_space.seed(0)
    episodes = 0
    for _ in range(60):
        actions = native.action_space.sample()
        ours, theirs = native.step(actions), plain.step(actions)
        np.testing.assert_equal(ours[:4], theirs[:4])
        assert_same_infos(ours[4], theirs[4])
        ended = ours[2] | ours[3]
        episodes += ended.sum()
        if mode is AutoresetMode.DISABLED and ended.any():
            with pytest.raises(ResetNeeded):
                native.step(actions)
            fresh = [envs.reset(options={"reset_mask": ended})[0] for envs in (native, plain)]
            np.testing.assert_equal(fresh[0], fresh[1])
    assert episodes > 4


def test_mistakes_are_named() -> None:
    envs = elftal.ElftalVectorEnv("finish", 3, actions="skills", render_mode="rgb_array")
    with pytest.raises(ResetNeeded):
        envs.step([0, 0, 0])
    with pytest.raises(ValueError, match="each of the 3"):
        envs.reset(seed=[1, 2])
    with pytest.raises(TypeError, match=r"whole number, not 2\.5"):
        envs.reset(seed=[1, 2.5, 3])  # type: ignore[list-item]
    drawn: Any = np.int64(1)
    np.testing.assert_equal(envs.reset(seed=drawn)[0], envs.reset(seed=[1, 2, 3])[0])
    with pytest.raises(ValueError, match=r"needs \(3,\)"):
        envs.step([0, 0])
    with pytest.raises(ValueError, match="environment 2"):
        envs.step([0, 0, 99])
    assert np.array(envs.render()).shape == (3, 608, 912, 3)


def test_other_threads_run_while_it_steps() -> None:
    # Elftal plays the whole match within the reset, since this skill is never on.
    envs = elftal.ElftalVectorEnv("match", cycles=100, actions=["run-to-target"])
    may_run, has_run = threading.Event(), threading.Event()

    def run() -> None:
        may_run.wait()
        has_run.set()

    other = threading.Thread(target=run)
    interval = sys.getswitchinterval()
    # The other thread now runs only if this one gives the GIL away.
    sys.setswitchinterval(1000)
    try:
        other.start()
        may_run.set()
        assert any(envs.reset(seed=1) and has_run.is_set() for _ in range(20))
    finally:
        sys.setswitchinterval(interval)
        other.join()


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_it_goes_on_in_a_forked_process() -> None:
    envs = elftal.ElftalVectorEnv("finish", 4, actions=["wait"], threads=2)
    envs.reset(seed=1)
    child = multiprocessing.get_context("fork").Process(target=envs.step, args=([0] * 4,))
    child.start()
    child.join(120)
    child.kill()
    assert child.exitcode == 0


def test_many_teams_step_as_so_many_parallel_environments() -> None:
    options: elftal.Options = {"actions": "skills", "expert": True}
    envs = elftal.parallel_vector_env("cross", 2, "both", **options)
    env = elftal.parallel_env("cross", "both", **options)
    observations, infos = envs.reset(seed=4)
    seen, told = env.reset(seed=5)
    assert envs.possible_agents == env.possible_agents
    while env.agents:
        assert observations in envs.observation_space
        assert np.array_equal(observations[1], list(seen.values()))
        observations, rewards, terminated, truncated, infos = envs.step(infos["expert_action"])
        seen, paid, *_, told = env.step({name: told[name]["expert_action"] for name in env.agents})
        assert rewards[1].tolist() == list(paid.values())
    assert terminated[1] or truncated[1]


def test_call_and_max_episode_steps() -> None:
    envs: Any = gymnasium.make_vec("elftal/finish-v0", 2, actions=["wait"], max_episode_steps=3)
    first, _ = envs.reset(seed=1)
    assert [envs.step([0, 0])[3].tolist() for _ in range(4)] == [[cut] * 2 for cut in (0, 0, 1, 0)]
    assert not np.array_equal(envs.step([0, 0])[0][:, :2], first[:, :2])
    assert envs.call("action_names") == (["wait"], ["wait"])
    assert envs.get_attr("action_space") == (envs.single_action_space,) * 2
    assert np.array_equal(envs.call("action_masks"), [[True], [True]])
