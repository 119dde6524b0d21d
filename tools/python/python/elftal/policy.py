"""Saving a trained policy for the players, and running a saved one."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Literal

import numpy as np
import safetensors.numpy
from numpy.typing import ArrayLike, NDArray

from elftal import _native, _sb3
from elftal.options import FilePath

_ENDING = ".safetensors"


def save_layers(
    path: FilePath,
    layers: Iterable[tuple[ArrayLike, ArrayLike]],
    env: Any,
    *,
    activation: Literal["tanh", "relu"] = "tanh",
    output: Literal["clip", "tanh"] = "clip",
    masked: Literal["skip", "wait"] | None = None,
    scaling: tuple[ArrayLike, ArrayLike, float] | None = None,
) -> None:
    """Saves a feed-forward network, given as plain arrays, that was trained in `env`.

    Each layer is `(weight, bias)`, with the weight as `[outputs, inputs]`, and `activation` stands
    between the layers. The highest output picks the skill; for raw commands, `output` brings the
    numbers into their range. If the best skill is masked, the player takes the next best (`skip`)
    or waits; by default he waits if `env` let him. `scaling` is `(mean, std, clip)`, for a network
    whose inputs were normalised.
    """
    name = os.fspath(path)
    if not name.endswith(_ENDING):
        raise ValueError(f"{name}: the name of a policy must end in {_ENDING}")
    tensors: dict[str, ArrayLike] = {}
    for depth, (weight, bias) in enumerate(layers):
        tensors |= {f"layers.{depth}.weight": weight, f"layers.{depth}.bias": bias}
    if scaling is not None:
        tensors |= dict(zip(["input.mean", "input.std", "input.clip"], scaling, strict=True))
    metadata = {"format": "elftal-policy", "version": "1", **_metadata_of(env)}
    metadata |= {"activation": activation, "output": output, "masked": masked or metadata["masked"]}
    arrays = {key: np.ascontiguousarray(value, np.float32) for key, value in tensors.items()}
    content = safetensors.numpy.save(arrays, metadata)
    # What a player would refuse must not replace a good file.
    _native.Policy.parse(name, content)
    Path(name).write_bytes(content)


def save_policy(path: FilePath, model: Any, env: Any = None) -> None:
    """Saves the `MlpPolicy` of a Stable-Baselines3 model, with any `VecNormalize` round its `env`.

    It takes PPO, A2C, DQN, SAC, TD3, DDPG and sb3-contrib's MaskablePPO. A model that was loaded
    from a file has no environment of its own, so give one with the options of its training.
    """
    if not (hasattr(model, "policy") and hasattr(model, "get_env")):
        raise TypeError(f"{model!r:.80} is no model of Stable-Baselines3; use `save_layers`")
    env = model.get_env() if env is None else env
    if env is None:
        raise ValueError("the model has no environment; give `env`")
    layers, activation, output = _sb3.network(model)
    save_layers(
        path,
        layers,
        env,
        activation=activation,
        output=output,
        masked="skip" if _sb3.knows_masks(model) else None,
        scaling=_sb3.scaling(env),
    )


def _metadata_of(env: Any) -> Mapping[str, str]:
    inner = getattr(env, "unwrapped", env)
    try:
        # Vector environments of other libraries hold ours inside.
        is_ours = hasattr(inner, "policy_metadata")
        return dict(inner.policy_metadata if is_ours else inner.get_attr("policy_metadata")[0])
    except AttributeError:
        raise TypeError(f"{env!r:.80} is not an environment of Elftal") from None


class Policy:
    """A saved policy, run by the same code as in a player."""

    def __init__(self, path: FilePath) -> None:
        self._native = _native.Policy.load(path)
        self.observation_names = self._native.observation_names
        self.action_names = self._native.action_names

    def __call__(
        self, observation: ArrayLike, mask: ArrayLike | None = None
    ) -> int | NDArray[np.float32]:
        """The best action, given `info["action_mask"]` if there is one."""
        numbers = np.asarray(observation, np.float32)
        allowed = np.ones(len(self.action_names), bool) if mask is None else np.asarray(mask, bool)
        for name, array, size in [
            ("observation", numbers, len(self.observation_names)),
            ("mask", allowed, len(self.action_names)),
        ]:
            if array.shape != (size,):
                raise ValueError(f"the {name} has the shape {array.shape}, and needs ({size},)")
        return self._native.choose(numbers.tolist(), allowed.tolist())
