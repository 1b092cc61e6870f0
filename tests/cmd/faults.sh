#!/bin/sh
# Signals, and a system that fails.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# Signals must reach the tools themselves, so here each case looks at the statuses.
PATH=$BIN:$PATH

cp "$FIXTURES/box.tsp" .
tm-gen -q -n 3000 >big.tsp
tm-gen -q -n 300 -C 50 >big.vrp
mkdir tmp
TMPDIR=$PWD/tmp
export TMPDIR

leaves_nothing() {
	same "$(ls tmp)" "" "left behind"
}

# Waits until the command has reported progress, so that no test depends on the machine's speed.
start_until_busy() {
	: >progress
	"$@" >out 2>progress &
	pid=$!
	until grep -q ': best' progress; do
		kill -0 $pid || fail "$* ended early"
		sleep 1
	done
}

signals_give_the_best_so_far() {
	for command in "INT tm-lkh -b big.tsp" "TERM tm-sisr -b big.vrp" "TERM tm-solve big.vrp" "USR1 tm-solve big.vrp"; do
		# shellcheck disable=SC2086 # several words
		start_until_busy ${command#* } -v -t 60
		kill -s "${command%% *}" $pid
		wait $pid || fail "$command: status $?"
		[ "$(figure solutions "${command##* }" out)" -ge 1 ] || fail "$command"
	done
	leaves_nothing
}

waiting_tools_outlast_one_interrupt() {
	mkfifo first second
	tm-lkh -q first >out &
	pid=$!
	{ kill -s INT $pid && cat box.tsp; } >first
	wait $pid && same "$(figure best out)" 200 || exit
	tm-lkh -q second >out &
	pid=$!
	{ kill -s INT $pid && sleep 1 && kill -s INT $pid && sleep 1; } >second
	! wait $pid && [ ! -s out ]
}

a_killed_stage_fails() {
	cp -R "$BIN" broken
	printf '#!/bin/sh\n"%s/tm-bound" "$@"\nkill -s KILL $$\n' "$BIN" >broken/tm-bound
	refuses 1 'tm-bound failed' broken/tm-solve box.tsp
	leaves_nothing
}

# The stage notes its process, and takes no notice of signals.
no_stage_outlives_tm_solve() {
	cp -R "$BIN" deaf
	printf '#!/bin/sh\ntrap "" USR1\necho $$ >stage\nexec sleep 60\n' >deaf/tm-lkh
	for ending in "HUP 1" "TERM 143"; do
		deaf/tm-solve box.tsp >out &
		pid=$!
		until [ -s stage ]; do
			kill -0 $pid || fail "it ended early"
			sleep 1
		done
		kill -s USR1 $pid && sleep 1 && kill -s USR1 $pid && kill -s "${ending% *}" $pid
		wait $pid
		same $? "${ending#* }" "status after ${ending% *}"
		! kill -0 "$(cat stage)" 2>/dev/null || fail "the stage lives"
		rm stage
	done
	leaves_nothing
}

# A limit on the size of files stands in for a full disk: first for the input, then for a search.
full_temporary_folder() {
	for input in big.tsp big.vrp; do
		refuses 1 'temporary file in .*tmp: .*TMPDIR' \
			sh -c 'ulimit -f 32 && exec "$@"' sh tm-solve -a 'tm-sweep -n 100' $input
		tail -n 1 refused.err | grep -q TMPDIR || fail "its last word blames standard output"
	done
	refuses 1 'cannot make a file in absent: .*TMPDIR' env TMPDIR=absent tm-solve box.tsp
	leaves_nothing
}

full_disk() {
	for command in tm-gen "tm-lkh box.tsp" "tm-plot box.tsp" "tm-stat box.tsp" "tm-solve box.tsp" "tm-dp -h"; do
		$command >/dev/full 2>err
		same $? 1 "$command"
		grep -q 'standard output' err || fail "$command: $(cat err)"
	done
}

closed_pipe() {
	{ tm-gen -q -n 100000 || echo failed >status; } | :
	(trap '' PIPE && tm-gen -q -n 100000 || echo failed >>status) | :
	same "$(grep -c failed status)" 2
}

limited() {
	sh -c 'ulimit -v 60000 && exec "$@"' sh "$@"
}

little_memory() {
	sed 's/N : 6/N : 4000000/' box.tsp | refuses 1 'end after 6' limited tm-stat || exit
	printf 'DIMENSION: 25000\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n' |
		refuses 1 'has 2 numbers' limited tm-stat || exit
	printf 'p tw 5000000 500000000\n' | refuses 1 'but 0 follow' limited tm-stat || exit
	tm-gen -q -n 400000 >huge.tsp
	refuses 1 'out of memory' limited tm-solve huge.tsp
	leaves_nothing
}

check "tm-solve: a killed stage is a failure" a_killed_stage_fails
check "tm-solve: no stage outlives it" no_stage_outlives_tm_solve
check "tm-solve: a full temporary folder is named" full_temporary_folder
check "faults: a signal gives the best so far" signals_give_the_best_so_far
check "faults: a waiting tool outlasts one interrupt, not two" waiting_tools_outlast_one_interrupt
check "faults: a closed pipe" closed_pipe
if [ -w /dev/full ]; then
	check "faults: a full disk" full_disk
else
	echo "skip faults: a full disk: no /dev/full"
fi
if core=$(taskset -pc $$ 2>/dev/null); then
	check "faults: a job pinned to one core starts one thread" \
		same "$(taskset -c "${core##*[!0-9]}" tm-stat -q -f cores box.tsp)" 1
else
	echo "skip faults: a job pinned to one core: no taskset"
fi
if limited tm-gen >/dev/null 2>&1; then
	check "faults: memory follows the data, and running out is a failure" little_memory
else
	echo "skip faults: running out of memory: this build cannot start under ulimit -v"
fi
