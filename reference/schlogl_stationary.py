"""Prints the stationary mean and standard deviation of Schlögl's model, with the rates of BioModels number 485."""

import numpy as np

from printing import show

VOLUME = 25
MOST = 1000


def main() -> None:
    x = np.arange(MOST + 1)
    up = 3 * x * (x - 1) / VOLUME + 0.5 * VOLUME
    down = 0.6 * x * (x - 1) * (x - 2) / VOLUME ** 2 + 2.95 * x
    # The count moves by one, so the flows between neighbours balance.
    weights = np.append(1, np.cumprod(up[:-1] / down[1:]))
    mean = np.average(x, weights=weights)
    show("mean and sd of X", mean, np.sqrt(np.average((x - mean) ** 2, weights=weights)))


if __name__ == "__main__":
    main()
