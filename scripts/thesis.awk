# One of the thesis's tables: the first file is the published one, the second our results.tsv.
# Our columns come first, under the thesis's headings, and then the published ones.
BEGIN { FS = OFS = "\t" }

NR == 1 {
	columns = split($0, heading)
	keys = heading[2] == "n" ? 2 : 1
}

NR == FNR {
	key = keys == 2 ? $1 OFS $2 : $1
	for (i = keys + 1; i <= columns; i++) published[key, i] = $i
	next
}

FNR == 1 {
	for (i = 1; i <= NF; i++) at[$i] = i
	for (i = 1; i <= columns; i++) printf "%s\t", heading[i]
	printf "%s", table ~ /dp/ ? "status\toptimum" : "optimum"
	for (i = keys + 1; i <= columns; i++) printf "\tthesis %s", heading[i]
	print ""
	next
}

function of(column) {
	return $at[column]
}

{
	count = split($1, parts, "_")
	ours["name"] = parts[1] (count == 3 ? "(c)" : "")
	ours["n"] = of("nodes")
	ours["width"] = of("width")
	ours["#tours"] = of("added")
	ours["#savings"] = 1 # it comes first, so it always adds edges
	ours["#sweep"] = of("added") - 1
	ours["best"] = of("best")
	ours["avg."] = of("average")
	ours["cost"] = of("cost")
	ours["time"] = sprintf("%.2fs", table ~ /dp/ ? of("merge") + of("decompose") + of("solve") : of("generate"))

	key = keys == 2 ? ours["name"] OFS ours["n"] : $1
	for (i = 1; i <= columns; i++) printf "%s\t", ours[heading[i]]
	printf "%s", (table ~ /dp/ ? of("status") OFS : "") of("known")
	for (i = keys + 1; i <= columns; i++) printf "\t%s", ((key, i) in published ? published[key, i] : "-")
	print ""
}
