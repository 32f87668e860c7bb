"""Times the Python package for bench/run, and prints a line of seconds for each measurement."""
import tempfile
import time

import throng

model = throng.load("examples/sir-school.ant")


def call(number: int) -> float:
    """Returns the seconds of one call, at values that no other call has."""
    began = time.perf_counter()
    values = {"r": 0.00218 * (1 + number * 1e-5), "a": 0.44036 * (1 - number * 1e-5)}
    assert len(model.run(until=20, every=0.5, n=10_000, seed=number, threads=1, set=values).moments) == 123
    return time.perf_counter() - began


print("calls", *map(call, range(150)))
print("events", model.run(until=20, every=0.5, n=10_000, seed=1).info["events"])

with tempfile.TemporaryDirectory() as folder:
    model.run(until=20, every=0.5, n=8200, keep=8200, seed=1, output=folder)
    reads = []
    for _ in range(7):
        began = time.perf_counter()
        assert len(throng.open(folder).trajectories) > 1e6
        reads.append(time.perf_counter() - began)
    print("table", *reads)
