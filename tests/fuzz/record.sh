#!/bin/sh
# Stands in for tm-cat or tm-check, and saves each call in the folder CASES, as harness.c reads it.
# The real tools are in REAL.
tool=${0##*/} case=$CASES/$$ files=0

save() {
	files=$((files + 1))
	printf '\f' >>"$case.files"
	if unzip -tqq "$1" >/dev/null 2>&1; then
		unzip -Z1 "$1" | grep -Ev '^(\[|docProps)|theme' | while read -r name; do
			printf '\v%s\n' "$name" && unzip -p "$1" "$name"
		done
	else
		head -c 20000 -- "$1"
	fi >>"$case.files"
	echo $files
}

{
	echo "$tool"
	for word; do
		if [ -f "$word" ]; then save "$word"; else printf '%s\n' "$word"; fi
	done
} >"$case"
if [ $files -eq 0 ] && [ ! -t 0 ]; then
	cat >"$case.input"
	save "$case.input" >>"$case"
	exec <"$case.input"
fi
cat "$case.files" >>"$case"
rm -f "$case.files" "$case.input"
exec "$REAL/$tool" "$@"
