#!/bin/sh
# Runs the tests under gcov, and lists the files by the lines that no test reached.
#
#	[GCOV=command] scripts/coverage.sh [variable for make ...]
#
# Run it at the top of the source.  It leaves each file, with its lines' counts, in
# build/coverage/lines, where ##### marks one that was never reached.
set -eu

build=build/coverage
[ -f GNUmakefile ] || { echo "coverage.sh: run it at the top of the source" >&2 && exit 2; }
rm -rf $build/lines && mkdir -p $build/lines
find $build -name '*.gcda' -exec rm {} +

# _Exit would lose the counts of every run that ends in an error.
status=0
"${MAKE:-make}" -s check BUILD=$build CFLAGS='-O1 --coverage -D_Exit=exit' "$@" >$build/check.log || status=1
tail -n 1 $build/check.log

find cmd common -name '*.c' | while read -r file; do
	lines=$build/lines/$(echo "$file" | tr / -)
	${GCOV:-gcov} -t -o "$build/${file%/*}" "$file" >"$lines" 2>>$build/check.log
	awk -F : -v file="$file" '
		$3 == "Source" { own = $4 == file }
		own && $1 !~ /-$/ { lines++; missed += $1 ~ /#/ }
		END { print missed + 0, lines + 0, file }' "$lines"
done | sort -rn | awk '
	$1 { printf "%5d of %4d lines not reached in %s\n", $1, $2, $3 }
	{ missed += $1; lines += $2 }
	END { printf "%.1f%% of %d lines reached\n", lines ? 100 - 100 * missed / lines : 0, lines }'
exit $status
