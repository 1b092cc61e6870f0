#!/bin/sh
# Runs unit tests and pipeline tests, which print a line a case: "ok", "FAIL" or "skip", and a name.
#
#	[DATA=folder] sh tests/run.sh BUILD test ...

ROOT=$(cd "$(dirname "$0")/.." && pwd)
BIN=$(cd "$1/bin" && pwd) || exit 1
DATA=$(cd "${DATA:-/no data}" 2>/dev/null && pwd)
PATH=$BIN:$PATH
export ROOT BIN DATA PATH
unset MAKEFLAGS MFLAGS MAKELEVEL
scratch=$(cd "$1" && pwd)/check.$$
shift
mkdir "$scratch" || exit 1
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' INT TERM

for test; do
	case $test in
	/*) ;;
	*) test=$PWD/$test ;;
	esac
	mkdir "$scratch/work"
	case $test in
	*.sh) (cd "$scratch/work" && ${TEST_SHELL:-sh} "$test") ;;
	*) "$test" ;;
	esac </dev/null || echo "FAIL ${test#"$ROOT"/} ended with status $?"
	rm -rf "$scratch/work"
done | awk '
	{ print; count[$1]++ }
	END {
		if (count["skip"]) print count["skip"] " skipped"
		print count["ok"] + 0 " passed, " count["FAIL"] + 0 " failed"
		exit count["FAIL"] || !count["ok"]
	}'
