"""RoboCup 2D soccer for Gymnasium and PettingZoo, with a whole team to play with and against."""

from elftal._native import __version__
from elftal.tables import Log, read_log

__all__ = ["Log", "__version__", "read_log"]
