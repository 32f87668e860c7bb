"""Gillespie's direct method, with all replicates side by side in arrays."""

import numpy as np

from networks import Array, Network


def simulate(model: Network, times: Array, replicates: int, seed: int) -> Array:
    """Returns the counts by replicate, time and species."""
    random = np.random.default_rng(seed)
    samples = np.empty((replicates, len(times), len(model.start)), dtype=np.int32)
    changes = model.changes.astype(float)
    states = np.repeat(model.start[:, None], replicates, axis=1)
    clocks = np.zeros(replicates)
    taken = np.zeros(replicates, dtype=int)
    # A replicate that has all its samples runs on, but is never due again.
    schedule = np.append(times, np.inf)
    due = schedule[taken]
    while taken.min() < len(times):
        sums = model.propensities(states)
        for reaction in range(1, len(sums)):
            sums[reaction] += sums[reaction - 1]
        with np.errstate(divide="ignore"):
            clocks += random.standard_exponential(replicates) / sums[-1]
        late = np.flatnonzero(clocks > due)
        while len(late) > 0:
            samples[late, taken[late]] = states[:, late].T
            taken[late] += 1
            due[late] = schedule[taken[late]]
            late = late[clocks[late] > due[late]]
        fired = (sums[:-1] < random.random(replicates) * sums[-1]).sum(axis=0)
        states += changes.take(fired, axis=1) * (sums[-1] > 0)
    return samples
