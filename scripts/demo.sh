#!/bin/sh
# Solves a generated TSP and CVRP through the pipes, and shows what merging gained.
set -eu

show() {
	printf '\n$ %s\n' "$1"
	stream=$(sh -c "$1 -k")
	echo "$stream" | awk '
		/^(COMMENT : Length =|Cost) / { if (count++ && (!best || last < best)) best = last; last = $NF }
		END {
			printf "The best of %d solutions cost %d; merged, they give %d: %.2f%% less.\n",
				count - 1, best, last, 100 * (best - last) / best
		}'
}

show 'tm-gen -n 2000 | tm-lkh -n 10 -r 1 | tm-merge | tm-mindeg | tm-dp'
show 'tm-gen -n 50 -C 30 | tm-savings -n 5 | tm-sweep -n 9 | tm-merge | tm-mindeg | tm-dp'
