#!/bin/sh
# One task of the array. Arguments: DIR, then those of `throng run`.
#SBATCH --job-name=throng-shard
#SBATCH --cpus-per-task=1
#SBATCH --mem=1G
#SBATCH --time=1:00:00
# A minute before the time limit, SIGTERM asks for a checkpoint.
#SBATCH --signal=B:TERM@60
set -eu

folder=$1
shift
# exec lets the signal reach Throng.
exec "${THRONG:-throng}" run "$@" --shard auto --resume -o "$folder/shards/$SLURM_ARRAY_TASK_ID"
