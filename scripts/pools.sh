#!/bin/sh
# Times tm-merge | tm-mindeg | tm-dp on the reference pools, on one thread.
#
#	[PYTHON=path] scripts/pools.sh narrow|wide|classic|hgs DATA OUT [tm-dp option ...]
#
# With PYTHON, which must have SciPy, the integer programs in DATA/reference
# run on the same pools.  Their results are kept in OUT and not made again.
set -eu

[ $# -ge 3 ] || {
	echo "usage: pools.sh narrow|wide|classic|hgs DATA OUT [tm-dp option ...]" >&2
	exit 2
}
kind=$1 data=$2 out=$3/pools
shift 3
PATH=${BIN:-$(cd "$(dirname "$0")/../build/bin" && pwd)}:$PATH

case $kind in
narrow | wide) folder=$data/tsplib suffix=tsp program=union_optimum.py ;;
*) folder=$data/cvrplib suffix=vrp program=route_optimum.py ;;
esac

cpu() {
	awk -F '[ms ]+' 'NR == 2 { printf "%.2f", 60 * ($1 + $3) + $2 + $4 }' "$1"
}

# The peer gets 90 s of CPU time.
peer() {
	[ -f "$run.peer" ] && return
	(
		sh -c 'ulimit -t 90 && exec "$@"' sh "$PYTHON" -B "$data/reference/$program" \
			"$instance" "$pool" >"$run.part" 2>"$run.peer-log" || echo - >"$run.part"
		times >"$run.peer-times"
	)
	mv "$run.part" "$run.peer"
}

mkdir -p "$out"
printf 'pool\twidth\tinput\tknown\tcost\tstatus\tcpu\tpeer\tpeer cpu\n'
for pool in "$data"/pools/*."$kind"; do
	name=${pool##*/}
	instance=$folder/${name%.*}.$suffix run=$out/$name
	[ -z "${PYTHON:-}" ] || peer
	(
		tm-merge -q "$instance" "$pool" | tm-mindeg -q -j 1 | tm-dp -k -j 1 "$@" >"$run.tm"
		times >"$run.times"
	) 2>"$run.log"
	row=$(tm-stat -q "$run.tm")
	echo "$row" | awk -F '\t' -v name="$name" '
		NR == FNR { if ($1 == name) known = $4 "\t" $5; next }
		FNR == 2 { printf "%s\t%s\t%s\t%s\t", name, $6, known, $7 }' "$data/pools/expected.tsv" -
	if grep -q 'Status.* optimal' "$run.tm"; then status=optimal; else status=feasible; fi
	printf '%s\t%s' "$status" "$(cpu "$run.times")"
	[ ! -f "$run.peer" ] || printf '\t%s\t%s' "$(cat "$run.peer")" "$(cpu "$run.peer-times")"
	echo
done >"$out/$kind.tsv"
awk -F '\t' '
	{ print }
	$8 ~ /[0-9]/ { ours += $7; theirs += $9; count++ }
	END {
		if (ours) printf "on the %d that the peer finished: %.2f s against %.1f s, %.0f times less\n",
			count, ours, theirs, theirs / ours
	}' "$out/$kind.tsv"
