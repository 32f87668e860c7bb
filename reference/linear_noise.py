"""The linear noise approximation, with Jacobian A and diffusion B: dΣ/dt = AΣ + ΣAᵀ + B."""

from collections.abc import Sequence

import numpy as np
from scipy import integrate, linalg, optimize

from networks import Array, Network


def drift(model: Network, state: Array) -> Array:
    return np.asarray(model.changes @ model.propensities(state))


def jacobian(model: Network, state: Array) -> Array:
    """An imaginary step takes no difference, so the slopes are exact to rounding."""
    step = 1e-30
    return np.asarray(drift(model, state[:, None] + 1j * step * np.eye(len(state))).imag / step)


def diffusion(model: Network, state: Array) -> Array:
    return np.asarray(model.changes * model.propensities(state) @ model.changes.T)


def time_course(model: Network, times: Sequence[float]) -> list[tuple[Array, Array]]:
    """Returns the mean and covariance at each time, from a start that is certain."""
    size = len(model.start)

    def flow(_: float, moments: Array) -> Array:
        mean = moments[:size]
        half = jacobian(model, mean) @ moments[size:].reshape(size, size)
        return np.append(drift(model, mean), half + half.T + diffusion(model, mean))

    start = np.append(model.start, np.zeros(size * size))
    solution = integrate.solve_ivp(flow, (0, times[-1]), start, "LSODA", times, rtol=1e-12, atol=1e-12)
    if not solution.success:
        raise RuntimeError(solution.message)
    return [(moments[:size], moments[size:].reshape(size, size)) for moments in solution.y.T]


def fixed_point(model: Network, guess: Array) -> Array:
    root = optimize.root(lambda x: drift(model, x), guess, jac=lambda x: jacobian(model, x), tol=1e-14)
    if np.abs(root.fun).max() > 1e-9:
        raise RuntimeError(root.message)
    return np.asarray(root.x)


class Fluctuations:
    """The stationary process about the fixed point next to the model's start."""

    def __init__(self, model: Network) -> None:
        self.mean = fixed_point(model, model.start)
        self.jacobian = jacobian(model, self.mean)
        self.diffusion = diffusion(model, self.mean)
        self.eigenvalues: Array = np.linalg.eigvals(self.jacobian)
        self.covariance: Array = linalg.solve_continuous_lyapunov(self.jacobian, -self.diffusion)
        self.irreversibility: Array = self.jacobian @ self.covariance + self.diffusion / 2

    def lagged(self, lag: float) -> Array:
        """Entry (a, b) is the covariance of a, later by the lag, with b."""
        return np.asarray(linalg.expm(lag * self.jacobian) @ self.covariance)

    def power(self, variable: int, omega: float) -> float:
        response = np.linalg.inv(self.jacobian - 1j * omega * np.eye(len(self.mean)))[variable]
        return float((response @ self.diffusion @ response.conj()).real)
