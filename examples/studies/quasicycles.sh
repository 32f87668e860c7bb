#!/bin/sh
# Quasicycles in a closed endemic (Ghose and Adhikari). See docs/studies/quasicycles.md.
. "$(dirname "$0")/common.sh"
model=$examples/sirs.ant

# The rate equations settle after a push, while each path goes on cycling.
set -- "$model" --record S,I --set S=600 --until 150 --every 0.25
run ensemble "$@" -n 1000 --keep 5 --given 'I > 0'
theory rate-equations "$@" --method ode
report decay ensemble rate-equations

# Spectra, autocorrelations and variances of the surviving runs.
set -- "$model" --record S,I --burn-in 50 --until 550 --every 0.5 --spectrum --correlation 60 --histogram
run simulation "$@" -n 2e4 --keep 1 --given 'I > 0'
theory lna "$@"
report spectra simulation lna

# Two nodes with no peak, and a spiral with a peak but no visible cycle.
set -- "$model" --record S,I --points "$examples/studies/regimes.csv" \
    --burn-in 10 --until 60 --every 0.05 --spectrum --correlation 6
run regimes "$@" -n 5000 --keep 1 --given 'I > 0'
theory regimes-lna "$@"
report regimes regimes regimes-lna

# Where there are cycles. Theory's peaks do not depend on the samples, so a few will do.
set -- "$model" --record S,I --until 8 --every 1 --spectrum
theory map "$@" --sweep beta=0.00102:0.1:90:log --sweep alpha=0.02:50:90:log
report map map

# Stochastic coherence: the ratio and Q against the population's size, then the regularity of crossings.
theory quality "$@" --sweep Omega=600:2000:701
report quality quality
set -- "$model" --record S,I --set beta=0.002 --burn-in 50 --until 550 --every 1 --crossings
run coherence "$@" -n 1e4 --given 'I > 0' --sweep Omega=900,1000,1100,1200,1400,1600,2000
theory coherence-lna "$@" --sweep Omega=900:2000:45
report coherence coherence coherence-lna

# The gap to the approximation closes as the population grows with beta * Omega fixed.
set -- "$model" --record S,I --points "$examples/studies/sizes.csv" --burn-in 50 --until 350 --every 1 --spectrum
run sizes "$@" -n 2000 --given 'I > 0'
theory sizes-lna "$@"
report sizes sizes sizes-lna
