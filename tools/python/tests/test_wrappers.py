"""A saved policy acts as its network did inside the wrappers, or is refused."""

from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import gymnasium
import numpy as np
import pytest
from gymnasium import wrappers
from test_policy import linear, module, random_layers

import elftal


class Bonus(gymnasium.Wrapper[Any, Any, Any, Any]):
    def step(self, action: Any) -> Any:
        observation, reward, *rest = self.env.step(action)
        return observation, float(reward) + 1, *rest


class Twice(gymnasium.Wrapper[Any, Any, Any, Any]):
    def step(self, action: Any) -> Any:
        _, _, terminated, truncated, _ = first = self.env.step(action)
        return first if terminated or truncated else self.env.step(action)


def finish() -> Any:
    return gymnasium.make("elftal/run-far-v0")


def rescaled(env: Any, low: float, high: float) -> Any:
    return wrappers.RescaleAction(env, np.float32(low), np.float32(high))


def transformed(env: Any, function: Callable[[Any], Any]) -> Any:
    return wrappers.TransformObservation(env, function, env.observation_space)


def played(env: Any) -> Any:
    env.reset(seed=1)
    for _ in range(100):
        if any(env.step(env.action_space.sample())[2:4]):
            env.reset()
    return env


@pytest.mark.parametrize(
    "wrap",
    [
        wrappers.NormalizeObservation,
        lambda env: rescaled(env, 0, 1),
        lambda env: Bonus(rescaled(wrappers.RecordEpisodeStatistics(env), -3, 2)),
        lambda env: transformed(env, lambda seen: 2 * seen + 1),
        lambda env: transformed(
            wrappers.NormalizeObservation(wrappers.ClipAction(env)), lambda seen: seen.clip(-2, 2)
        ),
    ],
)
def test_the_file_plays_the_episode_of_the_wrapped_network(tmp_path: Path, wrap: Any) -> None:
    plain, env, file = finish(), played(wrap(finish())), tmp_path / "p.safetensors"
    (first, first_bias), (last, last_bias) = layers = random_layers(plain.unwrapped)
    elftal.save_layers(file, layers, env)
    env.set_wrapper_attr("update_running_mean", False)
    (seen, _), (observation, _) = env.reset(seed=2), plain.reset(seed=2)
    for _ in range(3):
        outputs = last @ np.tanh(first @ seen + first_bias) + last_bias
        seen = env.step(outputs.clip(env.action_space.low, env.action_space.high))[0]
        observation = plain.step(elftal.Policy(file)(observation))[0]
    wrapped_state, plain_state = (it.unwrapped._core.batch.state(0) for it in (env, plain))
    np.testing.assert_allclose(wrapped_state, plain_state, atol=1e-3)


def test_a_vector_environments_wrappers_are_carried(tmp_path: Path) -> None:
    inner: Any = gymnasium.make_vec("elftal/finish-v0", 3)
    envs = wrappers.vector.NormalizeObservation(wrappers.vector.RescaleAction(inner, 0, 1))
    envs.reset(seed=1)
    ((weight, bias),) = layers = [(np.eye(17, len(inner.observation_names)), np.full(17, 0.5))]
    elftal.save_layers(file := tmp_path / "p.safetensors", layers, envs)
    observation = inner.reset(seed=1)[0][0]
    seen = (observation - envs.obs_rms.mean) / np.sqrt(envs.obs_rms.var + envs.epsilon)
    wanted = 2 * (weight @ seen + bias).clip(0, 1) - 1
    np.testing.assert_allclose(elftal.Policy(file)(observation), wanted, atol=1e-2)


@pytest.mark.parametrize(
    ("wrap", "output", "cause"),
    [
        (wrappers.NormalizeObservation, "clip", "NormalizeObservation has seen nothing"),
        (lambda env: wrappers.FrameStackObservation(env, 2), "clip", "FrameStackObservation"),
        (lambda env: wrappers.DelayObservation(env, 1), "clip", "DelayObservation"),
        (lambda env: transformed(env, np.tanh), "clip", "TransformObservation"),
        (lambda env: wrappers.TransformAction(env, np.sign, None), "clip", "TransformAction"),
        (lambda env: rescaled(env, -2, 2), "tanh", "RescaleAction"),
        (Twice, "clip", "Twice, which changes or repeats"),
    ],
)
def test_what_a_file_cannot_hold_is_refused_by_name(
    tmp_path: Path, wrap: Any, output: Any, cause: str
) -> None:
    env, file = wrap(finish()), tmp_path / "p.safetensors"
    with pytest.raises(ValueError, match=cause):
        elftal.save_layers(file, random_layers(env.unwrapped), env, output=output)
    assert not file.exists()


def test_a_loaded_model_that_saw_other_observations_needs_its_wrapper(tmp_path: Path) -> None:
    env, file = elftal.ElftalEnv("finish"), tmp_path / "p.safetensors"
    first, last = random_layers(env)
    policy = SimpleNamespace(
        pi_features_extractor=module("FlattenExtractor"),
        mlp_extractor=SimpleNamespace(policy_net=[linear(*first), module("Tanh")]),
        action_net=linear(*last),
        squash_output=False,
    )
    observations = env.reset(seed=1)[0][None]
    for memory in [{"_last_obs": 3 * observations}, {"_last_original_obs": observations}]:
        with pytest.raises(ValueError, match="VecNormalize"):
            elftal.save_policy(file, SimpleNamespace(policy=policy, get_env=None, **memory), env)
    elftal.save_policy(
        file, SimpleNamespace(policy=policy, get_env=None, _last_obs=observations), env
    )
    assert file.exists()
