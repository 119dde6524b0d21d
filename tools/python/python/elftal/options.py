"""The keyword arguments that every environment takes."""

import json
import os
from collections.abc import Mapping, Sequence
from typing import Literal, TypeAlias, TypedDict

import numpy as np

FilePath: TypeAlias = str | os.PathLike[str]
RenderMode: TypeAlias = Literal["rgb_array", "html"]


class Options(TypedDict, total=False):
    """What learners see, do and earn, and how Elftal plays the other shirts."""

    observations: Literal["belief", "truth"]
    """What the player believes (the default), or how things really are."""
    mates: int
    """How many of the nearest teammates an observation holds. Default: all."""
    opponents: int
    """The same for the opponents, besides their keeper."""
    actions: Literal["commands", "skills"] | Sequence[str]
    """Raw commands (the default), all the skills that are of use, or a list of skills."""
    masked: Literal["raise", "wait"]
    """What follows when a skill is chosen that is not on. Default: a `ValueError`."""
    restarts: bool
    """Whether learners also act during kick-ins, corners and the like. Default: Elftal does."""
    reward: Literal["outcome", "goals", "time"]
    """Default: `goals` in a match, `time` in keepaway, and otherwise `outcome`."""
    shaping: float
    """The weight of the change in Elftal's value of the state. Default: 0."""
    gamma: float
    """The learner's discount, which shaping needs to leave the best policy as it is. Default: 1."""
    ours: FilePath | Mapping[str, object]
    """Our team's settings: a file or folder, a built-in style, or changed keys."""
    theirs: FilePath | Mapping[str, object]
    """The same for the opponents, or any team's tournament folder."""
    expert: bool
    """Whether `info["expert_action"]` tells what Elftal would do. Default: no."""
    cycles: int
    """The length of a match, a multiple of 20. Default: 6000."""
    server: Sequence[str]
    """Options for the server, such as `server::ball_rand=0`."""


def _plain(value: object) -> object:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError(f"{type(value).__name__} is not a possible type")


def to_json(options: Mapping[str, object]) -> str:
    """The options as the native module reads them. It checks their names and values."""
    entries = []
    for key, value in options.items():
        try:
            entries.append(
                f"{json.dumps(key)}:{json.dumps(value, default=_plain, allow_nan=False)}"
            )
        except (TypeError, ValueError) as error:
            raise type(error)(f"`{key}`: {error}") from None
    return "{" + ",".join(entries) + "}"
