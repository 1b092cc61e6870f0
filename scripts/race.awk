# Sums up a race: the first file has the best known costs, the second a row for each run.
# Prints each solver's gap in percent, averaged over its seeds.  "lkh-best" is the better of
# LKH's two settings on each instance, among those that gave a tour for every seed.
BEGIN { FS = OFS = "\t" }

NR == FNR {
	known[$1] = $2
	next
}

function enter(name, solver, gap) {
	if (!(solver in seen)) seen[solvers[++width] = solver]
	mean[name, solver] = gap
}

{
	if (!($1 in listed)) listed[names[++count] = $1]
	key = $1 SUBSEP $2
	runs[key]++
	total[$2]++
	cpu[$2] += $5
	if ($4 == "-") failed[key]
	gaps[key] += 100 * ($4 - known[$1]) / known[$1]
	hits[$2] += $4 != "-" && $4 <= known[$1]
	enter($1, $2, key in failed ? "-" : gaps[key] / runs[key])
}

function means(label, low, high,    i, j, n, sum, size, row, gap) {
	row = label
	for (j = 1; j <= width; j++) {
		for (i = n = sum = 0; i++ < count;) {
			size = match(names[i], /-n[0-9]+/) ? substr(names[i], RSTART + 2) + 0 : 0
			gap = mean[names[i], solvers[j]]
			if (gap != "" && gap != "-" && size >= low && size <= high) { sum += gap; n++ }
		}
		row = row OFS (n ? sprintf("%.4f", sum / n) : "-")
	}
	print row
}

END {
	for (i = 1; i <= count && "lkh" in seen && "lkh-popmusic" in seen; i++) {
		a = mean[names[i], "lkh"]
		b = mean[names[i], "lkh-popmusic"]
		enter(names[i], "lkh-best", a == "-" || (b != "-" && b < a) ? b : a)
	}
	row = "name"
	for (j = 1; j <= width; j++) row = row OFS solvers[j]
	print row
	for (i = 1; i <= count; i++) {
		row = names[i]
		for (j = 1; j <= width; j++) {
			gap = mean[names[i], solvers[j]]
			row = row OFS (gap == "" || gap == "-" ? "-" : sprintf("%.4f", gap))
		}
		print row
	}
	means("mean", 0, 1e9)
	if (names[1] ~ /^X-/) {
		means("to 300", 0, 300)
		means("above", 301, 1e9)
	}
	reached = "reached"
	seconds = "cpu"
	for (j = 1; j <= width; j++) {
		s = solvers[j]
		reached = reached OFS (s in total ? hits[s] "/" total[s] : "-")
		seconds = seconds OFS (s in total ? sprintf("%.0f", cpu[s]) : "-")
	}
	print reached
	print seconds
}
