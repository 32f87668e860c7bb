#!/bin/sh
# Joins the shards, or names one that is missing, unfinished or of another experiment.
# Arguments: SHARDS, DIR, then those of `throng run`.
#SBATCH --job-name=throng-merge
# A merge of slices gains from more cores. One of whole points only copies.
#SBATCH --cpus-per-task=1
#SBATCH --mem=1G
#SBATCH --time=0:30:00
# A minute before the time limit, SIGTERM asks for a checkpoint.
#SBATCH --signal=B:TERM@60
set -eu

shards=$1
folder=$2
shift 2
# A shard that refused to start still holds what an earlier submission left there.
"${THRONG:-throng}" verify "$@" --shard "0/$shards" "$folder"/shards/*
exec "${THRONG:-throng}" merge "$folder"/shards/* --resume -o "$folder/merged"
