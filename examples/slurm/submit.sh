#!/bin/sh
# Runs one experiment as a Slurm array, and merges the shards once all have finished.
#
#   examples/slurm/submit.sh SHARDS DIR MODEL --until T --seed S [FLAGS of throng run]
#
# The result is DIR/merged. After a time limit or a failure, repeat the command: each shard goes on from its checkpoint.
# Repeat it with a larger -n to extend the result. Any other change needs another DIR.
# THRONG names the launcher if it is not on the PATH. Resources are set in the two .sbatch files.
set -eu

if [ $# -lt 3 ] || ! [ "$1" -ge 1 ] 2>/dev/null; then
    echo "Usage: $0 SHARDS DIR MODEL --until T --seed S [FLAGS of throng run]" >&2
    exit 2
fi
shards=$1
folder=$2
shift 2
here=$(dirname "$0")
export THRONG="${THRONG:-throng}"

# A mistake is found here, not after hours in the queue.
"$THRONG" check "$@" --shard "0/$shards" --resume >/dev/null
"$THRONG" verify "$@" --shard "0/$shards" --resume "$folder"/shards/* "$folder/merged" >/dev/null

mkdir -p "$folder/logs"
array=$(sbatch --parsable --array="0-$((shards - 1))" --output="$folder/logs/shard-%a.log" \
    "$here/shard.sbatch" "$folder" "$@")
array=${array%%;*}
merge=$(sbatch --parsable --dependency="afterany:$array" --output="$folder/logs/merge.log" \
    "$here/merge.sbatch" "$shards" "$folder" "$@")
echo "Submitted the array $array and the merge ${merge%%;*}. The result will be $folder/merged."
