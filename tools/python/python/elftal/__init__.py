"""RoboCup 2D soccer for Gymnasium and PettingZoo, with a whole team to play with and against."""

from elftal._native import __version__

__all__ = ["__version__"]
