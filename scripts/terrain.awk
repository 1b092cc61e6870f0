# Makes an instance for a race from a TSPLIB file, as the variable "terrain" says:
#
#	tour     its full matrix alone, as a one-way tour
#	points   its coordinates alone, as a tour
#	plain    its EUC_2D distances, as a full matrix
#	hills    those plus height(to) - height(from), which changes no closed route's cost
#	streets  those, each way lengthened by up to a fifth on its own
{ sub(/\r$/, "") }

/^[A-Z]/ {
	key = $1
	sub(/:.*/, "", key)
	section = key ~ /_SECTION$/ ? key : ""
}

key == "DIMENSION" { n = $0; gsub(/[^0-9]/, "", n); n += 0 }
key == "CAPACITY" && terrain != "tour" { capacity = $0 "\n" }
section == "NODE_COORD_SECTION" && NF == 3 { x[$1] = $2; y[$1] = $3 }
section == "EDGE_WEIGHT_SECTION" && !/^[A-Z]/ { rows[++row_count] = $0 }
section ~ /^(DEMAND|DEPOT)_SECTION/ && terrain != "tour" { rest = rest $0 "\n" }

function distance(a, b) {
	return int(sqrt((x[a] - x[b]) ^ 2 + (y[a] - y[b]) ^ 2) + 0.5)
}

# Slopes are at most a half, so no arc gets a negative cost.
function raise_hills(    v, wave) {
	for (v = 1; v <= n; v++) wave += distance(1, v) / (4 * n)
	for (v = 1; v <= n; v++) height[v] = int(wave / 2 * (1 + sin(x[v] / wave) * sin(y[v] / wave)))
}

function cost(a, b) {
	if (terrain == "streets") return int(distance(a, b) * (1 + (a * b * 7919 + a * 104729) % 1009 / 5045))
	return distance(a, b) + height[b] - height[a]
}

END {
	if (terrain == "points") {
		printf "NAME : points\nTYPE : TSP\nDIMENSION : %d\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n", n
		for (a = 1; a <= n; a++) print a, x[a], y[a]
		print "EOF"
		exit
	}
	type = (terrain == "plain" ? "" : "A") (capacity ? "CVRP" : "TSP")
	printf "NAME : %s\nTYPE : %s\nDIMENSION : %d\n%s", terrain, type, n, capacity
	print "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION"
	if (terrain == "hills") raise_hills()
	for (a = 1; a <= n && terrain != "tour"; a++)
		for (b = 1; b <= n; b++) printf "%d%s", cost(a, b), (b < n ? " " : "\n")
	for (a = 1; a <= row_count; a++) print rows[a]
	print rest "EOF"
}
