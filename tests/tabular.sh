# shellcheck shell=sh
# What the tests of tables share: cases of one line each, and what tm-cat makes of them.

# Each case is on one line, with ~ for its line ends.  A ^ begins another file: u.csv, then v.csv.
table() {
	rm -f [tuv].csv
	printf '%s\n' "$1" | tr '~' '\n' | awk '{
		parts = split($0, part, "^")
		for (i = 1; i <= parts || i == 1; i++) {
			file += i > 1
			print part[i] >(substr("tuv", file + 1, 1) ".csv")
		}
	}'
}

# The rows of a section of the stream on standard input, without their numbers, on one line.
section() {
	awk -v name="$1_SECTION" '
		/^[A-Z]/ { on = $1 == name; next }
		on { if (name !~ /WEIGHT|DEPOT/) sub(/^[0-9]+ /, ""); printf "%s%s", n++ ? "/" : "", $0 }'
}

# gives SECTION WANTED: each line of input has options, a #, and a file that must give those rows.
gives() {
	while IFS='#' read -r options file; do
		table "$file"
		# shellcheck disable=SC2086 # the options are words
		tm-cat -q $options [tuv].csv >out || fail "$file"
		same "$(section "$1" <out)" "$2" "$file"
	done
}

# Each line has a pattern for the message, options and a file.
refused() {
	while IFS='#' read -r message options file; do
		table "$file"
		# shellcheck disable=SC2086
		refuses 1 "$message" tm-cat $options [tuv].csv
	done
}

# As refused().  The argument is a pattern for the kind of message.
warned() {
	while IFS='#' read -r message options file; do
		table "$file"
		# shellcheck disable=SC2086
		tm-cat -q $options [tuv].csv >out 2>err || fail "$file: $(cat err)"
		grep -Eq "$1: .*$message" err || fail "$file: $(cat err)"
	done
}
