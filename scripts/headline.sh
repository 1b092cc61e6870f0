#!/bin/sh
# Runs the headline races, and prints the table of the README and of tourmerge-bench(7).
#
#	[PEER=command ...] [JOBS=1] [ROWS=pattern] scripts/headline.sh DATA COLLECTION OUT
#
# JOBS races run at a time; give each a core.  ROWS picks rows by their labels.  The variables of
# race.sh hold too, and each race's own table is kept in OUT.
set -eu

[ $# -eq 3 ] || {
	echo "usage: headline.sh DATA COLLECTION OUT; see tourmerge-bench(7)" >&2
	exit 2
}
data=$1 collection=$2 out=$3 here=$(dirname "$0")

# A label, the race, the peer's variable, its column and its name, and the instances in COLLECTION.
# No tuning has seen these, and none may: choose others if that changes.
rows() {
	grep -E -e "^(${ROWS:-})" <<-END
		tours|tsp|LKH|lkh-popmusic|LKH|CVRP/X-n979-k58.vrp CVRP/XXL/Leuven2.vrp CVRP/XXL/Antwerp1.vrp
		large tours|kicks-1|LINKERN|linkern|linkern|CVRP/XXL/Ghent1.vrp CVRP/XXL/Brussels1.vrp CVRP/XXL/Flanders1.vrp
		equal trucks|cvrp|AILS|ails|AILS-II|CVRP/X-n209-k16.vrp CVRP/X-n289-k60.vrp CVRP/X-n367-k17.vrp CVRP/X-n480-k70.vrp
		large cities|districts|FILO2|filo2|FILO2|CVRP/XXL/Leuven2.vrp CVRP/XXL/Antwerp1.vrp
		time windows|ortec|HGSTW|hgstw|HGS-VRPTW|ORTEC/*-00c5356f-*.txt ORTEC/*-01829532-*.txt ORTEC/*-1a452a2c-*.txt
		mixed fleets|hfvrp|PYVRP|pyvrp|PyVRP|HFVRP/X223-HVRP.vrp HFVRP/X261-HD.vrp HFVRP/X303-FSMFD.vrp HFVRP/X344-FSMD.vrp
		several depots|mdvrptw|PYVRP|pyvrp|PyVRP|MDVRPTW/PR18A.vrp
		several trips|mtvrptwr|PYVRP|pyvrp|PyVRP|MTVRPTWR/R209R0.5.vrp MTVRPTWR/RC206R0.25.vrp MTVRPTWR/C2_2_08R0.5.vrp
		backhauls|vrpb|PYVRP|pyvrp|PyVRP|VRPB/X-n573-66-k25.vrp
		prizes|pcvrptw|PYVRP|pyvrp|PyVRP|PCVRPTW/RC1_10_5.vrp
		split orders|split|ALKAID|alkaid|Alkaid|
		other places|groups|PYVRP|pyvrp|PyVRP|
	END
}

# Runs what is still missing of the row that was read, and prints the race's table.
race() (
	unset MORE
	export FILES='' TERRAIN=''
	FILES=$(printf '%s\n' "$files" | sed "s|[^ ][^ ]*|$collection/&|g")
	case $name in tsp | kicks-*) TERRAIN=points ;; esac
	[ -n "$files" ] && SOLVERS=tm-solve || SOLVERS=tm-tables

	# linkern and FILO2 set the pace, and so take part by themselves.
	case $column in linkern | filo2) ;; *) eval "SOLVERS=\$SOLVERS\${$variable:+ $column}" ;; esac
	SOLVERS=$SOLVERS sh "$here/race.sh" "$name" "$data" "$out" </dev/null
)

# The mean gap, and in brackets those of the best seed and the worst.
put_row() {
	awk -v label="$label" -v column="$column" -v peer="$peer" '
		function cell(i) {
			if (!i) return "-"
			if (mean[i] == "-") return "failed"
			return sprintf("%.2f", mean[i]) (mean[i] ~ /\*/ ? "*" : "") \
				(low[i] ~ /[0-9]/ ? sprintf(" (%.2f to %.2f)", low[i], high[i]) : "")
		}
		function keep(row,    i) { for (i = 1; i <= width; i++) row[i] = $(NF - width + i) }
		$1 == "name" {
			for (width = 0; width < NF - 1;) {
				solver = $(++width + 1)
				if (solver == "tm-solve" || solver == "tm-tables") ours = width
				if (solver == column) theirs = width
			}
		}
		/^mean, all/ { keep(mean); count = substr($3, 2) + 0 }
		/^best seed/ { keep(low) }
		/^worst seed/ { keep(high) }
		END { printf "%-15s %3d   %-21s %-21s %s\n", label, count, cell(ours), cell(theirs), peer }' "$out/$name.txt"
}

stop() {
	echo "headline.sh: $1; see tourmerge-bench(7)" >&2
	exit 1
}

rows >/dev/null || stop "ROWS matches no label of the table"
[ -d "$data/reference" ] || stop "DATA lacks the folder reference"
[ -d "$collection/CVRP" ] || stop "COLLECTION lacks the folder CVRP"
if [ -n "${PLAN:-}" ]; then
	rows | while IFS='|' read -r label name variable column peer files; do race; done
	exit
fi

mkdir -p "$out"
jobs=${JOBS:-1}
while [ "$jobs" -gt 1 ] && jobs=$((jobs - 1)); do
	rows | while IFS='|' read -r label name variable column peer files; do race >/dev/null; done &
done
rows | while IFS='|' read -r label name variable column peer files; do race >/dev/null; done
wait

printf '%19s   %-21s %s\n' instances tm-solve peer
rows | while IFS='|' read -r label name variable column peer files; do
	race >"$out/$name.txt"
	put_row
done
