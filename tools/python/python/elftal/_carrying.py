"""Putting what wrappers do into a policy's numbers: a scale for each input and each output."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from elftal._wrappers import copy_around, name_of, normalises, own

Numbers: TypeAlias = NDArray[np.float64]

_NO_CLIP = 1e30  # the file takes only finite numbers
_FAR = 1e6
_TRIAL_ACTIONS = 200


@dataclass
class Scaling:
    """`clip((x - mean) / std)`."""

    mean: ArrayLike
    std: ArrayLike
    clip: float

    def __call__(self, rows: Numbers) -> Numbers:
        scaled: Numbers = (rows - np.asarray(self.mean)) / np.asarray(self.std)
        return scaled.clip(-self.clip, self.clip)

    def undo(self, rows: Numbers) -> Numbers:
        return np.asarray(rows * np.asarray(self.std) + np.asarray(self.mean))

    def then(self, later: "Scaling") -> "Scaling":
        """Exact unless this one clips and the later one scales."""
        mean, std = self.undo(np.asarray(later.mean)), np.multiply(self.std, later.std)
        return Scaling(mean, std, min(self.clip, later.clip))


def _apply(wrapper: Any, method: str, rows: NDArray[Any]) -> NDArray[Any]:
    """What `observation` or `action` makes of each row. A vector's takes a whole batch."""
    trial = copy_around(wrapper)
    if hasattr(type(trial), method):
        return np.array([getattr(trial, method)(row.copy()) for row in rows])
    for_all = getattr(trial, method + "s")
    return np.array([np.array(for_all(np.stack([row] * trial.num_envs))[0]) for row in rows])


def _statistics(wrapper: Any) -> Scaling:
    mean, variance = wrapper.obs_rms.mean, wrapper.obs_rms.var
    if not np.any(mean) and np.all(variance == 1):
        raise ValueError(
            f"this {name_of(wrapper)} has seen nothing; give the one from the training"
        )
    return Scaling(mean, np.sqrt(variance + wrapper.epsilon), own(wrapper, "clip_obs") or _NO_CLIP)


def _fitted(wrapper: Any, rows: Numbers) -> tuple[Scaling, Numbers]:
    """The scaling that a wrapper is, and what it makes of the rows."""
    levels = np.outer([0, 2**-5, _FAR, 2 * _FAR], np.ones(rows.shape[1]))
    seen = _apply(wrapper, "observation", np.vstack([levels, rows]).astype(np.float32))
    if seen.shape[1:] == rows.shape[1:] and np.all(seen[1] > seen[0]):
        zero, near, far, farther = seen[:4].astype(np.float64)
        std = levels[1] / (near - zero)
        scaling = Scaling(-zero * std, std, far.max() if np.all(far == farther) else _NO_CLIP)
        if np.allclose(scaling(rows), seen[4:], rtol=1e-3, atol=1e-3):
            return scaling, seen[4:]
    raise ValueError(
        f"a policy cannot carry {name_of(wrapper)}: it can only shift, scale and clip each input"
    )


def scaling_of(wrappers: list[Any], observations: Numbers) -> tuple[Scaling | None, Numbers]:
    """One scaling that stands for the wrappers, and the observations as these show them."""
    whole = None
    for wrapper in wrappers:
        if normalises(wrapper):
            part = _statistics(wrapper)
            observations = part(observations)
        else:
            part, observations = _fitted(wrapper, observations)
        whole = part if whole is None else whole.then(part)
    return whole, observations


class Acting:
    """What becomes of a model's actions on their way to the pitch."""

    def __init__(self, wrappers: list[Any], space: Any) -> None:
        self._wrappers = wrappers
        if wrappers:
            space = getattr(wrappers[0], "single_action_space", None) or wrappers[0].action_space
        self.space = space
        self.names = " and ".join(map(name_of, wrappers))

    def __call__(self, actions: NDArray[Any]) -> NDArray[Any]:
        for wrapper in self._wrappers:
            actions = _apply(wrapper, "action", actions)
        return actions.clip(-1, 1) if actions.dtype.kind == "f" else actions

    def limited(self, outputs: Numbers) -> Numbers:
        return np.asarray(outputs.clip(self.space.low, self.space.high))

    def ensure_keeps_skills(self, count: int) -> None:
        skills = np.arange(_TRIAL_ACTIONS) % count
        if getattr(self.space, "n", None) != count or not np.array_equal(self(skills), skills):
            raise ValueError(f"a policy cannot carry {self.names}, which changes the skills")

    def line(self, count: int) -> tuple[Numbers, Numbers]:
        """The slope and the offset by which `count` outputs give the same commands unwrapped."""
        if self.space.shape == (count,):
            low, high = (np.nan_to_num(it, posinf=1, neginf=-1) for it in self._bounds())
            middle, step = (low + high) / 2, (high - low) / 8
            here, there = self(np.array([middle, middle + step]))
            slope = (there - here) / step
            offset = here - slope * middle
            trials = (
                middle + np.random.default_rng(0).uniform(-8, 8, (_TRIAL_ACTIONS, count)) * step
            )
            if np.allclose(
                self(self.limited(trials)), (slope * trials + offset).clip(-1, 1), 0, 1e-4
            ):
                return slope, offset
        raise ValueError(f"a policy cannot carry {self.names}: it can only rescale each command")

    def _bounds(self) -> tuple[Numbers, Numbers]:
        return self.space.low.astype(np.float64), self.space.high.astype(np.float64)
