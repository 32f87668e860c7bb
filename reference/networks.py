"""The example models, written out again so that nothing here depends on Throng's readers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


@dataclass(frozen=True)
class Network:
    """Arrays have a row for each species. Changes have a column for each reaction, and states one for each state."""

    start: Array
    changes: Array
    laws: Callable[..., Sequence[Array]]

    def propensities(self, states: Array) -> Array:
        return np.array(self.laws(*states))


def network(start: Sequence[float], changes: Sequence[Sequence[int]], laws: Callable[..., Sequence[Array]]) -> Network:
    """Takes the changes reaction by reaction, in the order of the laws."""
    return Network(np.array(start, dtype=float), np.array(changes).T, laws)


def school() -> Network:
    """examples/sir-school.ant, over (S, I)."""
    return network([762, 1], [(-1, 1), (0, -1)], lambda s, i: [0.00218 * s * i, 0.44036 * i])


def sirs(size: int = 1000, beta: float = 0.0021, alpha: float = 0.1) -> Network:
    """examples/sirs.ant, over (S, I)."""
    susceptible = round(1 / beta)
    return network(
        [susceptible, round((size - susceptible) * alpha / (alpha + 1))],
        [(-1, 1), (0, -1), (1, 0)],
        lambda s, i: [beta * s * i, i, alpha * (size - s - i)],
    )


def contacts() -> Network:
    """examples/sis-contacts.ant, over (I1, I2)."""
    return network(
        [17, 17],
        [(1, 0), (0, 1), (-1, 0), (0, -1)],
        lambda m, n: [(50 - m) * (m + 2 * n) / 150, 2 * (50 - n) * (m + 2 * n) / 150, m, n],
    )


def open_population() -> Network:
    """examples/sis-open.ant, over (S, I), with the two ways for the infected to die as one reaction."""
    return network(
        [2500, 1250],
        [(1, 0), (-1, 0), (0, -1), (-1, 1), (1, -1)],
        lambda s, i: [2 * s, s, 2 * i, s * i / 1000, 0.5 * i],
    )


def vilar() -> Network:
    """examples/vilar.ant, over (Dpa, Dpr, Ma, Mr, A, R, C). Each gene is free when it is not bound."""
    return network(
        [0] * 7,
        [
            (1, 0, 0, 0, -1, 0, 0), (-1, 0, 0, 0, 1, 0, 0),
            (0, 1, 0, 0, -1, 0, 0), (0, -1, 0, 0, 1, 0, 0),
            (0, 0, 1, 0, 0, 0, 0), (0, 0, -1, 0, 0, 0, 0),
            (0, 0, 0, 1, 0, 0, 0), (0, 0, 0, -1, 0, 0, 0),
            (0, 0, 0, 0, 1, 0, 0), (0, 0, 0, 0, -1, 0, 0),
            (0, 0, 0, 0, 0, 1, 0), (0, 0, 0, 0, 0, -1, 0),
            (0, 0, 0, 0, -1, -1, 1), (0, 0, 0, 0, 0, 1, -1),
        ],
        lambda dpa, dpr, ma, mr, a, r, c: [
            (1 - dpa) * a, 50 * dpa,
            (1 - dpr) * a, 100 * dpr,
            50 * (1 - dpa) + 500 * dpa, 10 * ma,
            0.01 * (1 - dpr) + 50 * dpr, 0.5 * mr,
            50 * ma, a,
            5 * mr, 0.2 * r,
            2 * a * r, c,
        ],
    )
