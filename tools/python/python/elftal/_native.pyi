from collections.abc import Callable, Sequence
from os import PathLike
from typing import Any, NotRequired, TypedDict, final, type_check_only

import numpy as np
from numpy.typing import NDArray

__version__: str
MATCH: str
OBSERVATION_LIMIT: float
SCENARIOS: list[str]

@type_check_only
class Report(TypedDict):
    """The first axis is the environment, and the second the learner."""

    observations: NDArray[np.float32]
    masks: NDArray[np.int8]
    rewards: NDArray[np.float64]
    asked: NDArray[np.bool_]
    won: NDArray[np.bool_]
    goals: NDArray[np.int64]  # the second axis is ours, theirs
    cycles: NDArray[np.int64]
    terminated: NDArray[np.bool_]
    truncated: NDArray[np.bool_]
    endings: list[tuple[int, str]]  # of the environments whose episode has ended
    expert: NotRequired[NDArray[Any]]

@final
class State:
    def __new__(cls, content: bytes) -> State: ...

@final
class Batch:
    players: list[str]
    observation_names: list[str]
    action_names: list[str]
    has_skills: bool
    interface: str
    state_size: int
    has_target: bool
    def __new__(cls, options: str, count: int, threads: int, logged: bool) -> Batch: ...
    def reset(
        self,
        seeds: Sequence[int | None],
        chosen: Sequence[bool],
        options: str | None,
        moment: tuple[str | PathLike[str], int, str] | None,
    ) -> Report: ...
    def save(self, index: int) -> State: ...
    def restore(self, states: Sequence[tuple[State, int | None] | None]) -> Report: ...
    def step_skills(self, skills: NDArray[np.int64], autoreset: bool) -> Report: ...
    def step_commands(self, numbers: NDArray[np.float64], autoreset: bool) -> Report: ...
    def state(self, index: int) -> NDArray[np.float32]: ...
    def picture(self, index: int) -> NDArray[np.uint8]: ...
    def replay(self, index: int) -> str: ...

@final
class Policy:
    observation_names: list[str]
    action_names: list[str]
    interface: str
    @staticmethod
    def parse(name: str, content: bytes) -> Policy: ...
    def choose(
        self, observations: NDArray[np.float32], masks: NDArray[np.bool_]
    ) -> NDArray[Any]: ...

@type_check_only
class Seat(TypedDict):
    host: str
    port: int
    team: str
    keeper: bool
    config: str | PathLike[str] | None
    seed: int
    interface: str
    has_target: bool
    named: bool

def play(
    seat: Seat,
    ask: Callable[[NDArray[np.float32], str | None, NDArray[np.int8], int, bool, bool], object],
) -> None: ...
def is_body_command(text: str) -> bool: ...
def read_file(path: str | PathLike[str]) -> bytes: ...
def write_file(path: str | PathLike[str], content: bytes) -> None: ...

_Column = tuple[str, str, NDArray[np.bool_], NDArray[Any], list[str]]

def read_tables(
    path: str, wanted: list[str] | None
) -> tuple[list[tuple[str, list[_Column]]], list[str]]: ...
