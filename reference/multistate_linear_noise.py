"""Prints the linear noise mean of the multistate network's group A_P at time 100, as a check on the stored sample."""

import argparse
import math
from pathlib import Path

import numpy as np

from linear_noise import time_course
from networks import network
from printing import show

SAMPLE_SIZE = 4000


def block(text: str, name: str) -> list[list[str]]:
    """Returns the words of each line in a block of a BioNetGen network, without the line's number."""
    lines = text.split(f"begin {name}\n")[1].split(f"end {name}")[0].splitlines()
    return [line.split("#")[0].split()[1:] for line in lines]


def places(numbers: str) -> list[int]:
    return [int(number) - 1 for number in numbers.split(",")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="networks/multistate.net in the test data")
    text = parser.parse_args().file.read_text()
    values = {name: float(value) for name, value in block(text, "parameters")}
    start = [values[amount] if amount in values else float(amount) for _, amount in block(text, "species")]
    reactions = [(places(used), places(made), values[rate]) for used, made, rate in block(text, "reactions")]
    model = network(
        start,
        [[made.count(each) - used.count(each) for each in range(len(start))] for used, made, _ in reactions],
        lambda *counts: [rate * math.prod(counts[each] for each in used) for used, _, rate in reactions],
    )
    group = next(places(members) for name, members in block(text, "groups") if name == "A_P")
    [(mean, covariance)] = time_course(model, [100])
    show(f"mean of A_P, and the standard error of {SAMPLE_SIZE} replicates",
         mean[group].sum(), np.sqrt(covariance[np.ix_(group, group)].sum() / SAMPLE_SIZE), digits=5)


if __name__ == "__main__":
    main()
