"""Prints the exact moments and final size of the school's outbreak, from all 292,000 states."""

import numpy as np
from scipy import sparse, stats
from scipy.sparse import linalg

import networks
from master_equation import at_start, box, generator, moments
from networks import Array
from printing import show

PUPILS = 763
MAJOR = 100


def evolve(rates: sparse.csr_matrix, probabilities: Array, duration: float) -> Array:
    """Mixes the steps of a discrete chain with Poisson weights, several times faster than expm_multiply here."""
    pace = -rates.diagonal().min()
    step = (sparse.identity(len(probabilities)) + rates.T / pace).tocsr()
    steps = stats.poisson(pace * duration)
    mixture = np.zeros_like(probabilities)
    for weight in steps.pmf(np.arange(steps.isf(1e-14))):
        if weight > 1e-20:
            mixture += weight * probabilities
        # The floor keeps clear of subnormal numbers, which are slow.
        probabilities = np.maximum(step @ probabilities, 1e-200)
    return mixture


def show_final_size(rates: sparse.csr_matrix, states: Array, start: Array) -> None:
    susceptible, infected = states
    ill = infected > 0
    time_spent = linalg.spsolve(-rates[ill][:, ill].T.tocsc(), start[ill])
    ends = time_spent @ rates[ill][:, ~ill]
    sizes = PUPILS - susceptible[~ill]
    major = sizes >= MAJOR
    mean = np.average(sizes[major], weights=ends[major])
    show("probability of a major outbreak", ends[major].sum())
    show("mean and variance of its size", mean, np.average((sizes[major] - mean) ** 2, weights=ends[major]))


def main() -> None:
    model = networks.school()
    states = box(range(PUPILS), range(PUPILS + 1))
    states = states[:, states.sum(axis=0) <= PUPILS]
    rates = generator(model, states)
    probabilities = at_start(model, states)
    show_final_size(rates, states, probabilities)
    times = [0, 2, 6, 10, 20]
    for before, time in zip(times, times[1:]):
        probabilities = evolve(rates, probabilities, time - before)
        show(f"mean S, mean I, Var S, Cov, Var I and P(I = 0) at {time}",
             moments(states, probabilities), probabilities[states[1] == 0].sum())


if __name__ == "__main__":
    main()
