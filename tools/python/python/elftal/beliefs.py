"""What a player believes, by name. He attacks towards +x; units are metres, cycles and degrees."""

import json
from dataclasses import dataclass
from typing import Literal, Self


@dataclass(frozen=True)
class Me:
    shirt: int
    x: float
    y: float
    vx: float
    vy: float
    body: float
    stamina: float
    can_kick: bool
    is_first_to_ball: bool
    """Of his team's field players."""


@dataclass(frozen=True)
class Seen:
    x: float
    y: float
    vx: float
    vy: float
    distance: float
    age: int
    """The cycles since it was seen or heard of."""


@dataclass(frozen=True)
class Ball(Seen):
    bearing: float
    """From his body, as `kick`, `dash` and `turn` take it."""


@dataclass(frozen=True)
class Player(Seen):
    shirt: int | None
    keeper: bool


@dataclass(frozen=True)
class Beliefs:
    cycle: int
    mode: Literal["play-on", "our-restart", "their-restart"]
    lead: int
    offside_line: float
    me: Me
    ball: Ball | None
    """`None` if he has lost sight of it."""
    mates: list[Player]
    """The nearest first, as are the opponents."""
    opponents: list[Player]

    @classmethod
    def _read(cls, text: str) -> Self:
        fields = json.loads(text)
        fields["me"] = Me(**fields["me"])
        fields["ball"] = fields["ball"] and Ball(**fields["ball"])
        for team in ("mates", "opponents"):
            fields[team] = [Player(**player) for player in fields[team]]
        return cls(**fields)
