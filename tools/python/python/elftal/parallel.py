"""The PettingZoo environment: several learners, on either side or both."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Unpack

import numpy as np
from gymnasium import spaces
from gymnasium.error import ResetNeeded
from gymnasium.utils import seeding
from pettingzoo import ParallelEnv

from elftal._core import (
    METADATA,
    Action,
    Core,
    Described,
    Frame,
    Info,
    Observation,
    bounded,
)
from elftal.options import FilePath, Options, RenderMode

if TYPE_CHECKING:
    from elftal._native import Report, State


class ElftalParallelEnv(Described, ParallelEnv[str, Observation, Action]):
    """Several players of a scenario or a match. Elftal plays the other shirts.

    `scenario` is a built-in name, a file, or `"match"`. `players` is `"ours"`, `"theirs"`,
    `"both"`, or a list of names such as `["ours_7", "theirs_1"]`. All have the same spaces.
    """

    metadata = METADATA | {"name": "elftal_v0", "is_parallelizable": True}

    def __init__(
        self,
        scenario: FilePath,
        players: str | Sequence[str] = "ours",
        render_mode: RenderMode | None = None,
        **options: Unpack[Options],
    ) -> None:
        self._core = Core({**options, "scenario": scenario, "players": players}, render_mode)
        self.render_mode = render_mode
        self.possible_agents = list(self._core.players)
        self.agents = []
        self.observation_spaces = {
            agent: self._core.observation_space() for agent in self.possible_agents
        }
        self.action_spaces = {agent: self._core.action_space() for agent in self.possible_agents}
        self.state_space = bounded(self._core.batch.state_size)
        self._asked: set[str] = set()

    def observation_space(self, agent: str) -> spaces.Space[Any]:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> spaces.Space[Any]:
        return self.action_spaces[agent]

    def reset(
        self, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[dict[str, Observation], dict[str, Info]]:
        """Starts an episode, and plays until some learner has a choice."""
        # PettingZoo's own test passes one that is called "options".
        given = {key: value for key, value in (options or {}).items() if key != "options"}
        random, _ = seeding.np_random(seed)
        return self._take_in(self._core.reset([seed], [True], random, given))

    def step(
        self, actions: Mapping[str, Action]
    ) -> tuple[
        dict[str, Observation], dict[str, float], dict[str, bool], dict[str, bool], dict[str, Info]
    ]:
        """Plays until some learner has a choice. One who was not asked needs no action."""
        report = self._core.step(np.stack(self._in_order(actions)))
        observations, infos = self._take_in(report)
        return (
            observations,
            dict(zip(self.possible_agents, report["rewards"][0].tolist(), strict=True)),
            dict.fromkeys(self.possible_agents, bool(report["terminated"][0])),
            dict.fromkeys(self.possible_agents, bool(report["truncated"][0])),
            infos,
        )

    def get_state(self) -> State:
        """The whole episode as it stands: the server, the agents and their random numbers."""
        return self._core.save()[0]

    def set_state(self, state: State) -> tuple[dict[str, Observation], dict[str, Info]]:
        """Goes back to a state, and gives what was observed there."""
        return self._take_in(self._core.restore(state))

    def state(self) -> Observation:
        """The truth about the ball and every player, as a central critic wants it."""
        return self._core.batch.state(0)

    def render(self) -> Frame | None:
        """A picture of the pitch, or the replay page as HTML."""
        return self._core.render()

    def _in_order(self, actions: Mapping[str, Action]) -> list[Any]:
        if not self.agents:
            raise ResetNeeded("no episode is under way; call reset()")
        if not isinstance(actions, Mapping):
            raise TypeError(f"actions are a dict by the agents' names, not {actions!r:.80}")
        if unknown := [agent for agent in actions if agent not in self.action_spaces]:
            raise ValueError(f"there is no agent {unknown[0]!r}; there are {self.possible_agents}")
        if missing := sorted(self._asked.difference(actions)):
            raise ValueError(f"there is no action for {', '.join(missing)}")
        ordered = []
        for agent, space in self.action_spaces.items():
            action = actions[agent] if agent in actions else np.zeros(space.shape or (), np.int64)
            try:
                ordered.append(self._core.checked(action))
            except (TypeError, ValueError) as error:
                raise type(error)(f"{agent}: {error}") from None
        return ordered

    def _take_in(self, report: Report) -> tuple[dict[str, Observation], dict[str, Info]]:
        everyone = self.possible_agents
        infos = {agent: self._core.info(report, index) for index, agent in enumerate(everyone)}
        self.agents = [] if report["endings"] else list(everyone)
        self._asked = {agent for agent, info in infos.items() if info["asked"]}
        return dict(zip(everyone, report["observations"][0], strict=True)), infos


parallel_env = ElftalParallelEnv
