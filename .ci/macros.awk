# Checks that no macro gets a side effect in an argument that it may evaluate twice.  That is an assignment, ++, --,
# or a call of a function that takes a pointer to what it may change, or is called read_ something.
BEGIN {
	# How many of their first arguments they repeat.
	count = split("MIN 2 MAX 2 CLAMP 3 SWAP 3 RESERVE 2 PUSH 1 END 1", word, " ")
	for (i = 1; i < count; i += 2) repeats[word[i]] = word[i + 1]
}

# Those arguments, from the text after the opening bracket.
function arguments(text, wanted,    i, c, depth) {
	for (i = 1; i <= length(text); i++) {
		c = substr(text, i, 1)
		depth += (c ~ /[[({]/) - (c ~ /[])}]/)
		if (depth < 0 || (c == "," && !depth && !--wanted)) break
	}
	return substr(text, 1, i - 1)
}

function has_effect(text, home,    name) {
	if (text ~ /\+\+|--|[^=!<>]=[^=]|<<=|>>=/) return 1
	while (match(text, /[a-z_0-9]+\(/)) {
		name = substr(text, RSTART, RLENGTH - 1)
		text = substr(text, RSTART + RLENGTH)
		if (name ~ /^read_/ || ((home, name) in writes ? writes[home, name] : writes[name])) return 1
	}
	return 0
}

function note_function(text,    name, private) {
	if (!match(text, /[a-z_0-9]+\(/)) return
	name = substr(text, RSTART, RLENGTH - 1)
	private = text ~ /^ static/ && FILENAME ~ /\.c$/
	text = substr(text, RSTART + RLENGTH)
	gsub(/const [a-z_0-9 ]*\*+/, "", text)
	writes[private ? FILENAME SUBSEP name : name] = text ~ /\*/
}

function note_macros(text,    name) {
	while (match(text, /(^|[^A-Za-z_])[A-Z]+\(/)) {
		name = substr(text, RSTART, RLENGTH - 1)
		text = substr(text, RSTART + RLENGTH)
		sub(/^[^A-Z]/, "", name)
		if (!(name in repeats)) continue
		argument[++uses] = arguments(text, repeats[name])
		file[uses] = FILENAME
		place[uses] = FILENAME ":" FNR ": " name
	}
}

# A statement may run over several lines.
{
	gsub(/'([^'\\]|\\.)'|"([^"\\]|\\.)*"/, "0")
	if (/^[ \t]*(\/\*|\*[ \/]|\*$|#|$)/) next
	if (statement == "") outermost = /^[a-z]/
	sub(/[ \t]*\/\*.*/, "")
	sub(/^[ \t]+/, "")
	statement = statement " " $0
}

/[;{}]$/ {
	if (outermost && /^\{$/) note_function(statement)
	note_macros(statement)
	statement = ""
}

END {
	for (i = 1; i <= uses; i++)
		if (has_effect(argument[i], file[i])) {
			print place[i] " may evaluate an argument twice; put its value in a variable first"
			failed = 1
		}
	exit failed
}
