"""Saving policies, and what the players' code makes of them."""

import pickle
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import gymnasium
import numpy as np
import pytest

import elftal

RANDOM = np.random.default_rng(0)


def random_layers(env: Any, hidden: int = 13) -> list[tuple[Any, Any]]:
    inputs, outputs = len(env.observation_names), len(env.action_names)
    shapes = [(hidden, inputs), (outputs, hidden)]
    return [(RANDOM.normal(0, 0.3, shape), RANDOM.normal(0, 0.3, shape[0])) for shape in shapes]


def test_raw_commands_come_out_as_numpy_computes_them(tmp_path: Path) -> None:
    env, file = elftal.ElftalEnv("finish"), tmp_path / "p.safetensors"
    observation, _ = env.reset(seed=1)
    (first, first_bias), (last, last_bias) = layers = random_layers(env)
    mean, std = RANDOM.normal(size=len(observation)), RANDOM.uniform(0.5, 2, len(observation))

    elftal.save_layers(file, layers, env)
    expected = np.clip(last @ np.tanh(first @ observation + first_bias) + last_bias, -1, 1)
    np.testing.assert_allclose(elftal.Policy(file)(observation), expected, atol=1e-5)

    elftal.save_layers(file, layers, env, activation="relu", output="tanh", scaling=(mean, std, 1))
    scaled = np.clip((observation - mean) / std, -1, 1)
    expected = np.tanh(last @ np.maximum(first @ scaled + first_bias, 0) + last_bias)
    np.testing.assert_allclose(elftal.Policy(file)(observation), expected, atol=1e-5)


def test_a_saved_policy_plays_the_other_side(tmp_path: Path) -> None:
    trained_in = gymnasium.make("elftal/finish-v0", actions=["elftal", "wait"])
    inputs = np.prod(trained_in.observation_space.shape or ())

    def goals(favourite: list[int]) -> int:
        file = tmp_path / "p.safetensors"
        elftal.save_layers(file, [(np.zeros((2, inputs)), favourite)], trained_in)
        env = elftal.ElftalEnv(
            "save", actions=["wait"], theirs={"policies": [{"policy_file": file}]}
        )
        _, info = env.reset(seed=1)
        while "ending" not in info:
            info = env.step(0)[4]
        return int(info["goals"][1])

    assert [goals([1, 0]), goals([0, 1])] == [1, 0]


def test_a_network_that_does_not_fit_is_not_written(tmp_path: Path) -> None:
    env, file = elftal.parallel_env("cross"), tmp_path / "p.safetensors"
    layers = random_layers(env)
    for wrong, words in [
        ([(weight.T, bias) for weight, bias in layers], r"needs \[outputs, "),
        (layers[:1], "the actions need 17"),
        ([(weight * np.nan, bias) for weight, bias in layers], "not finite"),
        ([], "is missing"),
    ]:
        with pytest.raises(ValueError, match=words):
            elftal.save_layers(file, wrong, env)
    with pytest.raises(TypeError, match="not an environment of Elftal"):
        elftal.save_layers(file, layers, gymnasium.make("CartPole-v1"))
    with pytest.raises(TypeError, match="use `save_layers`"):
        elftal.save_policy(file, layers, env)
    with pytest.raises(ValueError, match="must end in"):
        elftal.save_layers(tmp_path / "p.pt", layers, env)
    with pytest.raises(ValueError, match="cannot be read"):
        elftal.Policy(file)


def module(kind: str, **fields: Any) -> Any:
    """Stands in for PyTorch's, which is too large for these tests."""
    return type(kind, (SimpleNamespace,), {})(**fields)


def linear(*arrays: Any) -> Any:
    def tensor(array: Any) -> Any:
        same = SimpleNamespace(numpy=lambda: array)
        same.detach = same.cpu = lambda: same
        return same

    return module("Linear", weight=tensor(arrays[0]), bias=tensor(arrays[1]))


def test_a_model_in_the_shape_of_sb3s_ppo_is_saved_as_its_layers(tmp_path: Path) -> None:
    env = elftal.ElftalEnv("finish", actions="skills", masked="wait")
    layers = random_layers(env)

    def model(activation: str) -> Any:
        policy = SimpleNamespace(
            pi_features_extractor=module("FlattenExtractor"),
            mlp_extractor=SimpleNamespace(policy_net=[linear(*layers[0]), module(activation)]),
            action_net=linear(*layers[1]),
            squash_output=False,
        )
        return SimpleNamespace(policy=policy, get_env=lambda: env)

    files = [tmp_path / "model.safetensors", tmp_path / "layers.safetensors"]
    elftal.save_policy(files[0], model("ReLU"))
    elftal.save_layers(files[1], layers, env, activation="relu")
    observations = RANDOM.normal(size=(20, len(env.observation_names)))
    from_model, from_layers = (list(map(elftal.Policy(file), observations)) for file in files)
    assert from_model == from_layers
    with pytest.raises(ValueError, match="ELU"):
        elftal.save_policy(files[0], model("ELU"))


@pytest.mark.parametrize("actions", ["commands", "skills"])
def test_a_policy_takes_batches_and_can_be_pickled(actions: Any, tmp_path: Path) -> None:
    envs, file = elftal.parallel_vector_env("cross", 3, actions=actions), tmp_path / "p.safetensors"
    elftal.save_layers(file, random_layers(envs), envs)
    policy = elftal.Policy(file)
    file.unlink()
    observations, infos = envs.reset(seed=1)
    masks = infos.get("action_mask")
    chosen = pickle.loads(pickle.dumps(policy))(observations, masks)
    assert chosen in envs.action_space
    alone = policy(observations[2, 1], None if masks is None else masks[2, 1])
    assert np.array_equal(chosen[2, 1], alone)
