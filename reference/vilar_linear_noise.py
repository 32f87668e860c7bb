"""Prints the linear noise values of the stiff genetic oscillator."""

import numpy as np

import networks
from linear_noise import fixed_point, jacobian, time_course
from printing import show

R, C = 5, 6


def main() -> None:
    model = networks.vilar()
    times = [10, 30, 50]
    for time, (mean, covariance) in zip(times, time_course(model, times)):
        show(f"mean and variance of R at {time}", mean[R], covariance[R, R])
        show(f"mean and variance of C at {time}", mean[C], covariance[C, C])
    # The point is unstable, so no path leads to it and the search needs a rough guess.
    point = fixed_point(model, np.array([0.1, 0.05, 10, 5, 5, 50, 400]))
    show("equilibrium of C", point[C], digits=13)
    show("leading eigenvalue", np.sort(np.linalg.eigvals(jacobian(model, point)))[-1])


if __name__ == "__main__":
    main()
