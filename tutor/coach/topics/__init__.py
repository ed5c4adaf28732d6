"""The questions on the steps that the tableau methods share, one `--ask` topic a module."""

from tutor.coach.topics import arithmetic, ratios, set_up
from tutor.coach.topics.conclusion import Ending

__all__ = ["Ending", "arithmetic", "ratios", "set_up"]
