#!/bin/sh
# Fuzzes every reader and writer, and the input's options, through tm-cat and tm-check in one
# process.  It needs Clang, with libFuzzer and the address and undefined-behaviour sanitizers,
# and unzip.
#
#	[DATA=folder] [JOBS=2] [TESTS=tests/cmd/workbooks.sh] [BYTES=6000] [LIMIT=seconds] scripts/fuzz.sh RUNS OUT
#	scripts/fuzz.sh show OUT CASE
#
# Run it at the top of the source, after make.  The first cases are the calls that the tests make,
# and those of DATA/*/expected.tsv; they are kept in OUT/cases, with what the fuzzer adds.  It fails
# if a case crashed or hung, and leaves those in OUT/faults.  "show" runs one with its messages.
# TESTS narrows the first cases, BYTES is the length of the longest, and LIMIT ends a run early.
set -eu

if [ $# -lt 2 ] || [ ! -f GNUmakefile ]; then
	echo "usage, at the top of the source: fuzz.sh RUNS OUT | fuzz.sh show OUT CASE" >&2
	exit 2
fi
mkdir -p "$2/faults"
root=$PWD out=$(cd "$2" && pwd) jobs=${JOBS:-1}

build() {
	flags='-O1 -gline-tables-only -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'
	renamed='-D_Exit=fuzz_exit -Dexit=fuzz_exit -Dcalloc=fuzz_calloc -Drealloc=fuzz_realloc -Dfclose=fflush'
	"${MAKE:-make}" -s -j "$jobs" BUILD="$out/build" CC="${CC:-clang}" CPPFLAGS="$renamed -DUNSPECIALISED" \
		CFLAGS="$flags -fsanitize=fuzzer-no-link -fno-sanitize-coverage=stack-depth" "$out/build/fuzzer"
}

# tm-solve has tm-cat read its input, and with -n does no more.
record_cases() (
	REAL=${BIN:-$root/build/bin} CASES=$out/recorded
	export REAL CASES
	rm -rf "$CASES" "${out:?}/bin" && mkdir "$CASES" && cp -R "$REAL" "$out/bin"
	for tool in tm-cat tm-check; do
		cp tests/fuzz/record.sh "$out/bin/$tool" && chmod +x "$out/bin/$tool"
	done
	for test in ${TESTS:-tests/cmd/*.sh}; do
		case ${test##*/} in
		faults.sh | recipes.sh | roads.sh) ;;
		*) DATA='' sh tests/run.sh "$out" "$test" >>"$out/recording.log" 2>&1 || : ;;
		esac
	done
	for table in "${DATA:-/none}"/*/expected.tsv; do
		[ -f "$table" ] || continue
		tr '\t' '\n' <"$table" | sed -En 's/^tm-solve ([^|]*)$/tm-solve -n \1/p; /^tm-(cat|check) [^|]*$/p' |
			while read -r command; do
				(cd "${table%/*}" && PATH=$out/bin:$PATH sh -c "$command" </dev/null >/dev/null 2>&1) || :
			done
	done
	for book in tests/fixtures/*.xlsx; do
		{ printf 'tm-cat\n1\n\f' && cat "$book"; } >"$CASES/${book##*/}"
	done
	mv "$CASES" "$out/cases"
)

# The formats' keywords and headings.
list_words() {
	find common/stream common/import -name '*.c' -exec grep -oh '"[A-Za-z][A-Za-z0-9_]*"' {} + | sort -u
	printf '"%s"\n' '\x0c' 8:30 PM 2026-03-05T Inf 1,200 -1 1e11 4294967295 9223372036854775807 null '[]' '{}'
}

# fuzzer FOLDER ARGUMENT ...: the folder takes the files of each case.
fuzzer() (
	mkdir -p "$out/$1" && cd "$out/$1" && shift
	ASAN_OPTIONS=detect_leaks=0:malloc_context_size=2:quarantine_size_mb=32 "$out/build/fuzzer" "$@" </dev/null
)

build
if [ "$1" = show ]; then
	fuzzer work.1 -timeout=20 "$(cd "$(dirname "${3:?name a case}")" && pwd)/${3##*/}"
	exit
fi
[ -d "$out/cases" ] || record_cases
list_words >"$out/words"
rm -f "$out"/log.*
job=0
while [ $((job += 1)) -le "$jobs" ]; do
	fuzzer work.$job -runs=$(($1 / jobs)) -max_len="${BYTES:-6000}" -max_total_time="${LIMIT:-0}" \
		-timeout=20 -close_fd_mask=3 -print_final_stats=1 \
		-entropic_scale_per_exec_time=1 -dict="$out/words" -artifact_prefix="$out/faults/" "$out/cases" \
		2>"$out/log.$job" &
done
wait
awk '/number_of_executed_units/ { runs += $2 } /^SUMMARY|Test unit written/ { print; failed = 1 }
	END { print runs + 0 " runs"; exit failed || !runs }' "$out"/log.*
