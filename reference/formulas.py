"""Prints the stored numbers that follow from one line each."""

import math

from scipy import optimize, stats

from printing import show

FUNCTIONS = {
    "sec(1)": 1 / math.cos(1),
    "csc(1)": 1 / math.sin(1),
    "coth(1)": 1 / math.tanh(1),
    "arcsec(2)": math.acos(1 / 2),
    "arccot(2)": math.atan(1 / 2),
    "arcsinh(-1e9)": math.asinh(-1e9),
    "arccosh(2)": math.acosh(2),
    "arctanh(0.5)": math.atanh(0.5),
    "arccsch(2)": math.asinh(1 / 2),
}


def main() -> None:
    show("final size when each case infects two", optimize.brentq(lambda z: 1 - math.exp(-2 * z) - z, 0.1, 1))
    show("mean left of 3 after a blocked leak", sum((3 - k) * stats.poisson.pmf(k, 1) for k in range(3)))
    show("chi-square quantiles 0.5, 0.95 and 0.99, two degrees of freedom", stats.chi2.ppf([0.5, 0.95, 0.99], 2))
    for name, value in FUNCTIONS.items():
        show(name, value, digits=17)


if __name__ == "__main__":
    main()
