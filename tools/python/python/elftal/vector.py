"""The Gymnasium vector environments: many episodes at once, on all cores."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Unpack

import gymnasium
import numpy as np
from gymnasium.vector import AutoresetMode
from gymnasium.vector.utils import batch_space
from numpy.typing import NDArray

from elftal._core import (
    METADATA,
    Action,
    Core,
    Described,
    Frame,
    Info,
    Observation,
    Recipe,
    task_for_one,
)
from elftal.options import FilePath, Options, RenderMode

if TYPE_CHECKING:
    from elftal._native import Report, State


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Vector(Described, gymnasium.vector.VectorEnv[Observation, Action, NDArray[Any]]):
    """So many environments, stepped on `threads` threads (all cores) without the GIL."""

    metadata = METADATA | {"autoreset_mode": AutoresetMode.NEXT_STEP}
    _learners: int | slice
    """What is taken of the axis of learners: the only one, or all."""

    def __init__(
        self,
        task: Recipe,
        num_envs: int,
        render_mode: RenderMode | None,
        threads: int | None,
        autoreset_mode: AutoresetMode | str,
        max_episode_steps: int | None,
    ) -> None:
        threads = _cores() if threads is None else threads
        if min(num_envs, threads) < 1:
            raise ValueError("`num_envs` and `threads` must be at least 1")
        if max_episode_steps is not None:
            task = {**task, "max_episode_steps": max_episode_steps}
        self._core = Core(task, render_mode, num_envs, threads)
        self.num_envs = num_envs
        self.render_mode = render_mode
        self.autoreset_mode = AutoresetMode(autoreset_mode)
        self.metadata = METADATA | {"autoreset_mode": self.autoreset_mode}
        one = [self._core.observation_space(), self._core.action_space()]
        self._shape = np.empty((num_envs, len(self._core.players)))[:, self._learners].shape
        single = [batch_space(space, *self._shape[1:]) for space in one] if self._shape[1:] else one
        self.single_observation_space, self.single_action_space = single
        self.observation_space, self.action_space = (batch_space(it, num_envs) for it in single)

    def reset(
        self,
        *,
        seed: int | Sequence[int | None] | None = None,
        options: dict[str, Any] | None = None,
    ) -> tuple[Observation, Info]:
        """One `seed` gives the environments `seed`, `seed + 1` and so on.

        `options={"reset_mask": mask}` resets only those that the mask marks.
        """
        given = dict(options or {})
        chosen = np.asarray(given.pop("reset_mask", [True] * self.num_envs), dtype=bool)
        seeds: Sequence[int | None]
        if isinstance(seed, int | np.integer):
            super().reset(seed=int(seed))
            seeds = range(seed, seed + self.num_envs)
        else:
            seeds = [None] * self.num_envs if seed is None else seed
        if chosen.shape != (self.num_envs,) or len(seeds) != self.num_envs:
            raise ValueError(f"a reset needs an entry for each of the {self.num_envs} environments")
        return self._seen(self._core.reset(seeds, chosen.tolist(), self.np_random, given))

    def step(
        self, actions: Action
    ) -> tuple[Observation, NDArray[np.float64], NDArray[np.bool_], NDArray[np.bool_], Info]:
        """Steps every environment, or none if any action is wrong."""
        checked = self._core.checked(actions, self._shape)
        stepped = self._core.step(checked, self.autoreset_mode is AutoresetMode.NEXT_STEP)
        terminated, truncated = stepped["terminated"], stepped["truncated"]
        if self.autoreset_mode is AutoresetMode.SAME_STEP and (terminated | truncated).any():
            observations, infos = self._reset_at_once(stepped)
        else:
            observations, infos = self._seen(stepped)
        return observations, stepped["rewards"][:, self._learners], terminated, truncated, infos

    def get_state(self) -> list[State]:
        """Each environment's whole episode as it stands."""
        return self._core.save()

    def set_state(self, states: State | Sequence[State]) -> tuple[Observation, Info]:
        """Goes back to a state for each environment, or to one for all."""
        return self._seen(self._core.restore(states))

    def action_masks(self) -> NDArray[np.bool_]:
        """Which skills are on."""
        return self._core.masks()[:, self._learners]

    def state(self) -> Observation:
        """For each environment, the truth about the ball and every player."""
        return np.stack([self._core.batch.state(index) for index in range(self.num_envs)])

    def render(self) -> tuple[Frame | None, ...] | None:  # type: ignore[override]
        """A picture or a replay page for each environment."""
        return self.call("render") if self.render_mode else None

    def call(self, name: str, *args: Any, **kwargs: Any) -> tuple[Any, ...]:
        """For each environment, an attribute of it or what a method gives."""
        if name == "render":
            return tuple(map(self._core.render, range(self.num_envs)))
        if name in ("get_state", "action_masks", "state"):
            return tuple(getattr(self, name)(*args, **kwargs))
        if name in ("reset", "set_state"):
            observations, infos = getattr(self, name)(*args, **kwargs)
            return tuple(zip(observations, self._apart(infos), strict=True))
        value = getattr(self, f"single_{name}" if name.endswith("ion_space") else name)
        if callable(value):
            raise ValueError(f"call `{name}` on the vector environment itself")
        return (value,) * self.num_envs

    def get_attr(self, name: str) -> tuple[Any, ...]:
        """The same as `call`."""
        return self.call(name)

    def _apart(self, infos: Info) -> list[Info]:
        keys = [key for key in infos if not key.startswith("_")]
        return [
            {key: infos[key][index] for key in keys if infos[f"_{key}"][index]}
            for index in range(self.num_envs)
        ]

    def _seen(self, report: Report) -> tuple[Observation, Info]:
        return report["observations"][:, self._learners], self._infos(report)

    def _reset_at_once(self, stepped: Report) -> tuple[Observation, Info]:
        ended = stepped["terminated"] | stepped["truncated"]
        final = np.full(self.num_envs, None, dtype=object)
        for index in np.flatnonzero(ended):
            final[index] = stepped["observations"][index, self._learners]
        observations, infos = self.reset(options={"reset_mask": ended})
        last = {"final_obs": final, "final_info": self._infos(stepped, ended)}
        return observations, infos | _marked(last, ended)

    def _infos(self, report: Report, present: NDArray[np.bool_] | None = None) -> Info:
        always: Info = {
            "asked": report["asked"][:, self._learners],
            "cycles": report["cycles"],
            "goals": report["goals"],
        }
        if self._core.has_skills:
            always["action_mask"] = report["masks"][:, self._learners]
        if "expert" in report:
            always["expert_action"] = report["expert"][:, self._learners]
        infos = _marked(always, np.ones(self.num_envs, dtype=bool) if present is None else present)
        if report["endings"]:
            endings = np.full(self.num_envs, None, dtype=object)
            for index, ending in report["endings"]:
                endings[index] = ending
            at_the_end = {"ending": endings, "is_success": report["won"][:, self._learners]}
            infos |= _marked(at_the_end, endings.astype(bool))
        return infos


class ElftalVectorEnv(_Vector):
    """So many copies of `ElftalEnv`, stepped on `threads` threads (all cores) without the GIL."""

    _learners = 0

    def __init__(
        self,
        scenario: FilePath,
        num_envs: int = 1,
        player: str | None = None,
        render_mode: RenderMode | None = None,
        threads: int | None = None,
        autoreset_mode: AutoresetMode | str = AutoresetMode.NEXT_STEP,
        max_episode_steps: int | None = None,
        **options: Unpack[Options],
    ) -> None:
        task = task_for_one(scenario, player, options)
        super().__init__(task, num_envs, render_mode, threads, autoreset_mode, max_episode_steps)
        self.player = self._core.only_player()


class ElftalParallelVectorEnv(_Vector):
    """So many games of several learners. An array's first axis is the game.

    For observations, actions and rewards, the second is the learner, as in `possible_agents`.
    """

    _learners = slice(None)

    def __init__(
        self,
        scenario: FilePath,
        num_envs: int = 1,
        players: str | Sequence[str] = "ours",
        render_mode: RenderMode | None = None,
        threads: int | None = None,
        autoreset_mode: AutoresetMode | str = AutoresetMode.NEXT_STEP,
        max_episode_steps: int | None = None,
        **options: Unpack[Options],
    ) -> None:
        task = {**options, "scenario": scenario, "players": players}
        super().__init__(task, num_envs, render_mode, threads, autoreset_mode, max_episode_steps)
        self.possible_agents = list(self._core.players)


parallel_vector_env = ElftalParallelVectorEnv


def _marked(values: Info, present: NDArray[np.bool_]) -> Info:
    """Gymnasium's form: `_key` says which environments have `key`."""
    return values | {f"_{key}": present.copy() for key in values}
