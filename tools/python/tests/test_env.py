"""The environments for one learner and for several, as a researcher uses them."""

import base64
import gzip
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import gymnasium
import numpy as np
import pytest
from gymnasium.error import ResetNeeded

import elftal

FETCH = """version = 1
cycles = 20
success = ["our-ball"]
ball = {}
ours = [{ shirt = 4, at = [-5, 0] }]
"""


def play_out(env: gymnasium.Env[Any, Any], action: Any) -> tuple[float, dict[str, Any]]:
    total = 0.0
    while True:
        _, reward, terminated, truncated, info = env.step(action)
        total += float(reward)
        if terminated or truncated:
            return total, info


def test_a_users_scenario_is_won_by_skills_and_by_raw_commands(tmp_path: Path) -> None:
    (file := tmp_path / "fetch.toml").write_text(FETCH)
    dash = np.zeros(17)
    dash[[0, 6]] = 1
    for actions, action, wins in [
        (["wait", "go-to-ball"], 1, True),
        ("commands", dash, True),
        (["wait"], 0, False),
    ]:
        env = gymnasium.make("elftal/scenario-v0", scenario=file, actions=actions)
        env.reset(seed=1)
        total, info = play_out(env, action)
        assert (total, info["is_success"]) == (wins, wins)
        assert info["ending"] == ("our-ball" if wins else "time-up")


def test_settings_reach_the_other_shirts(tmp_path: Path) -> None:
    (file := tmp_path / "idle.toml").write_text("tactics.behaviours.order = []")

    def scores(theirs: Any) -> bool:
        env = elftal.ElftalEnv("save", actions=["wait"], theirs=theirs)
        env.reset(seed=1)
        return bool(play_out(env, 0)[1]["goals"][1])

    changes = [{}, file, {"tactics.behaviours.order": []}]
    assert [scores(theirs) for theirs in changes] == [True, False, False]


def test_any_seed_repeats_in_a_copy_and_on_another_thread_and_no_seed_does_not() -> None:
    env = elftal.ElftalEnv("finish")
    copy = pickle.loads(pickle.dumps(env))
    assert not np.array_equal(env.reset()[0], copy.reset()[0])
    with ThreadPoolExecutor(1) as other:
        for seed in [0, 2**70]:
            there = other.submit(copy.reset, seed=seed).result()
            assert np.array_equal(env.reset(seed=seed)[0], there[0])


@pytest.mark.parametrize(
    ("actions", "action", "error", "words"),
    [
        ("commands", np.full(17, np.nan), ValueError, "is NaN"),
        ("commands", np.full(17, 1e300), ValueError, "between -1 and 1"),
        ("commands", np.zeros(16), ValueError, r"needs \(17,\)"),
        ("commands", np.zeros((1, 17)), ValueError, "shape"),
        ("commands", "kick", TypeError, "numbers"),
        ("commands", None, TypeError, "numbers"),
        (["wait", "pass-1"], 1, ValueError, "`pass-1`.* masked"),
        ("skills", 999, ValueError, "not between 0 and"),
        ("skills", -1, ValueError, "not between 0 and"),
        ("skills", 10**30, TypeError, "whole numbers"),
        ("skills", float("nan"), TypeError, "whole numbers"),
        ("skills", True, TypeError, "whole numbers"),
        ("skills", [0, 0], ValueError, "shape"),
    ],
)
def test_a_bad_action_raises_and_changes_nothing(
    actions: Any, action: Any, error: type[Exception], words: str
) -> None:
    env, untouched = (elftal.ElftalEnv("finish", actions=actions) for _ in range(2))
    env.reset(seed=1)
    untouched.reset(seed=1)
    with pytest.raises(error, match=words):
        env.step(action)
    good = np.zeros(env.action_space.shape or (), np.int64)
    assert np.array_equal(env.step(good)[0], untouched.step(good)[0])


def test_nothing_works_outside_an_episode() -> None:
    env = elftal.ElftalEnv("kick", actions=["wait"], render_mode="rgb_array")
    for call in [lambda: env.step(0), env.render, env.action_masks]:
        with pytest.raises(ResetNeeded):
            call()
    env.reset()
    play_out(env, 0)
    with pytest.raises(ResetNeeded, match="has ended"):
        env.step(0)


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"observation": "truth"}, ValueError, "did you mean `observations`"),
        ({"shaping": float("nan")}, ValueError, "`shaping`"),
        ({"ours": object()}, TypeError, "`ours`"),
        ({"player": "both"}, ValueError, "parallel_env"),
        ({"players": "theirs"}, ValueError, "name one `player`"),
        ({"player": 11}, TypeError, "`player` is a name"),
        ({"render_mode": "ansi"}, ValueError, "render_mode"),
    ],
)
def test_a_bad_option_is_named(options: Any, error: type[Exception], words: str) -> None:
    with pytest.raises(error, match=words):
        elftal.ElftalEnv("finish", **options)


def test_the_mask_is_the_same_in_the_info_and_for_sb3() -> None:
    env = elftal.ElftalEnv("shoot", actions="skills")
    _, info = env.reset(seed=1)
    allowed = dict(zip(env.action_names, env.action_masks(), strict=True))
    assert allowed["shoot"]
    assert not allowed["go-to-ball"]
    assert np.array_equal(info["action_mask"], env.action_masks())


def test_the_replay_page_lists_the_episodes() -> None:
    env = elftal.ElftalEnv("run", actions=["run-to-target"], render_mode="html")
    for seed in [1, None]:
        env.reset(seed=seed)
        play_out(env, 0)
    page = env.render()
    assert isinstance(page, str)
    packed = page.split('id="match">')[1].split("<")[0]
    shown = gzip.decompress(base64.b64decode(packed)).decode()
    assert "2: success, player-at-target" in shown
    assert "final whistle" not in shown


def test_several_learners_need_their_own_actions() -> None:
    env = elftal.parallel_env("cross", ["ours_7", "theirs_2"], actions=["hold"])
    with pytest.raises(ResetNeeded):
        env.step({})
    _, infos = env.reset(seed=1)
    assert [infos[agent]["asked"] for agent in env.agents] == [True, False]
    assert env.state_space.contains(env.state())
    for actions, error, words in [
        ({"theirs_2": 0}, ValueError, "no action for ours_7"),
        ({"ours_7": 0, "ours_8": 0}, ValueError, "no agent 'ours_8'"),
        ({"ours_7": 0.5}, TypeError, "ours_7: "),
        ([0, 0], TypeError, "a dict"),
    ]:
        with pytest.raises(error, match=words):
            env.step(actions)  # type: ignore[arg-type]
    assert env.step({"ours_7": 0})[4]["ours_7"]["cycles"] > 0


def test_an_option_that_would_be_ignored_is_refused() -> None:
    envs: list[Any] = [
        elftal.ElftalEnv("finish"),
        elftal.parallel_env("cross"),
        elftal.ElftalVectorEnv("finish", 2),
    ]
    for env in envs:
        with pytest.raises(ValueError, match="no option 'nonsense'"):
            env.reset(options={"nonsense": 1})


def test_a_time_up_that_pays_terminates() -> None:
    idle = {"tactics.behaviours.off": ["play-ball", "intercept", "tackle"]}
    env = elftal.ElftalEnv("finish", "theirs_1", actions=["wait"], ours=idle)
    _, info = env.reset(seed=1)
    while "ending" not in info:
        _, reward, terminated, truncated, info = env.step(0)
    assert (info["ending"], reward, terminated, truncated) == ("time-up", 1, True, False)


def test_ctrl_c_in_the_first_reset_is_no_panic() -> None:
    program = """
import elftal, signal
env = elftal.ElftalEnv("match")
signal.signal(signal.SIGALRM, signal.default_int_handler)
signal.setitimer(signal.ITIMER_REAL, 0.002)
env.reset()
signal.pause()
"""
    ended = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert ended.stderr.splitlines()[-1] == "KeyboardInterrupt"
    assert "panic" not in ended.stderr.lower()
