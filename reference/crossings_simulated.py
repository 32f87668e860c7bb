"""Prints the table of crossings of the SIRS model by simulation, each estimate followed by its standard error."""

import argparse

import numpy as np

import networks
from networks import Array
from printing import show
from simulation import simulate

WINDOW = np.arange(50, 551)


def interval_sums(path: Array) -> list[float]:
    """Returns the number, sum and sum of squares of the intervals between crossings of the path's own mean."""
    heights = path - path.mean()
    before = np.flatnonzero((heights[:-1] < 0) != (heights[1:] < 0))
    intervals = np.diff(before + heights[before] / (heights[before] - heights[before + 1]))
    return [len(intervals), intervals.sum(), intervals @ intervals]


def mean_and_variation(sums: Array) -> Array:
    count, total, squares = sums.T
    return np.array([total / count, np.sqrt(squares * count / total ** 2 - 1)])


def show_row(size: int, replicates: int) -> None:
    samples = simulate(networks.sirs(size, beta=0.002), WINDOW, replicates, seed=size)
    sums = np.array([interval_sums(path[:, 0]) for path in samples if path[-1, 1] > 0])
    share = len(sums) / replicates
    show(f"size {size}, surviving", share, np.sqrt(share * (1 - share) / replicates), digits=4)
    pooled = sums.sum(axis=0)
    # Intervals of one path are correlated, so the jackknife leaves out whole paths.
    errors = np.sqrt(len(sums) - 1) * mean_and_variation(pooled - sums).std(axis=1)
    for name, estimate, error in zip(["mean interval", "cv"], mean_and_variation(pooled), errors):
        show(f"size {size}, {name}", estimate, error, digits=5)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--replicates", type=int, default=2000)
    replicates = parser.parse_args().replicates
    for size in 900, 1000, 1100, 1200, 1400, 1600, 2000:
        show_row(size, replicates)


if __name__ == "__main__":
    main()
