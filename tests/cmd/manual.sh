#!/bin/sh
# The README and the man pages say what the tools do.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

RECIPES=$ROOT/scripts
MAKEFLAGS=BIN=$BIN
export RECIPES MAKEFLAGS

# An example opens with "$ ", and goes on after a final | or \, or to the END of a here-document.
# The lines below it, if any, are its output.  This turns a page's examples into a script.
examples() {
	awk '
		function finish() {
			if (open) print "} >output"
			if (wanted != "") printf "diff - output <<\\WANTED\n%sWANTED\n", wanted
			open = 0
			wanted = ""
		}
		FILENAME ~ /README/ { sub(/^    /, "") }
		FILENAME !~ /README/ { gsub(/\\e/, "\001"); gsub(/\001/, "\\") }
		here { print; here = $0 != "END"; next }
		more { print; more = /[|\\]$/; next }
		/^\$ / { finish(); open = 1; print "{"; print substr($0, 3); here = /<<END/; more = /[|\\]$/; next }
		/^(\.Ed)?$/ { finish() }
		open { wanted = wanted $0 "\n" }
		END { finish() }' "$1"
}

examples_run() {
	mkdir "${1##*/}" && cd "${1##*/}" && examples "$1" >script || exit
	[ -s script ] || fail "no example"
	${TEST_SHELL:-sh} -e script
}

# A page describes an option itself, or names it as one that tourmerge(7) or tm-cat(1) does.
options_are_documented() {
	for tool in "$BIN"/*; do
		page=$ROOT/man/${tool##*/}.1
		"${tool##*/}" -h | sed -n 's/^  -\(-*[A-Za-z]*\).*/\1/p' >options
		[ -s options ] || fail "$tool -h lists no option"
		while read -r option; do
			grep -Eq "^\.It Fl $option( |\$)" "$page" && continue
			grep -Eq "^\.Fl( . ,)* $option( |\$)" "$page" &&
				grep -Eq "^\.It Fl $option( |\$)" "$ROOT/man/tourmerge.7" \
					"$ROOT/man/tm-cat.1" && continue
			fail "${tool##*/} -$option is not documented"
		done <options
	done
}

roles_are_listed() {
	sed -n '/^.Ss The roles/,/^.El/p' "$ROOT/man/tm-tables.5" >table
	sed -n 's/.*\[ROLE_[A-Z_]*\] = {"\([^"]*\)".*/\1/p' "$ROOT/common/import/detect/vocabulary.c" >roles
	[ -s roles ] || fail "no roles found"
	while read -r role; do
		grep -Eq "(Cm|,) $role (,|Ta|No|\.)" table || fail "tm-tables(5) lacks the role $role"
	done <roles
}

# The first role of each row is a heading by its own name, above the row's example.
roles_are_headings() {
	awk -F ' Ta ' '
		/^.Ss The roles/ { on = 1 }
		/^.It Sy Of a road/ { exit }
		on && /^.It Sy/ { of = $1 ~ /stop/ ? "stops" : "vans" }
		on && sub(/^.It Cm /, "") { sub(/ ,.*/, "", $1); print of "|" $1 "|" $2 }' "$ROOT/man/tm-tables.5" >rows
	[ -s rows ] || fail "no rows found"
	while IFS='|' read -r of role example; do
		case $of/$role in
		*/name | */x | */l[ao]*itude | */position | */lonlat | */place | stops/status | vans/vehicle | */capacity) continue ;; # the tables have these
		*/demand | */shipment | */class) continue ;; # these need another column or table
		esac
		printf 'name,lat,lon,kg\nDepot,52,5,\nMill,52.1,5,1\n' >stops
		printf 'vehicle,capacity (kg)\nAnn,900\n' >vans
		awk -v role="$role" -v cell="$example" '{ print $0 "," (NR == 1 ? role : /^Depot/ ? "" : "\"" cell "\"") }' "$of" >wider
		mv wider "$of"
		may_fail tm-cat -q -V 40 -f columns stops vans >map 2>said
		grep -q "^$of,$role,$role," map || grep -q "^$of,type,depot," map || fail "$role: $(grep "^$of,$role," map)"
	done <rows
}

pages_are_listed() {
	for page in "$ROOT"/man/*; do
		name=${page##*/}
		grep -qF "${name%.*}(${name##*.})" "$ROOT/README" || fail "the README omits $name"
	done
}

# The rows of the table that scripts/headline.sh prints.
headline() {
	sed -n 's/^ *//; /^instances  *tm-solve  *peer$/,/^\(\.Ed\)*$/p' "$1" | sed '$d'
}

readme_has_the_figures() {
	[ "$(headline "$ROOT/README" | grep -c '[0-9]')" -ge 5 ] || fail "the README has no table"
	same "$(headline "$ROOT/README")" "$(headline "$ROOT/man/tourmerge-bench.7")"
}

demo_gains() {
	${TEST_SHELL:-sh} "$ROOT/scripts/demo.sh" >shown || exit
	same "$(awk '/^The best/ && $7 + 0 > $11 + 0' shown | grep -c .)" 2 "gains"
}

for page in "$ROOT/README" "$ROOT"/man/*; do
	# The benchmarks need data and hours.
	[ "${page##*/}" = tourmerge-bench.7 ] || check "manual: the examples in ${page##*/}" examples_run "$page"
done
check "manual: every option in -h is documented" options_are_documented
check "manual: tm-tables(5) lists every role" roles_are_listed
check "manual: each role's name is a heading for it" roles_are_headings
check "manual: the README lists every page" pages_are_listed
check "manual: the README's figures are those of tourmerge-bench(7)" readme_has_the_figures
check "manual: the demo shows two gains" demo_gains
