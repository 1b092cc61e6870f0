#!/bin/sh
# Streams that version 1.0 wrote open whole.  figures.tsv and named.csv are what it said of them.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

old=$ROOT/tests/released

row() {
	must tm-stat -q "$@" | sed 1d | cut -f 1-8
}

opens_whole() {
	same "$(row "$old/$1" 2>said)" "$2"
	same "$(cat said)" "" "warnings"
	same "$(must tm-cat -q "$old/$1" | row)" "$2" "once rewritten"
	same "$(must tm-dp -q -x -k "$old/$1" | figure best)" "$(echo "$2" | cut -f 7)" "solved again"
}

names_survive() {
	must tm-cat -q -f csv "$old/named.tm" | cmp - "$old/named.csv"
}

while IFS='	' read -r file figures; do
	check "released: $file opens whole" opens_whole "$file" "$figures" </dev/null
done <"$old/figures.tsv"
check "released: names, decimal loads and the scale survive" names_survive
