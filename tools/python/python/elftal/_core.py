"""What the three kinds of environment share: spaces, seeds and the way to the native batch."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from gymnasium import spaces
from gymnasium.error import ResetNeeded
from numpy.typing import ArrayLike, NDArray

from elftal import _native
from elftal._native import State
from elftal.options import FilePath, RenderMode, to_json

if TYPE_CHECKING:
    from elftal._native import Report

Observation: TypeAlias = NDArray[np.float32]
Action: TypeAlias = ArrayLike
Info: TypeAlias = dict[str, Any]
Recipe: TypeAlias = Mapping[str, object]
Frame: TypeAlias = NDArray[np.uint8] | str

METADATA: dict[str, Any] = {"render_modes": ["rgb_array", "html"], "render_fps": 10}
_SEEDS = 2**32
_RESET_OPTIONS = ["state", "log", "cycle", "side", "ours", "theirs"]


def bounded(size: int) -> spaces.Space[Any]:
    """The space of so many numbers of an observation or a state."""
    return spaces.Box(-_native.OBSERVATION_LIMIT, _native.OBSERVATION_LIMIT, (size,), np.float32)


def _server_seed(seed: int) -> int:
    """A seed that `elftal drill --seed` takes stays as it is."""
    if not isinstance(seed, int | np.integer):
        raise TypeError(f"a seed is a whole number, not {seed!r:.80}")
    if seed < 0:
        raise ValueError(f"a seed cannot be negative, and this one is {seed}")
    return seed if seed < _SEEDS else int(np.random.SeedSequence(seed).generate_state(1)[0])


def task_for_one(
    scenario: FilePath, player: str | None, options: Mapping[str, object]
) -> dict[str, object]:
    """The options of `Core` for an environment with a single learner."""
    if "players" in options:
        raise ValueError("`players` is for elftal.parallel_env; here, name one `player`")
    if not isinstance(player, str | None):
        raise TypeError(f"`player` is a name such as 'ours_11', not {player!r:.80}")
    return {**options, "scenario": scenario, "players": player}


class Core:
    """So many environments of one task."""

    def __init__(
        self,
        options: Recipe,
        render_mode: RenderMode | None,
        count: int = 1,
        threads: int = 1,
    ) -> None:
        if render_mode not in [None, *METADATA["render_modes"]]:
            raise ValueError(f"render_mode is 'rgb_array', 'html' or None, not {render_mode!r}")
        self.batch = _native.Batch(to_json(options), count, threads, render_mode == "html")
        self.recipe = options
        self.players = self.batch.players
        self.has_skills = self.batch.has_skills
        self.policy_metadata = {
            "interface": self.batch.interface,
            "masked": "wait" if options.get("masked") == "wait" else "skip",
        }
        self._render_mode = render_mode
        self._action_size = len(self.batch.action_names)
        self._count, self._threads = count, threads
        self.last: Report | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        states = None if self.last is None else self.save()
        return type(self), (self.recipe, self._render_mode, self._count, self._threads), states

    def __setstate__(self, states: list[State]) -> None:
        self.restore(states)

    def save(self) -> list[State]:
        return [self.batch.save(index) for index in range(self._count)]

    def restore(
        self,
        states: State | Sequence[State],
        seeds: Sequence[int | None] | None = None,
        chosen: Sequence[bool] | None = None,
    ) -> Report:
        """One state stands for the same in every environment."""
        each = [states] * self._count if isinstance(states, State) else states
        if not (isinstance(each, Sequence) and all(isinstance(state, State) for state in each)):
            raise TypeError(f"a state is what get_state() gives, not {states!r:.80}")
        if len(each) != self._count:
            raise ValueError(f"there are {len(each)} states for {self._count} environments")
        entries = zip(each, seeds or [None] * len(each), chosen or [True] * len(each), strict=True)
        self.last = self.batch.restore([(it, seed) if on else None for it, seed, on in entries])
        return self.last

    def only_player(self) -> str:
        if len(self.players) != 1:
            names = ", ".join(self.players)
            raise ValueError(f"`player` fits {names}; name one, or use elftal.parallel_env")
        return self.players[0]

    def observation_space(self) -> spaces.Space[Any]:
        return bounded(len(self.batch.observation_names))

    def action_space(self) -> spaces.Space[Any]:
        if self.has_skills:
            return spaces.Discrete(self._action_size)
        return spaces.Box(-1.0, 1.0, (self._action_size,), np.float32)

    def reset(
        self,
        seeds: Sequence[int | None],
        chosen: Sequence[bool],
        random: np.random.Generator,
        options: Mapping[str, Any],
    ) -> Report:
        """`random` gives the seeds that the very first reset lacks."""
        if unknown := [key for key in options if key not in _RESET_OPTIONS]:
            raise ValueError(f"reset() has no option {unknown[0]!r:.80}")
        seeds = [seed and _server_seed(seed) for seed in seeds]
        if "state" in options:
            if len(options) > 1:
                raise ValueError("a `state` holds everything, so it goes with no other option")
            return self.restore(options["state"], seeds, chosen)
        moment = None
        if {"log", "cycle", "side"} & set(options):
            if not {"log", "cycle"} <= set(options):
                raise ValueError("a start from a log needs both `log` and `cycle`")
            moment = (options["log"], options["cycle"], options.get("side", "left"))
        if self.last is None:
            seeds = [int(random.integers(_SEEDS)) if seed is None else seed for seed in seeds]
        teams = {key: options[key] for key in ("ours", "theirs") if key in options}
        task = to_json({**self.recipe, **teams}) if teams else None
        self.last = self.batch.reset(seeds, chosen, task, moment)
        self.recipe = {**self.recipe, **teams}
        return self.last

    def checked(self, action: Action, batch: tuple[int, ...] = ()) -> NDArray[Any]:
        """One action, or a `batch` of them, with the right type and shape."""
        array = np.asarray(action)
        shape = batch if self.has_skills else (*batch, self._action_size)
        if array.dtype.kind not in ("iu" if self.has_skills else "iuf"):
            wanted = "whole numbers" if self.has_skills else "numbers"
            raise TypeError(f"actions are {wanted}, not {action!r:.80}")
        if array.shape != shape:
            raise ValueError(f"the action has the shape {array.shape}, and needs {shape}")
        return array

    def step(self, actions: NDArray[Any], autoreset: bool = False) -> Report:
        if self.has_skills:
            self.last = self.batch.step_skills(actions.astype(np.int64).ravel(), autoreset)
        else:
            self.last = self.batch.step_commands(actions.astype(np.float64).ravel(), autoreset)
        return self.last

    def masks(self) -> NDArray[np.bool_]:
        if self.last is None:
            raise ResetNeeded("call reset() first")
        return self.last["masks"].astype(bool)

    def info(self, report: Report, learner: int) -> Info:
        """Of the first environment."""
        info: Info = {
            "asked": bool(report["asked"][0, learner]),
            "cycles": int(report["cycles"][0]),
            "goals": report["goals"][0].copy(),
        }
        if self.has_skills:
            info["action_mask"] = report["masks"][0, learner]
        if "expert" in report:
            info["expert_action"] = report["expert"][0, learner]
        for _, ending in report["endings"]:
            info.update(ending=ending, is_success=bool(report["won"][0, learner]))
        return info

    def render(self, index: int = 0) -> Frame | None:
        if self._render_mode == "html":
            return self.batch.replay(index)
        return self.batch.picture(index) if self._render_mode else None


class Described:
    """What an environment tells of its observations and actions."""

    _core: Core

    @property
    def _recipe(self) -> Recipe:
        """For `save_policy`, when the environment is in another process."""
        return self._core.recipe

    @property
    def observation_names(self) -> list[str]:
        """The name of each number of an observation."""
        return self._core.batch.observation_names

    @property
    def action_names(self) -> list[str]:
        """The name of each skill, or of each number of a raw command."""
        return self._core.batch.action_names

    @property
    def policy_metadata(self) -> dict[str, str]:
        """What `save_policy` stores beside a network that was trained here."""
        return dict(self._core.policy_metadata)
