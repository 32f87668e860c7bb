#!/bin/sh
# Circulation with unequal contacts (Wang, Qian and Qian). See docs/studies/circulation.md.
. "$(dirname "$0")/common.sh"
model=$examples/sis-contacts.ant
alive='I[1] + I[2] > 0'

# A stable node with a circular current and no spectral peak: simulation, the master equation and linear noise.
set -- "$model" --burn-in 15 --until 65 --every 0.25 --circulation 'I[1],I[2]' --correlation 5 --spectrum
run simulation "$@" -n 1e5 --keep 5 --given "$alive"
theory master "$@" --method master --given "$alive"
theory lna "$@"
report current simulation master lna

# The threshold, in a population large enough for it to be sharp.
set -- "$model" --set population=2000 --burn-in 60 --until 100 --every 1 --stationary
run threshold "$@" -n 200 --sweep lambda=0.3:1.2:10
theory threshold-lna "$@" --sweep lambda=0.3:1.2:91
report threshold threshold threshold-lna

# The intrinsic frequency and its ratio to the rate of relaxation, over the mean number of contacts and lambda.
theory map "$examples/studies/sis-mean-contacts.ant" --until 1 --every 1 --stationary \
    --sweep mean_contacts=1.01:1.99:50 --sweep lambda=0.4:4:73
report map map

# Ten groups. Any number will do, with --set K=...
set -- "$examples/sis-degrees.ant" --burn-in 15 --until 40 --every 0.25 --circulation 'I[1],I[2]' --correlation 3
run groups "$@" -n 2000 --keep 1
theory groups-lna "$@"
report groups groups groups-lna
