"""Prints the linear noise values of the four studies."""

import numpy as np
from scipy import linalg, optimize

import networks
from linear_noise import Fluctuations, time_course
from printing import show

HIGHEST_FREQUENCY = 10


def peak(process: Fluctuations, variable: int) -> float:
    """Returns the frequency of the greatest power, which is 0 if there is no peak."""
    search = optimize.minimize_scalar(
        lambda omega: -process.power(variable, omega),
        bounds=(0, HIGHEST_FREQUENCY), method="bounded", options={"xatol": 1e-10})
    return round(float(search.x), 8) if -search.fun > (1 + 1e-9) * process.power(variable, 0) else 0


def peak_shape(process: Fluctuations, variable: int) -> tuple[float, float, float]:
    """Returns the peak's frequency, its full width at half height, and their ratio."""
    top = peak(process, variable)
    half = process.power(variable, top) / 2
    low, high = (optimize.brentq(lambda omega: process.power(variable, omega) - half, top, end)
                 for end in (0, HIGHEST_FREQUENCY))
    return top, high - low, top / (high - low)


def variance_gain(process: Fluctuations) -> float:
    """Compares with the normal matrix that has the same two real eigenvalues and Schur vectors, slowest first."""
    middle = process.eigenvalues.real.mean()
    upper, basis, _ = linalg.schur(process.jacobian, sort=lambda real, _: real > middle)
    normal = basis * np.diag(upper) @ basis.T
    return float(np.trace(process.covariance) / np.trace(linalg.solve_continuous_lyapunov(normal, -process.diffusion)))


def show_matrices(study: str, process: Fluctuations) -> None:
    show(f"{study}, equilibrium", process.mean)
    show(f"{study}, jacobian", process.jacobian)
    show(f"{study}, eigenvalues", process.eigenvalues)
    show(f"{study}, diffusion", process.diffusion)
    show(f"{study}, covariance", process.covariance)


def school() -> None:
    times = [2, 6, 10, 20]
    for time, (mean, covariance) in zip(times, time_course(networks.school(), times)):
        show(f"school, mean and variance of I at {time}", mean[1], covariance[1, 1])


def quasicycles() -> None:
    process = Fluctuations(networks.sirs())
    show_matrices("sirs", process)
    show("sirs, irreversibility (I, S)", process.irreversibility[1, 0])
    correlations = np.diag(process.lagged(1)) / np.diag(process.covariance)
    show("sirs, mean crossing interval of S and I, sampled every 1", np.pi / np.arccos(correlations))
    by_size = {size: Fluctuations(networks.sirs(size)) for size in range(990, 1060)}
    for variable, name in enumerate("SI"):
        show(f"sirs, power of {name} at 0, 0.3 and 1", [process.power(variable, omega) for omega in (0, 0.3, 1)])
        show(f"sirs, peak, width and quality of {name}", peak_shape(process, variable))
        show(f"sirs, size with the best quality of {name}",
             max(by_size, key=lambda size: peak_shape(by_size[size], variable)[2]))
    leading = {size: complex(each.eigenvalues[0]) for size, each in by_size.items()}
    show("sirs, size with the largest |Im/Re|",
         max(leading, key=lambda size: abs(leading[size].imag / leading[size].real)))


def regions() -> None:
    for beta, alpha in (0.0012, 2.5), (0.009, 1.2):
        process = Fluctuations(networks.sirs(beta=beta, alpha=alpha))
        show(f"sirs at beta {beta} and alpha {alpha}, eigenvalues", process.eigenvalues)
        show(f"sirs at beta {beta} and alpha {alpha}, peaks of S and I", peak(process, 0), peak(process, 1))
    show("sirs at alpha 5, variance gain", variance_gain(Fluctuations(networks.sirs(alpha=5))))


def circulation() -> None:
    process = Fluctuations(networks.contacts())
    show_matrices("contacts", process)
    turning = process.irreversibility @ np.linalg.inv(process.covariance)
    frequency = np.linalg.eigvals(turning).imag.max()
    show("contacts, circulation", turning)
    show("contacts, intrinsic frequency and circulation ratio", frequency, frequency / -np.trace(process.jacobian))
    lag = 0.25
    lagged = process.lagged(lag)
    show(f"contacts, area rate at lag {lag}", (lagged[1, 0] - lagged[0, 1]) / (2 * lag))


if __name__ == "__main__":
    school()
    quasicycles()
    regions()
    circulation()
    show_matrices("open population", Fluctuations(networks.open_population()))
