# shellcheck shell=sh
# Makes workbooks, and takes ours apart, with nothing of the product's.

# bytes NUMBER COUNT ...: each number in so many bytes, the lowest first.
bytes() {
	while [ $# -gt 0 ]; do
		number=$1 count=$2
		while [ $((count -= 1)) -ge 0 ]; do
			# shellcheck disable=SC2059
			printf "\\$((number >> 6 & 3))$((number >> 3 & 7))$((number & 7))"
			number=$((number >> 8))
		done
		shift 2
	done
}

# A file's CRC-32 as arguments for bytes().  Awk has no operators on bits, so it uses tables.
crc() {
	od -An -v -tu1 "$1" | awk '
		function differ(a, b) { return 16 * half[a - a % 16 + int(b / 16)] + half[a % 16 * 16 + b % 16] }
		BEGIN {
			for (i = 0; i < 256; i++)
				for (bit = 1; bit < 16; bit *= 2) half[i] += bit * ((int(i / 16 / bit) + int(i / bit)) % 2)
			split("32 131 184 237", polynomial, " ")
			for (i = 0; i < 256; i++) {
				c[1] = i; c[2] = c[3] = c[4] = 0
				for (bit = 0; bit < 8; bit++) {
					odd = c[1] % 2
					for (k = 1; k <= 4; k++) c[k] = differ(int(c[k] / 2) + c[k + 1] % 2 * 128, odd * polynomial[k])
				}
				for (k = 1; k <= 4; k++) table[4 * i + k] = c[k]
			}
			c[1] = c[2] = c[3] = c[4] = 255
		}
		{
			for (f = 1; f <= NF; f++) {
				i = 4 * differ(c[1], $f)
				for (k = 1; k <= 4; k++) c[k] = differ(c[k + 1] + 0, table[i + k])
			}
		}
		END { print 255 - c[1], 1, 255 - c[2], 1, 255 - c[3], 1, 255 - c[4], 1 }'
}

# pack: the folder "parts" as a ZIP archive.  SIZE, if set, is what each file claims to unpack to.
pack() (
	cd parts && : >../directory && mkdir -p ../seen || exit
	offset=0 files=0
	for name in _rels/.rels xl/_rels/* xl/*.xml xl/worksheets/*; do
		size=$(($(wc -c <"$name"))) seen=../seen/$(cksum <"$name" | tr -dc 0-9)
		[ -f "$seen" ] || crc "$name" >"$seen"
		read -r sum <"$seen"
		facts="20 2 0 8 $sum $size 4 ${SIZE:-$size} 4 ${#name} 2 0 2"
		# shellcheck disable=SC2086
		{ printf 'PK\3\4' && bytes $facts && printf %s "$name" && cat "$name" &&
			{ printf 'PK\1\2' && bytes 20 2 $facts 0 10 $offset 4 && printf %s "$name"; } >>../directory; }
		offset=$((offset + 30 + ${#name} + size)) files=$((files + 1))
	done
	cat ../directory
	printf 'PK\5\6' && bytes 0 4 $files 2 $files 2 $(($(wc -c <../directory))) 4 $offset 4 0 2
)

# unpack FILE: one of ours into "parts".  Each part ends a line, and its name stands before it.
unpack() {
	rm -rf parts && mkdir -p parts/_rels parts/xl/_rels parts/xl/worksheets
	LC_ALL=C tr -c '\n -~' '?' <"$1" | awk '
		match($0, /(xl|_rels)\/[A-Za-z0-9_.\/]*<[?]xml/) { part = "parts/" substr($0, RSTART, RLENGTH - 5); on = 1; next }
		on { print >part; if (/<\/(worksheet|workbook|styleSheet|Relationships)>$/) { on = 0; close(part) } }'
}

# book SETTINGS SHEET ...: all parts but the sheets'.  Each SHEET is the attributes of one.
book() {
	rm -rf parts && mkdir -p parts/_rels parts/xl/_rels parts/xl/worksheets
	echo '<Relationships><Relationship Id="a" Type="x/officeDocument" Target="/xl/Workbook.xml"/></Relationships>' \
		>parts/_rels/.rels
	settings=$1 sheets='' relations='' n=0
	shift
	for attributes; do
		n=$((n + 1))
		sheets="$sheets<x:sheet $attributes r:id='s$n'/>"
		relations="$relations<Relationship Id='s$n' Type='x/worksheet' Target='../xl/worksheets/$n.xml'/>"
	done
	echo "<x:workbook xmlns:x='x' xmlns:r='r'>$settings<x:sheets>$sheets</x:sheets></x:workbook>" >parts/xl/workbook.xml
	echo "<Relationships>$relations<Relationship Id='b' Type='x/styles' Target='styles.xml'/>
		<Relationship Id='c' Type='x/sharedStrings' Target='strings.xml'/></Relationships>" \
		>parts/xl/_rels/workbook.xml.rels
	echo '<styleSheet><fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf numFmtId="20"/>
		<xf numFmtId="22"/><xf fontId="1"/></cellXfs></styleSheet>' >parts/xl/styles.xml
	echo '<sst><si><t>name</t></si><si><r><t>Old</t></r><r><rPr><b/></rPr><t> M_x0069_ll</t></r>
		<rPh><t>mil</t></rPh></si></sst>' >parts/xl/strings.xml
}

# tab NUMBER [BEFORE [AFTER]]: a sheet from rows of cells between bars.  A cell may be XML.
tab() {
	awk -F '|' -v before="${2:-}" -v after="${3:-}" '
		BEGIN { print "<worksheet>" before "<sheetData>" }
		/^<row/ { print; next }
		{
			printf "<row>"
			for (i = 1; i <= NF; i++)
				if ($i ~ /^</) printf "%s", $i
				else if ($i ~ /^[-0-9.]*$/) printf "<c><v>%s</v></c>", $i
				else printf "<c t=\"inlineStr\"><is><t>%s</t></is></c>", $i
			print "</row>"
		}
		END { print "</sheetData>" after "</worksheet>" }' >"parts/xl/worksheets/$1.xml"
}
