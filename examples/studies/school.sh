#!/bin/sh
# Influenza in a school (Chen and Bokka). See docs/studies/school.md.
. "$(dirname "$0")/common.sh"
model=$examples/sir-school.ant

# One index case: exact simulation beside the linear noise approximation, which is the paper's method.
set -- "$model" --until 20 --every 0.25 --histogram --quantiles 0.05,0.5,0.95
run simulation "$@" -n 1e6 --keep 20 --passage 'I == 0' --passage 'R >= 100'
theory lna "$@"
report outbreak simulation lna

# The outbreaks that take off, followed to their end.
run major "$model" --until 60 --every 0.5 -n 1e5 --given 'R >= 100' --histogram --keep 20
report major major

# The gap closes as more of the 763 start infected.
set -- "$model" --until 20 --every 0.25 --points "$examples/studies/index-cases.csv"
run cases "$@" -n 2e5 --passage 'R >= 100'
theory cases-lna "$@"
report cases cases cases-lna
