"""The Gymnasium vector environment: many episodes at once, on all cores."""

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
    reset_options,
    task_for_one,
)
from elftal.options import FilePath, Options, RenderMode

if TYPE_CHECKING:
    from elftal._native import Report


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class ElftalVectorEnv(Described, gymnasium.vector.VectorEnv[Observation, Action, NDArray[Any]]):
    """So many copies of `ElftalEnv`, stepped on `threads` threads (all cores) without the GIL."""

    metadata = METADATA | {"autoreset_mode": AutoresetMode.NEXT_STEP}

    def __init__(
        self,
        scenario: FilePath,
        num_envs: int = 1,
        player: str | None = None,
        render_mode: RenderMode | None = None,
        threads: int | None = None,
        autoreset_mode: AutoresetMode | str = AutoresetMode.NEXT_STEP,
        **options: Unpack[Options],
    ) -> None:
        threads = _cores() if threads is None else threads
        if min(num_envs, threads) < 1:
            raise ValueError("`num_envs` and `threads` must be at least 1")
        self._core = Core(task_for_one(scenario, player, options), render_mode, num_envs, threads)
        self.player = self._core.only_player()
        self.num_envs = num_envs
        self.render_mode = render_mode
        self.autoreset_mode = AutoresetMode(autoreset_mode)
        self.metadata = METADATA | {"autoreset_mode": self.autoreset_mode}
        self.single_observation_space = self._core.observation_space()
        self.single_action_space = self._core.action_space()
        self.observation_space = batch_space(self.single_observation_space, num_envs)
        self.action_space = batch_space(self.single_action_space, num_envs)

    def reset(
        self,
        *,
        seed: int | Sequence[int | None] | None = None,
        options: dict[str, Any] | None = None,
    ) -> tuple[Observation, Info]:
        """One `seed` gives the environments `seed`, `seed + 1` and so on.

        `options={"reset_mask": mask}` resets only those that the mask marks.
        """
        mask = reset_options(options, ["reset_mask"]).get("reset_mask", [True] * self.num_envs)
        seeds: Sequence[int | None]
        if isinstance(seed, int | np.integer):
            super().reset(seed=int(seed))
            seeds = range(seed, seed + self.num_envs)
        else:
            seeds = [None] * self.num_envs if seed is None else seed
        chosen = np.asarray(mask, dtype=bool)
        report = self._core.reset(seeds, chosen.tolist(), self.np_random)
        return report["observations"][:, 0], self._infos(report)

    def step(
        self, actions: Action
    ) -> tuple[Observation, NDArray[np.float64], NDArray[np.bool_], NDArray[np.bool_], Info]:
        """Steps every environment, or none if any action is wrong."""
        checked = self._core.checked(actions, (self.num_envs,))
        stepped = self._core.step(checked, self.autoreset_mode is AutoresetMode.NEXT_STEP)
        observations, infos = stepped["observations"][:, 0], self._infos(stepped)
        if self.autoreset_mode is AutoresetMode.SAME_STEP and stepped["endings"]:
            observations, infos = self._reset_at_once(stepped)
        rewards = stepped["rewards"][:, 0]
        return observations, rewards, stepped["terminated"], stepped["truncated"], infos

    def render(self) -> tuple[Frame | None, ...] | None:  # type: ignore[override]
        """A picture or a replay page for each environment."""
        return tuple(map(self._core.render, range(self.num_envs))) if self.render_mode else None

    def _reset_at_once(self, stepped: Report) -> tuple[Observation, Info]:
        ended = stepped["terminated"] | stepped["truncated"]
        final = np.full(self.num_envs, None, dtype=object)
        for index in np.flatnonzero(ended):
            final[index] = stepped["observations"][index, 0]
        observations, infos = self.reset(options={"reset_mask": ended})
        last = {"final_obs": final, "final_info": self._infos(stepped, ended)}
        return observations, infos | _marked(last, ended)

    def _infos(self, report: Report, present: NDArray[np.bool_] | None = None) -> Info:
        always: Info = {
            "asked": report["asked"][:, 0],
            "cycles": report["cycles"],
            "goals": report["goals"],
        }
        if self._core.has_skills:
            always["action_mask"] = report["masks"][:, 0]
        infos = _marked(always, np.ones(self.num_envs, dtype=bool) if present is None else present)
        if report["endings"]:
            endings = np.full(self.num_envs, None, dtype=object)
            for index, ending in report["endings"]:
                endings[index] = ending
            at_the_end = {"ending": endings, "is_success": report["won"][:, 0]}
            infos |= _marked(at_the_end, report["terminated"] | report["truncated"])
        return infos


def _marked(values: Info, present: NDArray[np.bool_]) -> Info:
    """Gymnasium's form: `_key` says which environments have `key`."""
    return values | {f"_{key}": present.copy() for key in values}
