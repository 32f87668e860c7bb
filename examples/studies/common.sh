# Shared by the studies. Each writes under results/studies/NAME, or under the folder given as its argument.
set -eu
examples=$(dirname "$0")/..
examples=${examples%/studies/..}
out=${1:-results/studies/$(basename "$0" .sh)}
mkdir -p "$out"

# run NAME MODEL FLAG... and theory NAME MODEL FLAG... write the result folder NAME, and its summary to NAME.txt.
run() { compute run "$@" --seed 1; }
theory() { compute theory "$@"; }

compute() {
    command=$1 name=$2
    shift 2
    echo "== $command: $name" >&2
    "$examples/../throng" "$command" "$@" -o "$out/$name" --overwrite >"$out/$name.txt"
}

# report PAGE NAME... overlays result folders on PAGE.html, and prints its path.
report() {
    page=$1
    shift
    for name; do
        shift
        set -- "$@" "$out/$name"
    done
    "$examples/../throng" report "$@" -o "$out/$page.html"
}
