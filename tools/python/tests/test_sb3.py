"""Saved models of Stable-Baselines3 act as the models do. PyTorch is too large for CI."""

from pathlib import Path
from typing import Any

import numpy as np
import pytest
from gymnasium.wrappers import RescaleAction

import elftal

sb3 = pytest.importorskip("stable_baselines3")

SKILLS = {"actions": "skills", "masked": "wait"}
SMALL = {"buffer_size": 100, "learning_starts": 20, "batch_size": 8}


@pytest.mark.parametrize(
    ("algorithm", "options", "arguments"),
    [
        ("PPO", SKILLS, {"n_steps": 64}),
        ("A2C", {}, {}),
        ("DQN", SKILLS, SMALL),
        ("SAC", {}, SMALL),
        ("TD3", {}, SMALL),
        ("DDPG", {}, SMALL),
        ("MaskablePPO", {"actions": "skills"}, {"n_steps": 64}),
    ],
)
def test_the_saved_policy_acts_as_the_model(
    tmp_path: Path, algorithm: str, options: Any, arguments: Any
) -> None:
    uses_masks = algorithm == "MaskablePPO"
    library = pytest.importorskip("sb3_contrib") if uses_masks else sb3
    envs = sb3.common.vec_env.DummyVecEnv([lambda: elftal.ElftalEnv("finish", **options)])
    scaled = sb3.common.vec_env.VecNormalize(envs)
    model = getattr(library, algorithm)("MlpPolicy", scaled, seed=0, **arguments).learn(40)
    elftal.save_policy(file := tmp_path / "p.safetensors", model)
    policy, env = elftal.Policy(file), elftal.ElftalEnv("finish", **options)
    for seed in range(10):
        observation, info = env.reset(seed=seed)
        masks = {"action_masks": env.action_masks()} if uses_masks else {}
        action, _ = model.predict(scaled.normalize_obs(observation), deterministic=True, **masks)
        np.testing.assert_allclose(policy(observation, info.get("action_mask")), action, atol=1e-4)


@pytest.mark.parametrize(("algorithm", "arguments"), [("A2C", {}), ("SAC", SMALL)])
def test_a_loaded_model_is_saved_only_with_the_wrappers_of_its_training(
    tmp_path: Path, algorithm: str, arguments: Any
) -> None:
    def rescaled() -> Any:
        return RescaleAction(elftal.ElftalEnv("finish"), np.float32(0), np.float32(2))

    scaled = sb3.common.vec_env.VecNormalize(sb3.common.vec_env.DummyVecEnv([rescaled]))
    kind, file = getattr(sb3, algorithm), tmp_path / "p.safetensors"
    kind("MlpPolicy", scaled, seed=0, **arguments).learn(40).save(tmp_path / "model")
    model = kind.load(tmp_path / "model")
    for loaded in [model, kind.load(tmp_path / "model", rescaled())]:
        with pytest.raises(ValueError, match="VecNormalize"):
            elftal.save_policy(file, loaded, rescaled())
    elftal.save_policy(file, model, scaled)
    observation, _ = elftal.ElftalEnv("finish").reset(seed=1)
    action, _ = model.predict(scaled.normalize_obs(observation), deterministic=True)
    np.testing.assert_allclose(elftal.Policy(file)(observation), action - 1, atol=1e-4)
