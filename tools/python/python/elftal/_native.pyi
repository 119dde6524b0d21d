from typing import Any

import numpy as np
from numpy.typing import NDArray

__version__: str

_Column = tuple[str, str, NDArray[np.bool_], NDArray[Any], list[str]]

def read_tables(
    path: str, wanted: list[str] | None
) -> tuple[list[tuple[str, list[_Column]]], list[str]]: ...
