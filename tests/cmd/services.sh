#!/bin/sh
# Corners of other programs' formats, as their own documentation has them.
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"

# The weights of Google's Routes API, given the rest of the element from the second place to the first.
routes_api() {
	cat >routes.json <<-END
		[{"originIndex": 0, "destinationIndex": 0, "status": {}, "duration": "0s", "condition": "ROUTE_EXISTS"},
		 {"originIndex": 0, "destinationIndex": 1, "status": {}, "distanceMeters": 9, "duration": "7s"},
		 {"originIndex": 1, "destinationIndex": 0, "distanceMeters": 0, "duration": "0s", $1},
		 {"originIndex": 1, "destinationIndex": 1, "status": {}, "duration": "0s", "condition": "ROUTE_EXISTS"}]
	END
	tm-cat -q -o routes.json 2>said | sed -n '/^EDGE_WEIGHT_SECTION/{n;n;p;}'
}

google_says_what_is_missing() {
	same "$(routes_api '"status": {"code": 0}, "condition": "ROUTE_EXISTS"')" '0 0'
	same "$(routes_api '"condition": "ROUTE_NOT_FOUND"')" 'inf 0'
	same "$(routes_api '"condition": 2')" 'inf 0'
	same "$(routes_api '"status": {"code": 5, "message": "Place not found"}, "condition": 0')" 'inf 0'
	grep -q 'warning: the service says "Place not found" of pair 3' said
}

# instance FIRST_NUMBER LINE ...
instance() {
	first=$1
	shift
	printf '%s\n' 'NAME : THEOFFICE_SECTION' 'TYPE : CVRP' 'DIMENSION : 3' 'CAPACITY : 5' \
		'EDGE_WEIGHT_TYPE : EUC_2D' NODE_COORD_SECTION "$first 0 0" '2 30 40' '3 60 80' "$@"
}

pyvrp_files() {
	instance 1 DEMAND_SECTION '1 0' '2 3' '3 4' | tm-cat -q >usual
	instance 0 DEMAND_SECTION '0 0' '2 3' '3 4' DEPOT_SECTION 1 -1 | tm-cat -q | cmp - usual || exit
	same "$(instance 1 DEPOT_SECTION 1 -1 | tm-savings -q 2>said | figure best)" 200
	grep -q 'all demands are 0' said && instance 1 | refuses 1 'cut short' tm-cat
}

name_does_not_end_the_file() {
	same "$(instance 1 DEMAND_SECTION '2 3' '3 4' | tm-cat -q -f portable | sed 1q)" 'NAME : THEOfFICE-SECTION'
}

check "services: Google's condition and status count, beside zeros too" google_says_what_is_missing
check "services: PyVRP's files without demands, or with the depot as 0" pyvrp_files
check "services: no portable NAME ends the file for VRPLIB" name_does_not_end_the_file
