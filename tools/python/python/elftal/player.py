"""One player on any server, with Elftal's loop, perception and talk round a Python callable."""

from __future__ import annotations

import inspect
import json
import os
import signal
import sys
import threading
import time
import traceback
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal, NoReturn

import numpy as np
from numpy.typing import NDArray

from elftal import _native
from elftal._core import Core, Observation
from elftal.beliefs import Beliefs
from elftal.options import FilePath
from elftal.policy import Policy

# Seconds. In real time a cycle lasts 0.1, and in synch mode the server waits for 1.25.
_TIMEOUTS = {False: 0.025, True: 0.5}
_MOST_REPORTS = 3
_RAW_NUMBERS = 17


class _TooSlow(BaseException):
    """No `except Exception` of the user's must catch it."""


def _too_slow(*_: object) -> NoReturn:
    raise _TooSlow


def _terminated(*_: object) -> NoReturn:
    raise SystemExit(128 + signal.SIGTERM)


@contextmanager
def _signals() -> Iterator[bool]:
    """Tells whether a timer can interrupt the agent, as it can only on the main thread."""
    if threading.current_thread() is not threading.main_thread():
        yield False
        return
    handlers = {signal.SIGALRM: _too_slow, signal.SIGTERM: _terminated}
    before = {number: signal.signal(number, handler) for number, handler in handlers.items()}
    try:
        yield True
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _with_info(agent: Callable[..., Any]) -> Callable[[Any, dict[str, Any]], Any]:
    if isinstance(agent, Policy):
        return lambda seen, info: agent(seen, info.get("action_mask"))
    try:
        inspect.signature(agent).bind("observation", "info")
    except TypeError:
        return lambda seen, _: agent(seen)
    return agent


class _Asker:
    """Calls the agent within its time, checks the answer, and counts what went wrong."""

    def __init__(
        self, agent: Callable[..., Any], skills: list[str], waits: bool, timeout: float | None
    ) -> None:
        self._agent, self._skills = _with_info(agent), skills
        self._waits, self._timeout = waits, timeout
        self.has_timer = False
        self.counts = Counter({"asked": 0, "slow": 0, "failed": 0})

    def __call__(
        self,
        observation: Observation,
        named: str | None,
        mask: NDArray[np.int8],
        cycle: int,
        is_start: bool,
        is_synch: bool,
    ) -> object:
        info: dict[str, Any] = {"cycle": cycle, "episode_start": is_start}
        if self._skills:
            info["action_mask"] = mask
        seen = observation if named is None else Beliefs._read(named)
        timeout = self._timeout or _TIMEOUTS[is_synch]
        self.counts["asked"] += 1
        try:
            return self._checked(self._within(timeout, seen, info), mask)
        except _TooSlow:
            self._report("slow", cycle, f"took over {timeout} s")
        except Exception as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            self._report("failed", cycle, f"failed at {place.filename}:{place.lineno}: {error!r}")
        return None

    def _within(self, timeout: float, seen: object, info: dict[str, Any]) -> object:
        began = time.monotonic()
        self._set_timer(timeout)
        try:
            answer = self._agent(seen, info)
        finally:
            self._set_timer(0)
        if time.monotonic() - began > timeout:
            raise _TooSlow
        return answer

    def _set_timer(self, seconds: float) -> None:
        if self.has_timer:
            signal.setitimer(signal.ITIMER_REAL, seconds)

    def _checked(self, answer: object, mask: NDArray[np.int8]) -> object:
        if answer is None or (isinstance(answer, str) and answer == "elftal"):
            return None
        if isinstance(answer, str):
            if _native.is_body_command(answer):
                return answer
            if answer not in self._skills:
                raise ValueError(f"{answer!r:.80} is neither a listed skill nor one body command")
            answer = self._skills.index(answer)
        array = np.asarray(answer).squeeze()
        if array.shape == (_RAW_NUMBERS,) and np.isfinite(array).all():
            return np.clip(array, -1.0, 1.0).tolist()
        if array.shape != () or array.dtype.kind not in "iu" or not 0 <= array < len(mask):
            raise ValueError(f"{answer!r:.80} is no action")
        if not (mask[array] or self._waits):
            raise ValueError(f"the skill `{self._skills[int(array)]}` is not on")
        return int(array)

    def _report(self, kind: str, cycle: int, what: str) -> None:
        self.counts[kind] += 1
        if self.counts[kind] <= _MOST_REPORTS:
            print(f"elftal.play: in cycle {cycle} the agent {what}", file=sys.stderr)


def play(
    agent: Callable[..., Any],
    host: str | None = None,
    port: int | None = None,
    team: str | None = None,
    *,
    scenario: FilePath = _native.MATCH,
    player: str | None = None,
    keeper: bool | None = None,
    observations: Literal["belief", "named"] = "belief",
    actions: Literal["commands", "skills"] | Sequence[str] | None = None,
    mates: int | None = None,
    opponents: int | None = None,
    restarts: bool = False,
    masked: Literal["raise", "wait"] = "raise",
    config: FilePath | None = None,
    timeout: float | None = None,
) -> dict[str, int]:
    """Plays one shirt to the end, and gives how often `agent` was asked, slow and failed.

    `agent(observation)` or `agent(observation, info)` gives an action, a skill's name, a command
    such as `"(dash 100)"`, or `None` to leave the cycle to Elftal. `scenario` and the options after
    it are those of the environment in which it was trained; a `Policy` knows its own.
    """
    if not callable(agent):
        raise TypeError(f"the agent must be callable, and {agent!r:.80} is not")
    if observations not in ("belief", "named"):
        raise ValueError("on a server, `observations` is 'belief' or 'named'")
    if timeout is not None and not 0 < timeout < 3600:
        raise ValueError("`timeout` is in seconds, above 0 and below 3600")
    given = os.environ
    keeper = given.get("ELFTAL_SHIRT") == "1" if keeper is None else keeper
    options = {
        "scenario": scenario,
        "players": player or ("ours_1" if keeper and scenario == _native.MATCH else None),
        "actions": actions or ("skills" if observations == "named" else None),
        "mates": mates,
        "opponents": opponents,
        "restarts": restarts,
        "masked": masked,
    }
    twin = Core(options, None).batch
    is_policy = isinstance(agent, Policy)
    interface = agent._native.interface if isinstance(agent, Policy) else twin.interface
    asker = _Asker(agent, json.loads(interface)["skills"], is_policy or masked == "wait", timeout)
    seat: _native.Seat = {
        "host": host or given.get("RCSS_HOST", "127.0.0.1"),
        "port": port or int(given.get("RCSS_PORT", "6000")),
        "team": team or given.get("RCSS_TEAM_NAME", "Elftal"),
        "keeper": keeper,
        "config": config or given.get("ELFTAL_CONFIG"),
        "seed": int(given.get("ELFTAL_SEED", "0")),
        "interface": interface,
        "has_target": twin.has_target,
        "named": observations == "named",
    }
    try:
        with _signals() as asker.has_timer:
            _native.play(seat, asker)
    finally:
        if lost := asker.counts["slow"] + asker.counts["failed"]:
            asked = asker.counts["asked"]
            print(f"elftal.play: Elftal made {lost} of its {asked} decisions", file=sys.stderr)
    return dict(asker.counts)
