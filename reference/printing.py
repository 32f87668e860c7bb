"""The scripts' common form of output."""

import numpy as np
from numpy.typing import ArrayLike


def show(label: str, *values: ArrayLike, digits: int = 10) -> None:
    """Prints a label and its numbers on one line, matrices row by row."""
    print(f"{label}:", *(f"{number:.{digits}g}" for value in values for number in np.ravel(value)))
