"""Gymnasium's and PettingZoo's own checks."""

from typing import Any

import gymnasium
import pytest
from gymnasium.utils.env_checker import check_env
from pettingzoo.test import api_test, parallel_api_test, parallel_seed_test
from pettingzoo.utils import parallel_to_aec

import elftal

# check_env and the seed test draw actions with no regard to the mask.
SKILLS: elftal.Options = {"actions": "skills", "masked": "wait"}


@pytest.mark.parametrize("scenario", elftal.SCENARIOS)
def test_every_scenario_passes_check_env(scenario: str) -> None:
    check_env(gymnasium.make(f"elftal/{scenario}-v0").unwrapped, skip_render_check=True)


@pytest.mark.parametrize(
    ("scenario", "options"),
    [
        ("finish", SKILLS),
        ("finish", {"player": "theirs_1", "observations": "truth", "shaping": 1.0}),
        ("match", {"cycles": 40, "theirs": "deep"}),
    ],
)
def test_options_and_render_modes_pass_check_env(scenario: str, options: dict[str, Any]) -> None:
    check_env(gymnasium.make(f"elftal/{scenario}-v0", **options).unwrapped)


@pytest.mark.parametrize(
    ("scenario", "options"),
    [
        ("cross", {}),
        ("cross", {"players": "theirs", "actions": "skills"}),
        ("keepaway", {"actions": ["hold", "pass-1", "pass-2"]}),
        ("half-field-offence", {"players": "both", "actions": "skills", "observations": "truth"}),
        ("match", {"players": "both", "cycles": 40, "restarts": True}),
    ],
)
def test_parallel_api(scenario: str, options: dict[str, Any]) -> None:
    parallel_api_test(elftal.parallel_env(scenario, **options), num_cycles=400)


@pytest.mark.parametrize("options", [{}, SKILLS])
def test_parallel_seeds(options: elftal.Options) -> None:
    parallel_seed_test(lambda: elftal.parallel_env("cross", "both", **options))


def test_the_turn_based_form() -> None:
    env: Any = elftal.parallel_env("cross", actions="skills")
    api_test(parallel_to_aec(env), num_cycles=60)
