#!/bin/sh
# Workbooks as tables, as output and as plans; see tm-workbooks(5).
# shellcheck source=tests/lib.sh
. "$ROOT/tests/lib.sh"
# shellcheck source=tests/workbook.sh
. "$ROOT/tests/workbook.sh"

said() {
	grep -qF -e "$1" said || fail "$1 is not in: $(cat said)"
}

# reads_as FILE [OPTION ...]: it makes the same instance as the CSV on standard input.
reads_as() {
	file=$1
	shift
	cat >same.csv
	tm-cat -q "$@" same.csv | grep -v ^NAME >wanted
	tm-cat -q "$@" "$file" 2>said | grep -v ^NAME | diff wanted - || fail "$file is misread: $(cat said)"
}

# LibreOffice Calc wrote it: notes, orders under a merged title, vans, an empty and a hidden sheet.
from_calc() {
	cp "$FIXTURES/calc.xlsx" day.xlsx
	printf 'vehicle,capacity (kg),cost per km,max hours\nAnn,900,0.5,26:00\n' >vans.csv
	cat >orders.csv <<-'END'
		name,x (km),y (km),kg,earliest,latest,service,order no,comment,remark
		Yard,0,0,,7:00,18:00,,,,
		"Café ""A"", Ltd",30,0,400,11:00,12:00,10 min,00017,TRUE,15%
		B & Sons back door,30,40,300,8:00,9:00,15 min,A18,2026-03-05,7.5%
	END
	tm-cat -q -V 60 orders.csv vans.csv | grep -v ^NAME >wanted
	tm-cat -q -V 60 day.xlsx 2>said | grep -v ^NAME | diff wanted - || fail 'from a file'
	said 'day.xlsx[Read me]: ' && said 'taken for notes'
	said 'day.xlsx[Old]: ' && said 'is hidden'
	dd if=day.xlsx bs=3 2>/dev/null | tm-cat -q -V 60 2>said | grep -v ^NAME | diff wanted - || fail 'from a pipe'
	tm-cat -q -V 60 'day.xlsx[orders]' 'day.xlsx[Vans]' 2>said | grep -v ^NAME | diff wanted - || fail 'by name'
	! grep 'is skipped' said || fail 'a doubt about sheets that were named'
	refuses 1 'no sheet is called "Stops"; name one of Read me, Orders' tm-cat 'day.xlsx[Stops]'
	refuses 1 'no .xlsx workbook' tm-cat 'vans.csv[Vans]'
}

cells() {
	book '<x:workbookPr date1904="1"/>' "name='Stops'"
	tab 1 <<-'END'
		<c t="s"><v>0</v></c>|x|y|earliest|latest|comment
		Yard|0|0|<c s="2"><v>44624.25</v></c>|<c t="d" s="2"><v>2026-03-05T18:00:00</v></c>
		<row r="7" xmlns:r="r"><c t="s"><v>1</v></c><c><f>1+2</f><v>3.0000000000000004</v></c><c><v>4E1</v></c><c r="F7" t="b"><v>0</v></c></row>
		<c t="str"><f>A1</f><v>[Inn]; 1</v></c>|5|6|<c s="2"><v>44624.374999999</v></c>|<c t="str"><f>""</f><v/></c>|<c><v>12345678901234567891</v></c>
	END
	pack >day.xlsx
	reads_as day.xlsx -U km -V 60 <<-'END'
		name,x,y,earliest,latest,comment
		Yard,0,0,6:00,18:00,
		Old Mill,3,40,,,FALSE
		[Inn]; 1,5,6,9:00,,12345678901234567891
	END
}

zip64() {
	printf 'name,x,y\nYard,0,0\nMill,3,4\n' | reads_as "$FIXTURES/zip64.xlsx"
}

oddities() {
	book '<x:calcPr fullCalcOnLoad="1"/>' "name='Stops'"
	tab 1 '<cols><col min="3" max="3" hidden="true"/></cols>' '<mergeCells><mergeCell ref="D3:D4"/></mergeCells>' <<-'END'
		name|x|y|latest|comment
		Yard|0|0|<c s="1"><v>46000.75</v></c>|<c><f>B2</f><v>0</v></c>
		<c s="3" t="s"><v>1</v></c>|3|4|<c s="1"><v>46001.5</v></c>|<c t="e"><v>#N/A</v></c>
		<row hidden="1"><c t="inlineStr"><is><t>Inn</t></is></c><c><v>5</v></c><c><v>6</v></c><c/><c><f>B4</f><v/></c></row>
	END
	pack >day.xlsx
	reads_as day.xlsx -U km -V 60 <<-'END'
		name,x,y,latest,comment
		Yard,0,0,18:00,0
		Old Mill,3,4,36:00,#N/A
		Inn,5,6,36:00,=B4
	END
	said 'day.xlsx[Stops]:4: '
	said 'cell A4, like 3 more, is in a hidden row'
	said 'cell C1, like 3 more, is in a hidden column'
	said 'cell A3 is struck out'
	said 'cell D4 is merged'
	said 'cell E3 is an error'
	said 'cell E4 is a formula without a value'
	said 'cell E2 is a formula that is yet to be worked out'
	said 'cell D3 is a time on another day'
}

# spoilt PATTERN ROW: a sheet that ends in this row is refused.
spoilt() {
	printf '%s\n' 'name|latitude|longitude' 'Yard|52.1|5.1' 'Inn|52.2|5.2' "$2" | tab 1
	pack >bad.xlsx
	refuses 1 "$1" tm-cat bad.xlsx
}

bad_sheets() {
	book '' "name='Stops'"
	spoilt 'bad.xlsx\[Stops\]:4: .*#DIV/0!. is not a number' 'Mill|<c t="e"><v>#DIV/0!</v></c>|5.3'
	spoilt 'text of a cell is missing' '<c t="s"><v>2</v></c>'
	spoilt 'format of a cell is missing' '<c s="4"><v>2</v></c>'
	spoilt 'cell is out of place' '<c r="XFE4"><v>2</v></c>'
	spoilt 'row is out of place' '<row r="2"/>'
	spoilt 'worksheets/1.xml\):5: this is not XML' '<c></v>'
	spoilt 'more than 256 MiB' "$(awk 'BEGIN { print "<row><c r=\"XFD4\"><v>1</v></c></row>"; while (i++ < 2100) print 1 }')"
	tab 1 </dev/null && pack >bad.xlsx
	refuses 1 'no table here' tm-cat bad.xlsx
}

bad_archives() {
	book '' "name='Stops'"
	printf 'name|x|y\nYard|0|0\nInn|77|4\n' | tab 1
	pack >day.xlsx
	LC_ALL=C tr Y Z <day.xlsx >bad.xlsx
	refuses 1 'fails its checksum' tm-cat bad.xlsx
	dd if=day.xlsx of=bad.xlsx bs=1000 count=1 2>/dev/null
	refuses 1 'cut short' tm-cat bad.xlsx
	(SIZE=50000000 && pack) >bad.xlsx
	refuses 1 'more than 256 MiB' tm-cat bad.xlsx
	(SIZE=5 && pack) >bad.xlsx
	refuses 1 'stated size' tm-cat bad.xlsx
	printf '\320\317\021\340\241\261\032\341' >old.xls
	refuses 1 'old .xls workbook, or is encrypted; save it as .xlsx' tm-cat old.xls
	{ printf 'PK\3\4' && bytes 0 26 && printf 'PK\1\2' && bytes 0 24 11 2 0 16 && printf 'content.xmlPK\5\6' &&
		bytes 0 12 30 4 0 2; } >day.ods
	refuses 1 'OpenDocument.*save it as .xlsx' tm-cat day.ods
	refuses 1 'convert it first' tm-sisr day.xlsx
}

# Tabs 1 to 5 are the plan, the summary, two routes and the copy.
write_plan() {
	printf '%s\n' name,x,y,kg,window,order Yard,0,0,,7:00-18:00, Mill,30,40,4,,=A17 Inn,30,0,3,,_x0041_ \
		Farm,-30,0,3,, Forge,-30,-40,1,, >stops.csv
	printf '%s\n' vehicle,kg,'cost per km' 'Ann [1],20,0.5' Bob,20,1 >vans.csv
	printf '%s\n' vehicle,name 'Ann [1],Mill' 'Ann [1],Inn' Bob,Farm Bob,Forge >plan.csv
	tm-cat -q -U km -V 60 stops.csv vans.csv >day.tm
	tm-check -q -f xlsx -i plan.csv day.tm >plan.xlsx && unpack plan.xlsx
}

# A tab's cells, with the number of its style before each that is no plain number.
shown() {
	sed -n '/^<row/ { s/<c [^>]*s="\([1-9]\)"[^>]*>/|\1:/g; s/<c [^>]*>/|/g; s/<[^>]*>//g; p; }' \
		"parts/xl/worksheets/sheet$1.xml"
}

written() {
	write_plan
	tm-check -q -f xlsx -i plan.csv day.tm | cmp - plan.xlsx || fail 'other bytes'
	same "$(tr '<' '\n' <parts/xl/workbook.xml | sed -n 's/^sheet name="\([^"]*\)".*/\1/p' | tr '\n' '|')" \
		'Plan|Summary|Route 1, Ann  1 |Route 2, Bob|Plan as written|'
	same "$(shown 1 | sed -n 3p | cut -d '|' -f 2-11)" '1|1|1:Mill|1:=A17|4|4|50|50|50|3:0.326388888888889'
	same "$(shown 2 | tail -n 1)" '|1:Total|4|240|3:0.166666666666667|3:0.166666666666667|11|180'
	same "$(shown 3 && shown 4 | sed 1d)" "$(shown 1)"
	shown 1 | grep -q '|1:_x005F_x0041_|' || fail 'text that looks like an escape'
	! grep '<f' parts/xl/worksheets/* || fail 'a formula'
	refuses 1 'is a plan; give it with -i' tm-cat plan.xlsx
}

# edit TAB SCRIPT: by sed, on the tab's lines of XML.  The rows are then numbered anew.
edit() {
	sed "$2" "parts/xl/worksheets/sheet$1.xml" | awk '
		sub(/^<row[^>]*>/, "<row>") { row++; gsub(/[0-9]+" s=/, row "\" s=") }
		{ print }' >edited
	mv edited "parts/xl/worksheets/sheet$1.xml" && pack >edited.xlsx
}

order_in() {
	may_fail tm-check -q -f csv -i "$1" day.tm 2>said | awk -F , 'NR > 1 && $3 != "Yard" { printf "%s%s ", $1, $3 }'
}

read_back() {
	write_plan
	same "$(order_in - <plan.xlsx)$(cat said)" '1Mill 1Inn 2Farm 2Forge '
	edit 1 '/Mill/ { h; d; }; /Inn/ G'
	same "$(order_in edited.xlsx)$(cat said)" '1Inn 1Mill 2Farm 2Forge ' 'on the whole plan'
	edit 3 '/Mill/ { h; d; }; /Inn/ G'
	same "$(order_in edited.xlsx)$(cat said)" '1Inn 1Mill 2Farm 2Forge ' 'on both alike'
	edit 4 /Farm/d
	refuses 1 'edited.xlsx\[Route 2, Bob\]:3: this tab was edited, and so was' tm-check -i edited.xlsx day.tm
	same "$(order_in 'edited.xlsx[Plan]')$(cat said)" '1Inn 1Mill 2Farm 2Forge ' 'by name'
}

edited_tabs() {
	write_plan
	grep Farm parts/xl/worksheets/sheet4.xml >farm
	edit 4 /Farm/d
	same "$(order_in edited.xlsx)" '1Mill 1Inn 2Forge Farm ' 'deleted'
	edit 3 '/Mill/r farm'
	same "$(order_in edited.xlsx)" '1Mill 1Farm 1Inn 2Forge ' 'moved'
	said 'edited.xlsx[Route 1, Ann  1]:4: '
	edit 3 '/Farm/d; />end</r farm'
	order_in edited.xlsx >/dev/null
	said '"Farm" is on this tab, but by its route and vehicle it goes to another'
	unpack plan.xlsx
	sed '/Farm/ s/^<row/<row hidden="1"/' parts/xl/worksheets/sheet4.xml >hidden
	mv hidden parts/xl/worksheets/sheet4.xml
	pack >edited.xlsx && order_in edited.xlsx >/dev/null
	said 'edited.xlsx[Route 2, Bob]:3: ' && said 'in a hidden row'
	sed 's/Route 2, Bob/Spare/' parts/xl/workbook.xml >renamed && mv renamed parts/xl/workbook.xml
	pack >edited.xlsx
	same "$(order_in edited.xlsx)" '1Mill 1Inn 2Farm 2Forge ' 'renamed'
	said 'no tab is called Route 2' && said 'edited.xlsx[Spare]: '
}

check 'workbooks: one that LibreOffice wrote, from a file, a pipe and by its sheets' from_calc
check 'workbooks: each kind of cell, sparse rows, prefixes and dates from 1904' cells
check 'workbooks: ZIP64' zip64
check 'workbooks: what is hidden, merged, struck out or not worked out is said' oddities
check 'workbooks: bad cells and sheets are refused with their place' bad_sheets
check 'workbooks: damaged, oversized and other archives are refused' bad_archives
check 'workbooks: -f xlsx has numbers, times and text, and no formula' written
check 'workbooks: -i reads the plan back, and refuses edits that disagree' read_back
check "workbooks: -i follows edits on the routes' tabs" edited_tabs
