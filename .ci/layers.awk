# Checks that includes point one way: a file of common/ may include only its own layer and earlier ones.
BEGIN {
	FS = "[\"/]"
	order = "base model rules explain generate spatial stream import export cli solve setpart bound merge tsp vrp"
	for (i = split(order, layer, " "); i; i--) rank[layer[i]] = i
}

/^#include "/ {
	split(FILENAME, path, "/")
	if (!($2 in rank) || !(path[2] in rank) || rank[$2] > rank[path[2]]) {
		print FILENAME ":" FNR ": " path[2] " may not include " $2
		failed = 1
	}
}

END { exit failed }
