"""The master equation on a finite set of states."""

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

from networks import Array, Network


def box(*counts: range) -> Array:
    """Returns every combination of the counts, one in each column."""
    return np.array(np.meshgrid(*counts, indexing="ij")).reshape(len(counts), -1)


def generator(model: Network, states: Array) -> sparse.csr_matrix:
    """Entry (i, j) is the rate from state i to state j. A firing that leaves the states is lost."""
    count = states.shape[1]
    margin = np.abs(model.changes).max()
    numbers = np.full(states.max(axis=1) + 2 * margin + 1, -1)
    numbers[tuple(states + margin)] = np.arange(count)
    rates = model.propensities(states.astype(float))
    matrix = sparse.diags(-rates.sum(axis=0))
    for change, rate in zip(model.changes.T, rates):
        targets = numbers[tuple(states + margin + change[:, None])]
        sources = np.flatnonzero(targets >= 0)
        matrix += sparse.csr_matrix((rate[sources], (sources, targets[sources])), (count, count))
    return sparse.csr_matrix(matrix)


def at_start(model: Network, states: Array) -> Array:
    return np.asarray((states.T == model.start).all(axis=1), dtype=float)


def moments(states: Array, weights: Array) -> Array:
    """Returns the two means, then the first variance, the covariance and the second variance."""
    covariance = np.cov(states, aweights=np.maximum(weights, 0), ddof=0)
    return np.append(states @ weights / weights.sum(), covariance[np.triu_indices(2)])


class Survivors:
    """The paths that have stayed among the states for a long time.

    At the end of such a path the state has the quasi-stationary distribution, the generator's leading left
    eigenvector. Well inside it, each state is also weighted by its prospect of lasting, the right eigenvector.
    """

    def __init__(self, model: Network, states: Array) -> None:
        self.generator = generator(model, states)
        factors = linalg.splu(-self.generator.tocsc())
        self.at_end: Array = np.ones(states.shape[1])
        self.prospect: Array = np.ones(states.shape[1])
        # In both studies decay is over a hundred times slower than relaxation, so each round gains two digits.
        for _ in range(10):
            self.at_end = factors.solve(self.at_end, "T")
            self.decay = float(1 / self.at_end.sum())
            self.at_end *= self.decay
            self.prospect = factors.solve(self.prospect)
            self.prospect /= self.at_end @ self.prospect
        self.inside: Array = self.at_end * self.prospect
        centred: Array = states.T - states @ self.inside
        self._earlier = centred * self.at_end[:, None]
        self._later = centred * self.prospect[:, None]

    def lagged(self, lag: float) -> Array:
        """Entry (a, b) is the covariance of a, later by the lag, with b, well inside a path."""
        moved = linalg.expm_multiply(lag * self.generator, self._later)
        return np.asarray(np.exp(self.decay * lag) * moved.T @ self._earlier)

    def power(self, omega: float) -> Array:
        """Returns each variable's spectrum: the transform of its lagged covariance over all lags of either sign."""
        shifted = (1j * omega - self.decay) * sparse.identity(len(self.inside)) - self.generator
        moved = linalg.splu(shifted.tocsc()).solve(self._later.astype(complex))
        return np.asarray(2 * (self._earlier * moved.real).sum(axis=0))
