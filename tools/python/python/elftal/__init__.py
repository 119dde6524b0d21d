"""RoboCup 2D soccer for Gymnasium and PettingZoo, with a whole team to play with and against.

Importing it registers `elftal/NAME-v0` for each of `SCENARIOS`, `elftal/match-v0`, and
`elftal/scenario-v0`, which takes `scenario=FILE`.
"""

import gymnasium

from elftal._native import MATCH, SCENARIOS, State, __version__
from elftal.beliefs import Beliefs
from elftal.env import ElftalEnv
from elftal.options import Options
from elftal.parallel import ElftalParallelEnv, parallel_env
from elftal.player import play
from elftal.policy import Policy, save_layers, save_policy
from elftal.tables import Log, read_log
from elftal.vector import ElftalParallelVectorEnv, ElftalVectorEnv, parallel_vector_env

__all__ = [
    "SCENARIOS",
    "Beliefs",
    "ElftalEnv",
    "ElftalParallelEnv",
    "ElftalParallelVectorEnv",
    "ElftalVectorEnv",
    "Log",
    "Options",
    "Policy",
    "State",
    "__version__",
    "parallel_env",
    "parallel_vector_env",
    "play",
    "read_log",
    "save_layers",
    "save_policy",
]


def _register() -> None:
    built_in = {name: {"scenario": name} for name in [*SCENARIOS, MATCH]}
    for name, arguments in [*built_in.items(), ("scenario", {})]:
        gymnasium.register(
            f"elftal/{name}-v0",
            entry_point="elftal.env:ElftalEnv",
            vector_entry_point="elftal.vector:ElftalVectorEnv",
            kwargs=arguments,
        )


_register()
