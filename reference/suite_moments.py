"""Prints exact-moments.csv: the mean, sd and kurtosis of 26 cases of the SBML discrete stochastic test suite.

Many cases differ only in how they are written in SBML, and share a process here.
"""

from collections.abc import Sequence
from math import comb

import numpy as np
from scipy import linalg

from master_equation import at_start, box, generator
from networks import Array, network

TIMES = range(51)
RESET_TIME = 25
ORDERS = range(1, 5)


def linear(start: int, reactions: Sequence[tuple[int, float, float]], reset: int | None = None) -> Array:
    """Returns the first four cumulants at each time. A reaction (d, a, b) adds d to X at the rate a + b X.

    The cumulant generating function obeys dK/dt = Σ (exp(dθ) − 1)(a + b ∂K/∂θ), so the equations close at every
    order. Place 0 of the vector holds a constant 1.
    """
    flow = np.zeros((5, 5))
    for change, constant, slope in reactions:
        for order in ORDERS:
            flow[order, 0] += constant * change ** order
            for power in range(1, order + 1):
                flow[order, order - power + 1] += slope * comb(order, power) * change ** power
    rows = []
    for time in TIMES:
        count, elapsed = (start, time) if reset is None or time < RESET_TIME else (reset, time - RESET_TIME)
        rows.append((linalg.expm(flow * elapsed) @ [1, count, 0, 0, 0])[1:])
    return np.array(rows)


def birth_death(start: int, birth: float, death: float) -> Array:
    return linear(start, [(1, 0, birth), (-1, 0, death)])


def immigration_death(arrivals: float, death: float, batch: int = 1, reset: int | None = None) -> Array:
    return linear(0, [(batch, arrivals, 0), (-1, 0, death)], reset)


def dimers() -> Array:
    """Returns the cumulants of the number of pairs among 100 molecules, from the master equation's 51 states."""
    model = network([0], [[1], [-1]], lambda pairs: [0.001 * (100 - 2 * pairs) * (99 - 2 * pairs) / 2, 0.01 * pairs])
    states = box(range(51))
    rates = generator(model, states).toarray()
    rows = []
    for time in TIMES:
        probabilities = at_start(model, states) @ linalg.expm(rates * time)
        mean = probabilities @ states[0]
        second, third, fourth = (probabilities @ (states[0] - mean) ** order for order in ORDERS[1:])
        rows.append([mean, second, third, fourth - 3 * second ** 2])
    return np.array(rows)


def scaled(cumulants: Array, factor: int, offset: int = 0) -> Array:
    return np.asarray(cumulants * [factor ** order for order in ORDERS] + [offset, 0, 0, 0])


def cases() -> dict[int, dict[str, Array]]:
    slow_decline = birth_death(100, 0.1, 0.11)
    pairs = dimers()
    # The event splits every pair, so the process starts again.
    split_pairs = pairs[[time if time < RESET_TIME else time - RESET_TIME for time in TIMES]]
    return {
        **{case: {"X": slow_decline} for case in (1, 2, 6, 8, 9, 10, 12, 13, 15, 16, 17)},
        3: {"X": birth_death(100, 1, 1.1)},
        5: {"X": birth_death(10_000, 0.1, 0.11)},
        19: {"X": slow_decline, "y": scaled(slow_decline, 2)},
        20: {"X": immigration_death(1, 0.1)},
        22: {"X": immigration_death(5, 0.1)},
        23: {"X": immigration_death(1000, 0.1)},
        **{case: {"X": immigration_death(10, 0.1)} for case in (24, 26)},
        28: {"X": immigration_death(1, 0.1, reset=50)},
        30: {"P": scaled(pairs, -2, 100), "P2": pairs},
        32: {"P": scaled(split_pairs, -2, 100), "P2": split_pairs},
        **{case: {"P2": pairs} for case in (34, 35)},
        37: {"X": immigration_death(1, 0.2, batch=5)},
        39: {"X": immigration_death(1, 4, batch=100)},
    }


def main() -> None:
    print("case,variable,time,mean,sd,kurtosis")
    for case, variables in sorted(cases().items()):
        for name, cumulants in variables.items():
            for time, (mean, variance, _, fourth) in zip(TIMES, cumulants):
                kurtosis = f"{3 + fourth / variance ** 2:.4g}" if variance > 0 else ""
                print(f"{case:05d},{name},{time},{mean:.10g},{np.sqrt(variance):.8g},{kurtosis}")


if __name__ == "__main__":
    main()
