# Draws the runs.tsv of several races, which differ in their time, as SVG.
#
# A point is a solver's mean gap in one file, at the mean time that its runs took.  Its bar goes
# from the best seed's mean to the worst's.  There is none where a run of the solver failed.
# Both axes are logarithmic, so a gap under FLOOR is drawn at that.
BEGIN {
	FS = "\t"
	FLOOR = 0.01; LEFT = 70; RIGHT = 600; TOP = 40; BOTTOM = 400
	colours = split("#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #000000", colour, " ")
}

FNR == 1 { files++ }

{
	if (!($2 in number)) solver[number[$2] = ++solvers] = $2
	instances += !($1 in seen); seen[$1]
	seeds[$3]
	if ($4 == "-") { failed[$2, files]; next }
	if ($6 != "-") known[$1] = $6
	if (!($1 in least) || $4 < least[$1]) least[$1] = $4
	run[++runs] = $0; file_of[runs] = files
}

function log10(x) { return log(x) / log(10) }
function floor(x) { return int(x) - (int(x) > x) }
function floored(gap) { return gap > FLOOR ? gap : FLOOR }
function across(seconds) { return LEFT + (RIGHT - LEFT) * (log10(seconds) - first) / (last - first) }
function down(gap) { return BOTTOM - (BOTTOM - TOP) * (log10(floored(gap)) - lowest) / (highest - lowest) }

function line(x1, y1, x2, y2, stroke) {
	printf "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\"/>\n", x1, y1, x2, y2, stroke
}

function label(x, y, anchor, text, more) {
	printf "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\"%s>%s</text>\n", x, y, anchor, more, text
}

function sum_up(    i, cell, best, percent, key) {
	for (i = 1; i <= runs; i++) {
		split(run[i], cell, "\t")
		best = cell[1] in known ? known[cell[1]] : least[cell[1]]
		percent = 100 * (cell[4] - best) / best
		key = cell[2] SUBSEP file_of[i]
		if (key in failed) continue
		count[key]++; gaps[key] += percent; times[key] += cell[11] - cell[10]
		seed_count[key, cell[3]]++; seed_gaps[key, cell[3]] += percent
	}
}

function widen(seconds, gap,    x, y) {
	x = floor(log10(seconds)); y = floor(log10(floored(gap)))
	if (!points++) { first = last = x; lowest = highest = y }
	if (x < first) first = x
	if (x >= last) last = x + 1
	if (y < lowest) lowest = y
	if (y >= highest) highest = y + 1
}

function find_points(    key, seed, gap) {
	for (key in count) {
		low[key] = high[key] = gaps[key] /= count[key]
		times[key] = times[key] > 0 ? times[key] / count[key] : 0.001
		for (seed in seeds) {
			if (!((key, seed) in seed_count)) continue
			gap = seed_gaps[key, seed] / seed_count[key, seed]
			if (gap < low[key]) low[key] = gap
			if (gap > high[key]) high[key] = gap
		}
		widen(times[key], low[key])
		widen(times[key], high[key])
	}
}

function draw_axes(    power, step, at) {
	for (power = first; power <= last; power++)
		for (step = 1; step < (power < last ? 10 : 2); step++) {
			at = across(step * 10 ^ power)
			line(at, TOP, at, BOTTOM, step > 1 ? "#eee" : "#bbb")
			if (step == 1) label(at, BOTTOM + 18, "middle", 10 ^ power)
		}
	for (power = lowest; power <= highest; power++)
		for (step = 1; step < (power < highest ? 10 : 2); step++) {
			at = down(step * 10 ^ power)
			line(LEFT, at, RIGHT, at, step > 1 ? "#eee" : "#bbb")
			if (step == 1 || step == 3) label(LEFT - 8, at + 4, "end", step * 10 ^ power)
		}
	label((LEFT + RIGHT) / 2, BOTTOM + 40, "middle", "mean seconds of a run")
	label(-(TOP + BOTTOM) / 2, 20, "middle", "mean gap in percent, or " FLOOR " if less", " transform=\"rotate(-90)\"")
}

function draw_solver(s,    paint, f, key, x, path) {
	paint = colour[(s - 1) % colours + 1]
	for (f = 1; f <= files; f++) {
		if (!((key = solver[s] SUBSEP f) in count)) continue
		x = across(times[key])
		path = path sprintf("%s%.1f %.1f", path == "" ? "M" : "L", x, down(gaps[key]))
		line(x, down(low[key]), x, down(high[key]), paint)
		printf "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\"><title>%s: %.2f s, %.2f%%</title></circle>\n",
			x, down(gaps[key]), paint, solver[s], times[key], gaps[key]
	}
	printf "<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"2\"/>\n", path, paint
	label(RIGHT + 15, TOP + 20 * s, "start", solver[s], " font-weight=\"bold\" fill=\"" paint "\"")
}

END {
	if (!files) exit
	sum_up()
	find_points()
	if (!points) { print "curve.awk: no solver has a valid solution in every run" | "cat >&2"; exit 1 }
	for (seed in seeds) seed_total++
	print "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 720 455\" font-family=\"sans-serif\" font-size=\"13\">"
	print "<rect width=\"720\" height=\"455\" fill=\"white\"/>"
	label(LEFT, 24, "start", "Race " race ". Instances: " instances ". Seeds: " seed_total \
		(seed_total > 1 ? ", from the best to the worst in each bar." : "."))
	draw_axes()
	for (s = 1; s <= solvers; s++) draw_solver(s)
	print "</svg>"
}
