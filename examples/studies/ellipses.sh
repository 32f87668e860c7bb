#!/bin/sh
# SIS with births and deaths (Geritz). See docs/studies/ellipses.md.
. "$(dirname "$0")/common.sh"

set -- "$examples/sis-open.ant" --sweep Omega=20,100,1000 --burn-in 25 --until 50 --every 0.1 --correlation 12
theory lna "$@"

# The squared distance from the fixed point Omega * (2.5, 1.25), in the metric of the covariance that theory gives,
# Omega * [42.5, -2.5; -2.5, 25]. A normal distribution has a share p of its mass within -2 ln(1 - p).
x='(S - 2.5 * Omega)' y='(I - 1.25 * Omega)'
distance="(25 * $x^2 + 5 * $x * $y + 42.5 * $y^2) / (1056.25 * Omega)"
for percent in 50 95 99; do
    set -- "$@" --observe "inside$percent=$distance <= -2 * ln(1 - $percent / 100)"
done

# Once the infection is gone, S grows without bound.
set -- "$@" --stop-when 'I == 0' --given 'I > 0' --keep 100
run exact "$@" -n 5000
run langevin "$@" -n 5000 --method langevin --step 0.02
report ellipses langevin lna exact
