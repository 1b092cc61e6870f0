#!/bin/sh
# The makefiles in scripts/.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

mkdir data
tm-gen -q -n 120 >data/a.tsp
tm-gen -q -n 16 -C 20 >data/b.vrp
cp "$FIXTURES/box.tsp" data
printf 'box\t160\n' >data/optima.tsv

experiment() {
	"${MAKE:-make}" -f "$ROOT/scripts/experiment.mk" BIN="$BIN" DATA=data "$@"
}

# The stages of instance a that a run makes.
remade() {
	experiment "$@" 2>/dev/null | sed -n 's|.*mv -f [^ ]* [a-z]*/a\.||p' | grep -v stat | sort | tr '\n' ' '
}

table() {
	experiment -s OUT=table >/dev/null || exit
	same "$(grep '^box' table/results.tsv | cut -f 1-3,9-12 | tr '\t' ' ')" "box 6 12 200 optimal 160 25.0000"
	same "$(grep '^a' table/results.tsv | cut -f 6,9,12 | tr '\t' ' ')" \
		"$(figure width table/a.td) $(figure best data/a.tsp table/a.sol) -"
	grep -q '</svg>' table/b.svg
}

parallel_make() {
	experiment -s OUT=one && experiment -s -j 6 OUT=many || exit
	same_results one many
}

settings() {
	experiment -s OUT=set || exit
	same "$(remade OUT=set)" ""
	same "$(remade OUT=set SOLVE='tm-dp -W 9')" "sol svg "
	same "$(remade OUT=set SEEDS='1 2 4')" "4.pool merged sol svg td "
	same "$(remade OUT=set SEEDS='1 2')" "merged sol svg td "
	same "$(remade OUT=set SEEDS='1 2' TSP_GENERATOR="tm-lkh -r 1 | tm-lkh -n '1' -r 1")" \
		"1.pool 2.pool merged sol svg td "
}

# The stage writes half of its output and then kills make, which so cannot clean up.
resumes() {
	cat >flaky <<-'END'
		[ -f victim ] || exec tm-mindeg "$@"
		tm-mindeg "$@" | head -n 50
		kill -s KILL "$(cat victim)" $$
	END
	sh -c 'echo $$ >victim && exec "$@"' sh "${MAKE:-make}" -f "$ROOT/scripts/experiment.mk" \
		BIN="$BIN" DATA=data OUT=cut DECOMPOSE='sh flaky' && fail "make survived"
	rm victim
	[ -s cut/a.td.part ] || fail "nothing was half written"
	same "$(remade OUT=cut DECOMPOSE='sh flaky')" "sol svg td "
	experiment -s OUT=whole && same_results cut whole
}

missing_seeds() {
	experiment -s OUT=lost seed-1 seed-3 || exit
	same "$(experiment -s OUT=lost missing)" 2
}

# Two rows of each table are enough to check the rule for the cuts, and the join.
thesis() {
	"${MAKE:-make}" -s -f "$ROOT/scripts/thesis.mk" BIN="$BIN" DATA="$DATA" TOURS=berlin52 \
		CUT=A-n32-k5_13_c WHOLE=A-n32-k5 || exit
	same "$(sed 1d thesis/tsp-dp.tsv | cut -f 1,4,6,7 | tr '\t' ' ')" "berlin52 7542 optimal 7542"
	same "$(sed 1d thesis/cvrp-dp.tsv | cut -f 1,2,13 | tr '\t\n' '  ')" "A-n32-k5(c) 13 444 A-n32-k5 32 832 "
	# The published capacity is 100, and node 3 asks for 21.
	same "$(grep -c -e '^CAPACITY : 10$' -e '^3 2$' thesis/instances/A-n32-k5_13_c.vrp)" 2
}

check "recipes: the table has the costs, gaps and widths" table
check "recipes: make -j gives the same files" parallel_make
check "recipes: a changed setting remakes what it affects" settings
check "recipes: a killed run resumes" resumes
check "recipes: seeds that are still to run are listed" missing_seeds
check_data "recipes: the thesis's tables" thesis
