# Sums up a race.  The first file is its field, and the second has a row for each run.
#
# A cell is a solver's gap in percent, averaged over its seeds; without a known cost, to the best
# of the runs.  If "show" is "bound", it is the bound's gap below that cost, or the seconds to a
# proof; if it is "cost" or "routes", the mean of those, beside the known one.
# Means are over the instances that every solver has run, less those where the solver
# failed.  "lkh-best" is the better of LKH's two settings on each instance.
BEGIN { wanted = split(order, ordered, " ") }

NR == FNR {
	listed[names[++count] = $1]
	next
}

$1 in listed {
	name = $1; solver = $2; cost = $4; key = name SUBSEP solver
	seen[solver]
	runs[key]++
	total[solver]++
	cpu[solver] += $5
	wall[key] += $11 - $10
	if ($9 > 0 && solver !~ /20x|linkern|filo2/ && $11 - $10 - $9 > late[solver]) late[solver] = $11 - $10 - $9
	if ($12 > memory[solver]) memory[solver] = $12
	if ($6 != "-") known[name] = $6
	if (cost == "-") { failed[key]; failures[solver]++; next }
	if (!(name in least) || cost < least[name]) least[name] = cost
	costs[key, ++solved[key]] = cost
	seed_of[key, solved[key]] = $3
	seeds[$3]
	if ($7 > 0 && $7 != "-") { bounds[key] += $7; bounded[key]++ }
	if ($8 == "instance") { proofs[key]++; proved[solver]++ }
	if ($7 != "-" && $7 > highest[name]) highest[name] = $7
}

function add_column(solver) {
	if (!(solver in placed)) placed[solvers[++width] = solver]
}

function work_out(name, solver,    key, best, i, sum) {
	key = name SUBSEP solver
	best = name in known ? known[name] : least[name]
	if (!(key in runs) || key in failed) return
	for (i = 1; i <= solved[key]; i++) {
		sum += costs[key, i]
		reached[solver] += costs[key, i] <= best
	}
	mean[key] = sum / solved[key]
	gap[key] = 100 * (sum / solved[key] - best) / best
	if (bounded[key]) below[key] = 100 * (best - bounds[key] / bounded[key]) / best
}

function put_row(label, cell,    j) {
	printf "%-26s", label
	for (j = 1; j <= width; j++) printf " %" (length(solvers[j]) < 9 ? 9 : length(solvers[j])) "s", cell[j]
	print ""
}

function put_instance(name,    j, key, cell) {
	for (j = 1; j <= width; j++) {
		key = name SUBSEP solvers[j]
		if (show == "gap") cell[j] = key in gap ? sprintf("%.4f", gap[key]) : "-"
		else if (show != "bound") cell[j] = key in gap ? sprintf(show == "cost" ? "%.0f" : "%.2f", mean[key]) : "-"
		else if (key in proofs) cell[j] = sprintf("%.2fs", wall[key] / runs[key])
		else cell[j] = key in below ? sprintf("%.3f", below[key]) : "-"
	}
	put_row(name (show ~ /cost|routes/ && name in known ? " (" known[name] ")" : ""), cell)
}

# The names of sets A and X tell their nodes and routes.
function in_group(name, group,    part) {
	if (group == "all") return 1
	if (name !~ /^[AX]-n[0-9]+-k[0-9]+$/) return 0
	split(name, part, /-[nk]/)
	if (group == "short routes") return part[1] == "X" && part[2] / part[3] < 8
	if (group == "set A") return part[1] == "A"
	return part[1] == "X" && (part[2] <= 300) == (group == "X to 300")
}

function put_mean(label, value, group,    i, j, n, sum, members, cell) {
	for (i = 1; i <= count; i++) members += names[i] in common && in_group(names[i], group)
	if (!members || (group != "all" && members == common_count)) return
	for (j = 1; j <= width; j++) {
		for (i = n = sum = 0; i++ < count;)
			if (names[i] in common && in_group(names[i], group) && (names[i], solvers[j]) in value) {
				sum += value[names[i], solvers[j]]
				n++
			}
		cell[j] = n ? sprintf("%.4f", sum / n) (n < members ? "*" : "") : "-"
		partial += n && n < members
	}
	put_row(label ", " group " (" members ")", cell)
}

# The spread: each seed has its own mean gap, and these are the least and the most.
function put_spread(    j, s, i, k, key, best, n, sum, low, high, several) {
	for (j = 1; j <= width; j++) {
		low[j] = high[j] = "-"
		for (s in seeds) {
			for (i = n = sum = 0; i++ < count;) {
				key = names[i] SUBSEP solvers[j]
				best = names[i] in known ? known[names[i]] : least[names[i]]
				for (k = 1; names[i] in common && key in gap && k <= solved[key]; k++)
					if (seed_of[key, k] == s) { sum += 100 * (costs[key, k] - best) / best; n++ }
			}
			if (!n) continue
			several += low[j] != "-"
			if (low[j] == "-" || sum / n < low[j] + 0) low[j] = sprintf("%.4f", sum / n)
			if (high[j] == "-" || sum / n > high[j] + 0) high[j] = sprintf("%.4f", sum / n)
		}
	}
	if (several) put_row("best seed", low)
	if (several) put_row("worst seed", high)
}

# A row of totals, unless all are 0.  The format may also take the number of runs.
function put_totals(label, value, format, unit,    j, any, cell) {
	for (j = 1; j <= width; j++) {
		any += value[solvers[j]]
		cell[j] = sprintf(format, value[solvers[j]] / unit) (format ~ /\/$/ ? total[solvers[j]] : "")
		if (!total[solvers[j]]) cell[j] = "-"
	}
	if (any) put_row(label, cell)
}

END {
	for (j = 1; j <= wanted; j++) if (ordered[j] in seen) add_column(ordered[j])
	for (solver in seen) add_column(solver)
	for (i = 1; i <= count; i++) {
		name = names[i]
		for (j = present = 0; j++ < width;) {
			work_out(name, solvers[j])
			present += (name, solvers[j]) in runs
		}
		if (present == width) { common[name]; common_count++ }
		for (j = 1; j <= width && (name, "tm-solve") in gap; j++)
			if ((name, solvers[j]) in gap) wins[solvers[j]] += gap[name, solvers[j]] < gap[name, "tm-solve"]
		a = name SUBSEP "lkh"; b = name SUBSEP "lkh-popmusic"
		if (a in gap || b in gap) gap[name, "lkh-best"] = !(a in gap) || (b in gap && gap[b] < gap[a]) ? gap[b] : gap[a]
	}
	if ("lkh" in seen && "lkh-popmusic" in seen) add_column("lkh-best")
	put_row("name", solvers)
	for (i = 1; i <= count; i++) put_instance(names[i])
	groups = split("all,set A,X to 300,X above,short routes", group, ",")
	for (g = 1; g <= groups; g++) put_mean("mean", gap, group[g])
	if (show == "gap") put_spread()
	for (g = 1; g <= groups && show == "bound"; g++) put_mean("bound", below, group[g])
	put_totals("reached", reached, "%d/", 1)
	put_totals("proved", proved, "%d/", 1)
	put_totals("failed", failures, "%d/", 1)
	put_totals("instances won from us", wins, "%d", 1)
	put_totals("cpu seconds", cpu, "%.1f", 1)
	put_totals("most seconds late", late, "%.2f", 1)
	put_totals("most megabytes", memory, "%.0f", 1000)
	if (partial) print "* some instances have no figure"
	for (name in highest)
		if (highest[name] > least[name] || (name in known && highest[name] > known[name])) {
			print "FALSE BOUND on " name ": " highest[name]
			status = 1
		}
	exit status
}
