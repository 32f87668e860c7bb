#!/bin/sh
# Joins the shards, or names one that is missing or unfinished. Argument: DIR.
#SBATCH --job-name=throng-merge
#SBATCH --cpus-per-task=1
#SBATCH --mem=1G
#SBATCH --time=0:30:00
set -eu

exec "${THRONG:-throng}" merge "$1"/shards/* --overwrite -o "$1/merged"
