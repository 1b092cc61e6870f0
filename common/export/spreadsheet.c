/* By ECMA-376, with the fewest parts that spreadsheets accept. */
#include "export/spreadsheet.h"

#include "base/utf8.h"
#include "export/escape.h"
#include "import/workbook/worksheet.h"

#include <stdio.h>

/* In characters.  The first two are Excel's limits, which count in UTF-16. */
enum { LONGEST_TAB_NAME = 31, LONGEST_CELL = 32767, NUMBER_WIDTH = 8, WIDEST_COLUMN = 50 };

#define PROLOGUE "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n"
#define SCHEMAS "http://schemas.openxmlformats.org/"
#define MAIN_SCHEMA "xmlns=\"" SCHEMAS "spreadsheetml/2006/main\""
#define RELATIONS SCHEMAS "officeDocument/2006/relationships"
#define RELATIONSHIPS "<Relationships xmlns=\"" SCHEMAS "package/2006/relationships\">"
#define CONTENT "ContentType=\"application/vnd.openxmlformats-"
#define SHEET_CONTENT CONTENT "officedocument.spreadsheetml."

/* Text has the format of text, so that it does not become a formula when it is edited either. */
static const char styles[] =
        "<styleSheet " MAIN_SCHEMA ">"
        "<numFmts count=\"1\"><numFmt numFmtId=\"164\" formatCode=\"[hh]:mm\"/></numFmts>"
        "<fonts count=\"2\"><font><sz val=\"11\"/><name val=\"Calibri\"/></font>"
        "<font><b/><sz val=\"11\"/><name val=\"Calibri\"/></font></fonts>"
        "<fills count=\"2\"><fill><patternFill patternType=\"none\"/></fill>"
        "<fill><patternFill patternType=\"gray125\"/></fill></fills>"
        "<borders count=\"1\"><border/></borders>"
        "<cellStyleXfs count=\"1\"><xf numFmtId=\"0\" fontId=\"0\"/></cellStyleXfs>"
        "<cellXfs count=\"5\"><xf numFmtId=\"0\" fontId=\"0\" xfId=\"0\"/>"
        "<xf numFmtId=\"49\" fontId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/>"
        "<xf numFmtId=\"49\" fontId=\"1\" xfId=\"0\" applyNumberFormat=\"1\" applyFont=\"1\"/>"
        "<xf numFmtId=\"164\" fontId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/>"
        "<xf numFmtId=\"9\" fontId=\"0\" xfId=\"0\" applyNumberFormat=\"1\"/></cellXfs>"
        "<cellStyles count=\"1\"><cellStyle name=\"Normal\" xfId=\"0\" builtinId=\"0\"/>"
        "</cellStyles></styleSheet>";

/* Returns its length.  Each of the `barred` signs becomes a blank; "_x" would open an escape. */
static int add_escaped(phrase *xml, const char *text, int most, const char *barred)
{
	int length = 0;

	while (*text) {
		long code = take_character(&text);
		char bytes[4];

		if ((length += code > 0xffff ? 2 : 1) > most)
			break;
		if (code < 0x80 && strchr(barred, (int)code))
			code = ' ';
		if (code == '_' && *text == 'x')
			phrase_add(xml, "", "_x005F_");
		else if (code < 0x80 && strchr("&<>\"", (int)code))
			phrase_add(xml, "", "&#%ld;", code);
		else
			phrase_add(xml, "", "%.*s", utf8_encode(bytes, code), bytes);
	}
	return length;
}

static void open_cell(struct spreadsheet *s, enum cell_kind kind)
{
	phrase_add(&s->cells, "", "<c r=\"");
	add_column_name(&s->cells, s->column + 1);
	phrase_add(&s->cells, "", "%d\" s=\"%d\"", s->row + 1, kind);
}

static void begin_column(struct spreadsheet *s)
{
	if (!s->column)
		phrase_add(&s->cells, "", "<row r=\"%d\">", s->row + 1);
	if (s->column == s->width.count)
		PUSH(s->width, NUMBER_WIDTH);
}

void add_text_cell(struct spreadsheet *s, enum cell_kind kind, const char *text)
{
	begin_column(s);
	if (text && *text) {
		open_cell(s, kind);
		phrase_add(&s->cells, "", " t=\"inlineStr\"><is><t xml:space=\"preserve\">");

		int length = add_escaped(&s->cells, text, LONGEST_CELL, "");

		phrase_add(&s->cells, "", "</t></is></c>");
		s->width.at[s->column] = CLAMP(length, s->width.at[s->column], WIDEST_COLUMN);
	}
	s->column++;
}

void add_number_cell(struct spreadsheet *s, enum cell_kind kind, double number)
{
	begin_column(s);
	open_cell(s, kind);
	phrase_add(&s->cells, "", "><v>%.15g</v></c>", number);
	s->column++;
}

void end_row(struct spreadsheet *s)
{
	phrase_add(&s->cells, "", s->column ? "</row>\n" : "\n");
	s->row++;
	s->column = 0;
}

/* Leaves the text empty. */
static void add_part(struct spreadsheet *s, const char *name, phrase *xml)
{
	zip_add(&s->archive, name, xml->at, xml->count);
	xml->count = 0;
}

void end_tab(struct spreadsheet *s, const char *name, bool hidden)
{
	char part[48];
	phrase xml = {0};

	s->tabs++;
	phrase_add(&s->list, "", "<sheet name=\"");
	add_escaped(&s->list, name, LONGEST_TAB_NAME, "[]:*?/\\'");
	phrase_add(&s->list, "", "\" sheetId=\"%d\"%s r:id=\"tab%d\"/>", s->tabs,
	           hidden ? " state=\"veryHidden\"" : "", s->tabs);
	phrase_add(&xml, "",
	           PROLOGUE "<worksheet " MAIN_SCHEMA
	                    "><sheetViews><sheetView workbookViewId=\"0\">"
	                    "<pane ySplit=\"1\" topLeftCell=\"A2\" activePane=\"bottomLeft\" "
	                    "state=\"frozen\"/></sheetView></sheetViews><cols>");
	for (int c = 0; c < s->width.count; c++)
		phrase_add(&xml, "", "<col min=\"%d\" max=\"%d\" width=\"%d\" customWidth=\"1\"/>",
		           c + 1, c + 1, s->width.at[c] + 2);
	phrase_add(&xml, "", "</cols><sheetData>\n%s</sheetData></worksheet>\n", s->cells.at);
	snprintf(part, sizeof part, "xl/worksheets/sheet%d.xml", s->tabs);
	add_part(s, part, &xml);
	s->cells.count = s->width.count = s->row = 0;
	free(xml.at);
}

static void add_content_types(struct spreadsheet *s, phrase *xml)
{
	phrase_add(xml, "",
	           PROLOGUE
	           "<Types xmlns=\"" SCHEMAS "package/2006/content-types\">"
	           "<Default Extension=\"rels\" " CONTENT "package.relationships+xml\"/>"
	           "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
	           "<Override PartName=\"/xl/workbook.xml\" " SHEET_CONTENT "sheet.main+xml\"/>"
	           "<Override PartName=\"/xl/styles.xml\" " SHEET_CONTENT "styles+xml\"/>");
	for (int tab = 1; tab <= s->tabs; tab++)
		phrase_add(xml, "",
		           "<Override PartName=\"/xl/worksheets/sheet%d.xml\" " SHEET_CONTENT
		           "worksheet+xml\"/>",
		           tab);
	phrase_add(xml, "", "</Types>\n");
	add_part(s, "[Content_Types].xml", xml);
}

static void add_relations(struct spreadsheet *s, phrase *xml)
{
	phrase_add(xml, "",
	           PROLOGUE RELATIONSHIPS
	           "<Relationship Id=\"book\" Type=\"" RELATIONS
	           "/officeDocument\" Target=\"xl/workbook.xml\"/></Relationships>\n");
	add_part(s, "_rels/.rels", xml);
	phrase_add(xml, "",
	           PROLOGUE RELATIONSHIPS "<Relationship Id=\"styles\" Type=\"" RELATIONS
	                                  "/styles\" Target=\"styles.xml\"/>");
	for (int tab = 1; tab <= s->tabs; tab++)
		phrase_add(xml, "",
		           "<Relationship Id=\"tab%d\" Type=\"" RELATIONS
		           "/worksheet\" Target=\"worksheets/sheet%d.xml\"/>",
		           tab, tab);
	phrase_add(xml, "", "</Relationships>\n");
	add_part(s, "xl/_rels/workbook.xml.rels", xml);
}

void end_spreadsheet(struct spreadsheet *s)
{
	phrase xml = {0};

	phrase_add(&xml, "",
	           PROLOGUE
	           "<workbook " MAIN_SCHEMA " xmlns:r=\"" RELATIONS "\">"
	           "<bookViews><workbookView/></bookViews><sheets>%s</sheets></workbook>\n",
	           s->list.at);
	add_part(s, "xl/workbook.xml", &xml);
	phrase_add(&xml, "", PROLOGUE "%s\n", styles);
	add_part(s, "xl/styles.xml", &xml);
	add_relations(s, &xml);
	add_content_types(s, &xml);
	zip_end(&s->archive);
	free(xml.at);
	free(s->list.at);
	free(s->cells.at);
	free(s->width.at);
}
