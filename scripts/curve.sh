#!/bin/sh
# Draws the gap against time, for us and the peers, as SVG.
#
#	[VARIABLE=value ...] [SHARES='0.01 0.1 1'] scripts/curve.sh RACE DATA OUT >gap.svg
#
# It runs race.sh at each share of the race's time, with that script's variables, and keeps the
# runs in OUT.  Those that are there already are not made again.
set -eu

[ $# -eq 3 ] || {
	echo "usage: curve.sh RACE DATA OUT >gap.svg, with a RACE of race.sh" >&2
	exit 2
}
race=$1 data=$2 out=$3 here=$(dirname "$0")

set --
for share in ${SHARES:-0.01 0.03 0.1 0.3 1}; do
	[ "$share" != 1 ] || share=''
	table=$(SHARE=$share sh "$here/race.sh" "$race" "$data" "$out")
	[ -z "${PLAN:-}" ] || echo "$table"
	set -- "$@" "$out/$race${share:+-x$share}${THREADS:+-j$THREADS}/runs.tsv"
done
[ -n "${PLAN:-}" ] || awk -v race="$race" -f "$here/curve.awk" "$@"
