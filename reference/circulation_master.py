"""Prints the exact decay rate, moments and area rate of the SIS model with unequal contacts."""

import networks
from master_equation import Survivors, box, moments
from printing import show

LAG = 0.25


def main() -> None:
    states = box(range(51), range(51))
    states = states[:, states.sum(axis=0) > 0]
    survivors = Survivors(networks.contacts(), states)
    show("decay rate", survivors.decay)
    show("mean I1, mean I2, Var I1, Cov and Var I2 at the end of a run", moments(states, survivors.at_end))
    lagged = survivors.lagged(LAG)
    show(f"area rate at lag {LAG}, well inside a run", (lagged[1, 0] - lagged[0, 1]) / (2 * LAG))


if __name__ == "__main__":
    main()
