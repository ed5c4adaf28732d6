"""A tutor for linear programming, in exact fractions.

>>> import tutor
>>> problem = tutor.read("max z = 5x1 + 3x2\\n 4x1 + x2 <= 10\\n x1 + x2 <= 3")
>>> print(tutor.solve(problem).objective)
41/3
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tutor.api import BigM, Problem, Solution, Tableau, TutorError, read, solve

__all__ = ["BigM", "Problem", "Solution", "Tableau", "TutorError", "read", "solve"]
__version__ = "0.1.0"

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        # Imported on first use, so that the command line does not pay for it.
        if name not in __all__:
            raise AttributeError(f"module 'tutor' has no attribute {name!r}")
        from tutor import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
