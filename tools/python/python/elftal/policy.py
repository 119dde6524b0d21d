"""Saving a trained policy for the players, and running a saved one."""

import os
from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from elftal import _native, _sb3
from elftal._carrying import Scaling
from elftal._saving import Network, Saving
from elftal._wrappers import unwrap
from elftal.options import FilePath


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
    or waits; by default he waits if `env` let him. What the wrappers of `env` do is saved too, or
    else refused. `scaling` is `(mean, std, clip)`, and replaces what they do to the observations.
    """
    saving = Saving(path, unwrap(env), None if scaling is None else Scaling(*scaling))
    saving.write(Network(list(layers), activation, output), masked)


def save_policy(path: FilePath, model: Any, env: Any = None) -> None:
    """Saves the `MlpPolicy` of a Stable-Baselines3 model, with what the wrappers of `env` do.

    It takes PPO, A2C, DQN, SAC, TD3, DDPG and sb3-contrib's MaskablePPO. A model that was loaded
    from a file has no environment, so give one with the options and wrappers of its training.
    """
    if not (hasattr(model, "policy") and hasattr(model, "get_env")):
        raise TypeError(f"{model!r:.80} is no model of Stable-Baselines3; use `save_layers`")
    env = model.get_env() if env is None else env
    if env is None:
        raise ValueError("the model has no environment; give `env`")
    network, wrapped = Network(*_sb3.network(model)), unwrap(env)
    saving = Saving(path, wrapped)
    if saving.scaling is None:
        names = saving.twin.batch.observation_names
        _sb3.ensure_saw_plain_observations(model, names, wrapped.has_vec_normalize)
    if getattr(model, "action_space", saving.acting.space) != saving.acting.space:
        raise ValueError("the model's actions are not those of `env`; is a wrapper missing?")
    saving.write(network, "skip" if _sb3.knows_masks(model) else None, _sb3.predictor(model))


class Policy:
    """A saved policy, run by the same code as in a player."""

    def __init__(self, path: FilePath) -> None:
        self.__setstate__((os.fspath(path), _native.read_file(path)))

    def __getstate__(self) -> tuple[str, bytes]:
        return self._file

    def __setstate__(self, file: tuple[str, bytes]) -> None:
        self._file, self._native = file, _native.Policy.parse(*file)
        self.observation_names = self._native.observation_names
        self.action_names = self._native.action_names

    def __call__(self, observation: ArrayLike, mask: ArrayLike | None = None) -> Any:
        """The best action, given `info["action_mask"]` if there is one; or a batch of them."""
        numbers = np.asarray(observation, np.float32)
        batch, inputs, actions = numbers.shape[:-1], self.observation_names, self.action_names
        allowed = np.ones((*batch, len(actions)), bool) if mask is None else np.asarray(mask, bool)
        for name, array, names in [("observation", numbers, inputs), ("mask", allowed, actions)]:
            if array.shape != (needed := (*batch, len(names))):
                raise ValueError(f"the {name} has the shape {array.shape}, and needs {needed}")
        rows = numbers.reshape(-1, len(inputs)), allowed.reshape(-1, len(actions))
        chosen = self._native.choose(*rows)
        chosen = chosen.reshape(batch + chosen.shape[1:])
        return chosen if chosen.ndim else int(chosen)
