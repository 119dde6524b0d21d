"""Logs, recordings, episodes and series as data frames. docs/tables.md defines the columns."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import NDArray

from elftal._native import read_tables

if TYPE_CHECKING:
    import pandas as pd

TableName = Literal["tracking", "events", "commands", "matches"]


class LogWarning(UserWarning):
    """A part of a log, or a log in a folder, could not be read."""


@dataclass(frozen=True, eq=False, repr=False)
class Log:
    """The tables that `elftal export` writes."""

    tracking: pd.DataFrame
    """A row for the ball and for each player in each frame."""
    events: pd.DataFrame
    """A row for each touch, pass, shot, goal, call and the like."""
    commands: pd.DataFrame
    """A row for each command that an agent sent."""
    matches: pd.DataFrame
    """A row for each match, with its result and statistics."""
    warnings: tuple[str, ...]
    """What could not be read."""

    def __repr__(self) -> str:
        sizes = (f"{len(part)} {name}" for name, part in vars(self).items())
        return f"<Log: {', '.join(sizes)}>"


def read_log(
    path: str | os.PathLike[str], tables: TableName | Iterable[TableName] | None = None
) -> Log:
    """Reads a game log, a flight recording, a file of episodes, or a folder of logs or series.

    If `tables` names some, the others are left without rows, which saves time and memory.
    What is damaged is read as far as it goes, with a `LogWarning`. A path that is not there
    raises `FileNotFoundError`, and one from which nothing can be read raises `ValueError`.
    """
    # Importing pandas takes long, and most programs that train never need it.
    import pandas as pd

    wanted: list[str] | None = None
    if tables is not None:
        wanted = [tables] if isinstance(tables, str) else list(tables)
    read, problems = read_tables(os.fspath(path), wanted)
    for problem in problems:
        warnings.warn(problem, LogWarning, stacklevel=2)
    frames = {
        table: pd.DataFrame({column[0]: _series(*column[1:]) for column in columns}, copy=False)
        for table, columns in read
    }
    return Log(**frames, warnings=tuple(problems))


def _series(
    dtype: str, present: NDArray[np.bool_], values: NDArray[Any], texts: list[str]
) -> pd.Series[Any]:
    """Spreads the values over the rows that have one."""
    import pandas as pd

    if dtype == "str":
        codes = np.full(len(present), len(texts))
        codes[present] = values
        return pd.Series(pd.Series([*texts, None], dtype=dtype).array.take(codes))
    spread = np.zeros(len(present), values.dtype)
    spread[present] = values
    return pd.Series(spread, dtype=dtype).where(present)
