"""Making a policy's file, and checking that it acts as the model does."""

import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

import numpy as np
import safetensors.numpy
from numpy.typing import ArrayLike, NDArray

from elftal import _native
from elftal._carrying import Acting, Numbers, Scaling, scaling_of
from elftal._core import Core
from elftal._wrappers import Wrapped, name_of
from elftal.options import FilePath

# The actions, in the space of the environment as given, for rows of what it shows.
Predict: TypeAlias = Callable[[Numbers], NDArray[Any]]

_ENDING = ".safetensors"
_TRIAL_STEPS = 300
# Rounding can tip a near tie between two skills, and grows where an input hardly ever varied.
_MOST_DIFFERING = 0.01
_TOLERANCE = 0.01


@dataclass
class Network:
    layers: list[tuple[ArrayLike, ArrayLike]]
    activation: Literal["tanh", "relu"]
    output: Literal["clip", "tanh"]

    def run(self, rows: Numbers) -> Numbers:
        """The last layer's outputs."""
        for depth, (weight, bias) in enumerate(self.layers):
            if depth:
                rows = np.tanh(rows) if self.activation == "tanh" else rows.clip(min=0)
            rows = rows @ np.asarray(weight).T + np.asarray(bias)
        return rows

    def rescaled(self, slope: Numbers, offset: Numbers) -> "Network":
        weight, bias = map(np.asarray, self.layers[-1])
        last = (weight * slope[:, None], bias * slope + offset)
        return replace(self, layers=[*self.layers[:-1], last])


class Saving:
    """The saving of one policy. It plays a twin of the environment, and never the user's own."""

    def __init__(self, path: FilePath, wrapped: Wrapped, scaling: Scaling | None = None) -> None:
        self._name = os.fspath(path)
        if not self._name.endswith(_ENDING):
            raise ValueError(f"{self._name}: the name of a policy must end in {_ENDING}")
        self._wrapped = wrapped
        self.twin = Core(wrapped.recipe, None)
        self.acting = Acting(wrapped.acting, self.twin.action_space())
        self._observations = self._play()
        self.scaling, self._seen = scaling, None
        if scaling is None:
            self.scaling, self._seen = scaling_of(wrapped.seeing, self._observations)

    def _play(self) -> Numbers:
        """The observations of random play."""
        twin, random = self.twin, np.random.default_rng(0)
        report, observations = twin.reset([0], [True], random, {}), []
        for _ in range(_TRIAL_STEPS):
            observations.append(random.choice(report["observations"][0]))
            scores = random.uniform(-1, 1, (len(twin.players), len(twin.batch.action_names)))
            actions = (scores + 3 * report["masks"][0]).argmax(1) if twin.has_skills else scores
            report = twin.step(actions, autoreset=True)
        return np.array(observations, np.float64)

    def write(self, network: Network, masked: str | None, predict: Predict | None = None) -> None:
        """Without `predict`, the model is the network itself."""
        content = self._content(network, masked)
        # This names any fault in the shapes, before anything is computed with them.
        _native.Policy.parse(self._name, content)
        count = len(self.twin.batch.action_names)
        if self.twin.has_skills:
            self.acting.ensure_keeps_skills(count)
        elif self._wrapped.acting and network.output == "clip":
            content = self._content(network.rescaled(*self.acting.line(count)), masked)
        seen = self.scaling(self._observations) if self.scaling else self._observations
        seen = seen if self._seen is None else self._seen
        actions = predict(seen) if predict else self._actions(network, seen)
        self._ensure_gives(_native.Policy.parse(self._name, content), self.acting(actions))
        _native.write_file(self._name, content)

    def _actions(self, network: Network, seen: Numbers) -> NDArray[Any]:
        outputs = network.run(seen)
        if self.twin.has_skills:
            return np.asarray(outputs.argmax(1))
        return np.tanh(outputs) if network.output == "tanh" else self.acting.limited(outputs)

    def _ensure_gives(self, policy: _native.Policy, wanted: NDArray[Any]) -> None:
        all_on = np.ones((len(self._observations), len(policy.action_names)), bool)
        given = policy.choose(self._observations.astype(np.float32), all_on)
        is_close = np.abs(given - wanted).reshape(len(given), -1).max(1) <= _TOLERANCE
        if (differing := 1 - is_close.mean()) > _MOST_DIFFERING:
            wrappers = ", ".join(map(name_of, self._wrapped.seeing + self._wrapped.acting))
            cause = (
                f"it cannot carry {wrappers}" if wrappers else "the model is more than its layers"
            )
            raise ValueError(
                f"the policy would differ from the model in {differing:.0%} of steps: {cause}"
            )

    def _content(self, network: Network, masked: str | None) -> bytes:
        tensors: dict[str, ArrayLike] = {}
        for depth, (weight, bias) in enumerate(network.layers):
            tensors |= {f"layers.{depth}.weight": weight, f"layers.{depth}.bias": bias}
        if self.scaling:
            tensors |= {f"input.{part}": value for part, value in vars(self.scaling).items()}
        metadata = {"format": "elftal-policy", "version": "1", **self.twin.policy_metadata}
        metadata |= {"activation": network.activation, "output": network.output}
        metadata["masked"] = masked or metadata["masked"]
        arrays = {key: np.ascontiguousarray(value, np.float32) for key, value in tensors.items()}
        return safetensors.numpy.save(arrays, metadata)
