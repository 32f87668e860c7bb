"""Prints the exact decay rate, moments and spectra of the SIRS model, given that the infection lasts."""

import networks
from master_equation import Survivors, box, moments
from printing import show

SIZE = 1000
FEWEST_SUSCEPTIBLE = 150
MOST_INFECTED = 280


def main() -> None:
    states = box(range(FEWEST_SUSCEPTIBLE, SIZE), range(1, MOST_INFECTED + 1))
    states = states[:, states.sum(axis=0) <= SIZE]
    survivors = Survivors(networks.sirs(SIZE), states)
    show("decay rate", survivors.decay)
    # The last of the infected recovers at rate 1; any other loss is through the faces of the box.
    show("share of it that is due to truncation", 1 - survivors.at_end[states[1] == 1].sum() / survivors.decay,
         digits=2)
    show("mean S, mean I, Var S, Cov and Var I at the end of a run", moments(states, survivors.at_end))
    show("the same, well inside a run", moments(states, survivors.inside))
    for omega in 0.1, 0.2, 0.28, 0.3, 0.4, 0.6, 1:
        show(f"power of S and I at {omega}", survivors.power(omega))


if __name__ == "__main__":
    main()
