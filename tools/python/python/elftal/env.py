"""The Gymnasium environment: one learner."""

from typing import Any, Unpack

import gymnasium
import numpy as np
from numpy.typing import NDArray

from elftal._core import (
    METADATA,
    Action,
    Core,
    Described,
    Frame,
    Info,
    Observation,
    task_for_one,
)
from elftal._native import State
from elftal.options import FilePath, Options, RenderMode


class ElftalEnv(Described, gymnasium.Env[Observation, Action]):
    """One player of a scenario or a match. Elftal plays the other shirts.

    `scenario` is a built-in name, a file, or `"match"`. `player` is a name such as `"theirs_1"`;
    by default he is the scenario's first, or in a match `"ours_11"`.
    """

    metadata = METADATA

    def __init__(
        self,
        scenario: FilePath,
        player: str | None = None,
        render_mode: RenderMode | None = None,
        **options: Unpack[Options],
    ) -> None:
        self._core = Core(task_for_one(scenario, player, options), render_mode)
        self.player = self._core.only_player()
        self.render_mode = render_mode
        self.observation_space = self._core.observation_space()
        self.action_space = self._core.action_space()

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, Info]:
        """Starts an episode, and plays until the learner's first choice."""
        super().reset(seed=seed)
        report = self._core.reset([seed], [True], self.np_random, options or {})
        return report["observations"][0, 0], self._core.info(report, 0)

    def step(self, action: Action) -> tuple[Observation, float, bool, bool, Info]:
        """Plays until the learner's next choice: one cycle, as a rule."""
        report = self._core.step(self._core.checked(action))
        return (
            report["observations"][0, 0],
            float(report["rewards"][0, 0]),
            bool(report["terminated"][0]),
            bool(report["truncated"][0]),
            self._core.info(report, 0),
        )

    def action_masks(self) -> NDArray[np.bool_]:
        """Which skills are on, under the name that sb3-contrib's `MaskablePPO` asks for."""
        mask: NDArray[np.bool_] = self._core.masks()[0, 0]
        return mask

    def get_state(self) -> State:
        """The whole episode as it stands: the server, the agents and their random numbers."""
        return self._core.save()[0]

    def set_state(self, state: State) -> tuple[Observation, Info]:
        """Goes back to a state, and gives what was observed there."""
        report = self._core.restore(state)
        return report["observations"][0, 0], self._core.info(report, 0)

    def render(self) -> Frame | None:
        """A picture of the pitch, or the replay page as HTML."""
        return self._core.render()
