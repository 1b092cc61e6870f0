#!/bin/sh
# tm-solve: the best solution that the filters find in the time given.

usage() {
	cat <<-'END'
		usage: tm-solve [options] [file ...]
		Solve a TSP or CVRP, given as a TSPLIB file or a table, within a time limit.

		  -t seconds    time limit (10)
		  -s seed       seed for the random numbers (1)
		  -j threads    number of threads (all cores)
		  -m trucks     fleet limit; 0 lifts it
		  -C capacity   the trucks' capacity
		  -S scale      multiply distances by this before rounding
		  -d stop       the depot, by name or number (the first)
		  -f csv        write the solution for a spreadsheet
		  -w            start from the stream's best solution
		  -b            write only the solution
		  -k            write the whole stream too
		  -q            no summary
		  -v            show the pipelines and their summaries
		  -h, --help    show this help
		  --version     show the version
	END
}

# Messages may quote the user's text, which must not drive the terminal.
say() {
	printf 'tm-solve: %s\n' "$*" | tr '\001-\011\013-\037\177' '[?*]' >&2
}

misuse() {
	say "$1; see tm-solve -h for usage"
	exit 2
}

# The other tools lie beside this script, wherever links to it stand.
self=$0
while [ -h "$self" ]; do
	link=$(LC_ALL=C ls -ld -- "$self")
	case ${link#*"$self -> "} in
	/*) self=${link#*"$self -> "} ;;
	*) self=$(dirname -- "$self")/${link#*"$self -> "} ;;
	esac
done
bin=$(dirname -- "$self")

seconds=10 seed=1 threads='' form=best warm='' quiet='' verbose='' files=''
kept=0 # files and the options for tm-cat go round to the end of the arguments
while [ $# -gt "$kept" ]; do
	word=$1 && shift
	case $word in
	--) while [ $# -gt "$kept" ]; do
		case $1 in -?*) word=./$1 ;; *) word=$1 ;; esac
		shift && set -- "$@" "$word" && kept=$((kept + 1)) files=1
	done ;;
	--help | -h) usage && exit || exit 1 ;;
	--version) exec awk -v v="$("$bin/tm-cat" --version)" 'BEGIN { sub(/tm-cat/, "tm-solve", v); print v }' ;;
	-[wbkqvoO]?*) set -- "${word%"${word#??}"}" "-${word#??}" "$@" ;;
	-[tsjfmCSdceluVU]?*) set -- "${word%"${word#??}"}" "${word#??}" "$@" ;;
	-[tsjfmCSdceluVU])
		[ $# -gt "$kept" ] || misuse "$word needs a value"
		case $word in
		-t) seconds=$1 ;; -s) seed=$1 ;; -j) threads=$1 ;; -f) form=$1 ;;
		*) set -- "$@" "$word" "$1" && kept=$((kept + 2)) ;;
		esac
		shift ;;
	-[oO]) set -- "$@" "$word" && kept=$((kept + 1)) ;;
	-w) warm=-w ;;
	-b) form=best ;;
	-k) form=stream ;;
	-q) quiet=1 ;;
	-v) verbose=-v ;;
	-?*) misuse "unknown option $word" ;;
	*) set -- "$@" "$word" && kept=$((kept + 1)) files=1 ;;
	esac
done
case $form in
best | stream | csv | sheet | geojson | gpx | svg) ;;
*) misuse "-f takes csv, sheet, geojson, gpx or svg, not \"$form\"" ;;
esac
case $seed in '' | *[!0-9]* | ???????????????????*) misuse "-s takes a whole number of up to 18 digits" ;; esac
seed=${seed#"${seed%%[!0]*}"} seed=${seed:-0} # sh reads 08 as octal
case $threads in *[!0-9]* | 0*) misuse "-j takes a whole number from 1" ;; esac
"$bin/tm-stat" -T "$seconds" >/dev/null 2>&1 || [ $? -ne 2 ] || misuse "-t takes a positive number"

dir=${TMPDIR:-/tmp}/tm-solve.$$ child='' stopped=''
until (umask 077 && mkdir "$dir") 2>/dev/null; do
	[ -e "$dir" ] || { say "cannot make $dir; set TMPDIR to a writable folder" && exit 1; }
	dir=$dir+
done
trap 'rm -rf "$dir"' EXIT
trap '[ -z "$child" ] || kill -s KILL "$child" 2>/dev/null; exit 1' HUP QUIT PIPE

# The first signal has the running stage write what it has; the second ends everything.
on_signal() {
	[ -z "$stopped" ] || [ "$("$bin/tm-stat" -T 0.001 | tr -d .)" -lt "$stopped" ] || {
		kill -s KILL "$child" 2>/dev/null
		exit "$1"
	}
	stopped=$("$bin/tm-stat" -T 0.1 | tr -d .) # till then a repeat is only an echo
	[ -z "$child" ] || kill -s USR1 "$child" 2>/dev/null
}
trap 'on_signal 130' INT
trap 'on_signal 143' TERM

# Runs one filter, whose output becomes the stream.  Going through a file costs nothing, as a
# filter writes only when it is done, and unlike a pipe it lets sh see each one's status.
stage() {
	tool=$1 && shift
	{ "$bin/$tool" "$@" <&3 >"$dir/next" & } 3<&0
	child=$!
	while wait "$child"; status=$? && [ "$status" -gt 128 ] && kill -0 "$child" 2>/dev/null; do :; done
	child=''
	[ "$status" -eq 0 ] && mv -f "$dir/next" "$dir/stream" && return
	[ -z "$stopped" ] || [ "$status" -le 128 ] || [ ! -f "$dir/stream" ] || return 0
	[ "$status" -le 2 ] || say "$tool failed with status $status"
	exit $((status == 2 ? 2 : 1))
}

# Runs filters on the stream, each given as one word, under the shared deadline.
pipeline() {
	[ -z "$verbose" ] || say "$(printf '%s | ' "$@" | sed 's/ | $//; s/  */ /g')"
	seed=$((seed + 1000003)) # each round must search afresh
	for filter; do
		[ -z "$stopped" ] || ! solved || return 0
		case $filter in
		tm-merge*) shared='' ;;
		*) shared="-s $seed -D $deadline ${threads:+-j $threads}" ;;
		esac
		shared="$shared ${verbose:--q}"
		# shellcheck disable=SC2086 # our own words, to be split
		stage $filter $shared <"$dir/stream"
	done
}

solved() {
	grep -q -e '^TOUR_SECTION' -e '^Route #' "$dir/stream"
}

header() {
	sed -n -e '/^[A-Z_]*_SECTION$/q' -e "s/^$1 : //p" "$dir/stream"
}

deadline=$("$bin/tm-stat" -T "$seconds") || exit 1
[ -n "$files" ] || [ ! -t 0 ] || misuse "no input; name an instance file, or pipe one in: tm-gen | tm-solve"
stage tm-cat -q "$@"
nodes=$(header DIMENSION) cores=${threads:-$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)}

# Prints a formula in the nodes, the seconds and the threads as a whole number.
figure() {
	awk -v n="$nodes" -v t="$seconds" -v j="$cores" "BEGIN { printf \"%d\", ($1) }"
}

# Merging is worth little time on narrow graphs, and -a degree is the quickest.
merge_after() {
	pipeline "$1" tm-merge "tm-mindeg -a degree" "tm-dp -k -t $2"
}

if [ "$(header TYPE)" = TSP ] || [ "$(header TYPE)" = ATSP ]; then
	if [ "$(figure 't * j >= n * n / 5e6')" = 1 ]; then # time enough for a population
		merge_after "tm-eax $warm -t 96%" 95%
	elif [ "$(figure 'j > 1 && t >= n / 1000')" = 1 ]; then # or for runs that are worth merging
		merge_after "tm-lkh $warm -n $cores -t 30%" 5%
		merge_after "tm-lkh -w -n $cores -t 45%" 5%
		merge_after "tm-lkh -w -n $cores -t 90%" 70%
	else
		pipeline "tm-lkh $warm -n 1 -t $(figure 't > n / 1e5 ? 98 : 80')%"
	fi
elif [ "$(figure 't * j >= n ^ 3 / 6e5')" = 1 ]; then
	# With time to spare, cooling keeps ending in the same broad valley.  The best solution may lie
	# in a narrow one, but its routes turn up among samples of runs that stay hot.
	sampled="tm-sisr -e $(figure 'n < 64 ? n * n / 40 : 100')" few=$(figure 'j * int((j + 3) / j)')
	merge_after "$sampled $warm -n $(figure 'j * int((j + 9) / j)') -H 60 -L 15 -t 36%" 12%
	merge_after "$sampled -w -n $few -H 50 -L 15 -t 32%" 18%
	merge_after "$sampled -w -n $few -H 45 -L 12 -t 44%" 30%
	merge_after "tm-sisr -w -n $few -H 25 -t 70%" 95%
elif [ "$(figure 'n <= 2500 && t >= n / 100')" = 1 ]; then
	# Separate starts find the shape of the routes; runs from the best then differ in few places.
	merge_after "tm-sisr $warm -n $(figure 'j * (1 + int(15000 * t / n / n))') -t 40%" 10%
	merge_after "tm-sisr -w -n $((cores * 3)) -t 40%" 15%
	merge_after "tm-sisr -w -n $((cores * 3)) -t 75%" 95%
else
	pipeline "tm-sisr $warm -t 98%"
fi

mv "$dir/stream" "$dir/all" || exit 1
case $form in
svg) stage tm-plot -q <"$dir/all" ;;
*) stage tm-cat -q -f "$form" <"$dir/all" ;;
esac
cat "$dir/stream" || {
	[ $? -gt 128 ] || say "standard output: the output is incomplete" # a closed pipe needs no word
	exit 1
}
[ -z "$quiet" ] || exit 0
[ "$form" = best ] || stage tm-cat -q -f best <"$dir/all"
say "$(awk -v late="$("$bin/tm-stat" -T "$seconds")" -v deadline="$deadline" '
	/^(COMMENT : Length =|Cost) / { cost = $NF }
	/^(COMMENT : )?Status / {
		status = $NF == "optimal" ? "optimal on the merged graph" : $NF
		printf "%s, %s, %.2f s", cost, status, late - deadline
		exit
	}' "$dir/stream")"
