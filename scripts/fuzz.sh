#!/bin/sh
# Fuzzes the readers through tm-cat, with AFL++ and the address and undefined-behaviour sanitizers.
#
#	[OPTIONS="-V 40 -o"] scripts/fuzz.sh SECONDS OUT [seed file ...]
#
# OPTIONS go to tm-cat; those that it has by default let tables with demands and times through.
# Run it in the source tree.  It fails if an input crashed or hung; they are left in OUT/default.
set -eu

[ $# -ge 2 ] || {
	echo "usage: fuzz.sh SECONDS OUT [seed file ...]" >&2
	exit 2
}
seconds=$1 out=$2
shift 2
bin=$out/build/bin

AFL_QUIET=1 make -s BUILD="$out/build" CC=afl-clang-fast \
	CFLAGS="-O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all" \
	"$bin/tm-cat" "$bin/tm-lkh" "$bin/tm-merge" "$bin/tm-mindeg" "$bin/tm-savings"
mkdir -p "$out/seeds"
cp -f tests/fixtures/* "$@" "$out/seeds"
"$bin/tm-lkh" -q -n 1 tests/fixtures/box.tsp | "$bin/tm-merge" -q | "$bin/tm-mindeg" -q >"$out/seeds/tours"
"$bin/tm-cat" -q -C 2 tests/fixtures/stops.csv | "$bin/tm-savings" -q >"$out/seeds/routes"

# The formats' words, as a dictionary.
grep -oh '"[A-Z][A-Z0-9_]*"' common/io/*.c common/io/*/*.c | sort -u >"$out/words"
grep -oh '"[A-Za-z_]\{2,\}"' common/io/table/*.c | sort -u >>"$out/words"
printf '"%s"\n' latitude longitude demand earliest latest window service from to distance Total \
	km min 8:30 PM 2026-03-05T Inf 1,200 POINT durations wpt rtept Placemark CDATA >>"$out/words"
# shellcheck disable=SC2086 # the options are words
AFL_NO_UI=1 AFL_NO_AFFINITY=1 AFL_SKIP_CPUFREQ=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 \
	afl-fuzz -V "$seconds" -t 5000 -i "$out/seeds" -x "$out/words" -o "$out" -- \
	"$bin/tm-cat" ${OPTIONS--C 10 -U km -V 40} >"$out/log"
grep -E '^(run_time|execs_done|saved_crashes|saved_hangs)' "$out/default/fuzzer_stats"
[ -z "$(find "$out/default/crashes" "$out/default/hangs" -name 'id*')" ]
