#include "import/workbook/workbook.h"

#include "import/workbook/part.h"

#include <strings.h>
#include <unistd.h>

enum { MOST_TABS = 2000, MOST_TABS_NAMED = 12 };

/* What a part refers to.  The three lists run in step, and `kinds` has the last word of a URI. */
struct relations {
	struct names ids, kinds, parts;
};

static const char *after_slash(const char *path)
{
	return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

/* A target is a path from the root, or else from the folder of the part that refers to it. */
static const char *resolve(phrase *path, const char *from, const char *target)
{
	int folder = *target == '/' ? 0 : (int)(after_slash(from) - from);

	for (target += *target == '/'; !strncmp(target, "./", 2) || !strncmp(target, "../", 3);
	     target = strchr(target, '/') + 1)
		if (target[1] == '.' && folder)
			while (--folder && from[folder - 1] != '/')
				;
	path->count = 0;
	return phrase_add(path, "", "%.*s%s", folder, from, target);
}

static struct relations read_relations(struct workbook *book, const char *from)
{
	const char *file = after_slash(from);
	struct relations r = {0};
	phrase path = {0};

	phrase_add(&path, "", "%.*s_rels/%s.rels", (int)(file - from), from, file);
	for (struct workbook_part p = open_part(&book->zip, path.at); next_tag(&p);)
		if (opens_element(&p, "Relationships", "Relationship")) {
			names_add(&r.ids, xml_attribute(&p.x, 0, "Id"));
			names_add(&r.kinds, after_slash(xml_attribute(&p.x, 0, "Type")));
			names_add(&r.parts, resolve(&path, from, xml_attribute(&p.x, 0, "Target")));
		}
	free(path.at);
	return r;
}

static const char *part_of_kind(const struct relations *r, const char *kind)
{
	int i = names_find(&r->kinds, kind);

	return i < 0 ? NULL : r->parts.list.at[i];
}

static void relations_free(struct relations *r)
{
	names_free(&r->ids);
	names_free(&r->kinds);
	names_free(&r->parts);
}

static void read_strings(struct workbook *book, const char *part)
{
	for (struct workbook_part p = open_part(&book->zip, part); next_tag(&p);)
		if (opens_element(&p, "sst", "si"))
			PUSH(book->string_start, book->strings.count);
		else if (closes_element(&p, "sst", "si"))
			PUSH(book->strings, '\0');
		else
			add_string_piece(&p, &book->strings);
}

/* The formats and the fonts come before the styles that use them. */
static void read_styles(struct workbook *book, const char *part)
{
	VEC(struct number_format) formats = {0};
	VEC(bool) struck = {0};
	struct names ids = {0};

	for (struct workbook_part p = open_part(&book->zip, part); next_tag(&p);) {
		const char *id = xml_attribute(&p.x, 0, "numFmtId");

		if (opens_element(&p, "numFmts", "numFmt")) {
			names_add(&ids, id);
			PUSH(formats, parse_number_format(xml_attribute(&p.x, 0, "formatCode")));
		} else if (opens_element(&p, "fonts", "font")) {
			PUSH(struck, false);
		} else if (opens_element(&p, "font", "strike") && struck.count &&
		           !strcmp(xml_name(&p.x, 2), "fonts")) {
			END(struck)[-1] = !*xml_attribute(&p.x, 0, "val") || is_set(&p, "val");
		} else if (opens_element(&p, "cellXfs", "xf")) {
			int own = formats.count ? names_find(&ids, id) : -1;
			int font = parse_index(xml_attribute(&p.x, 0, "fontId"));

			PUSH(book->styles,
			     (struct cell_style){
			             own < 0 ? built_in_format(parse_index(id)) : formats.at[own],
			             font >= 0 && font < struck.count && struck.at[font]});
		}
	}
	names_free(&ids);
	free(formats.at);
	free(struck.at);
}

/* A tab that is only a chart has no cells, and is passed over. */
static void add_tab(struct workbook *book, const struct xml *x, const struct relations *r,
                    name_vec *kept)
{
	const char *state = xml_attribute(x, 0, "state");
	int i = names_find(&r->ids, xml_attribute(x, 0, "id"));
	char_vec name = {0};
	phrase place = {0};

	if (i < 0)
		refuse_damaged(book->zip.at, "one of its sheets is missing");
	if (strcmp(r->kinds.list.at[i], "worksheet") != 0)
		return;
	if (book->tabs.count == MOST_TABS)
		die_at(book->zip.at, "has more than %d sheets; keep only those that are needed",
		       MOST_TABS);
	add_unescaped(&name, xml_attribute(x, 0, "name"));
	PUSH(name, '\0');
	phrase_add(&place, "", "%s[%s]", book->zip.at.file, name.at);
	PUSH(*kept, place.at);
	PUSH(book->tabs, (struct tab){name.at,
	                              copy_text(r->parts.list.at[i]),
	                              {place.at},
	                              *state && strcmp(state, "visible") != 0});
}

static void read_book(struct workbook *book, const char *part, name_vec *kept)
{
	struct relations r = read_relations(book, part);

	for (struct workbook_part p = open_part(&book->zip, part); next_tag(&p);)
		if (opens_element(&p, "sheets", "sheet"))
			add_tab(book, &p.x, &r, kept);
		else if (opens_element(&p, "workbook", "workbookPr"))
			book->from_1904 = is_set(&p, "date1904");
		else if (opens_element(&p, "workbook", "calcPr"))
			book->uncalculated = is_set(&p, "fullCalcOnLoad");
	if (part_of_kind(&r, "sharedStrings"))
		read_strings(book, part_of_kind(&r, "sharedStrings"));
	if (part_of_kind(&r, "styles"))
		read_styles(book, part_of_kind(&r, "styles"));
	relations_free(&r);
}

static void read_package(struct workbook *book, name_vec *kept)
{
	const char *remedy = "save it as .xlsx or as CSV";
	struct file_line at = book->zip.at;

	if (zip_has(&book->zip, "content.xml"))
		die_at(at, "is an OpenDocument file, such as .ods; %s", remedy);
	if (zip_has(&book->zip, "xl/workbook.bin"))
		die_at(at, "is a binary workbook, .xlsb; %s", remedy);
	if (!zip_has(&book->zip, "_rels/.rels"))
		die_at(at, "is a ZIP archive, but no .xlsx workbook; unpack it, or %s", remedy);

	struct relations r = read_relations(book, "");
	const char *part = part_of_kind(&r, "officeDocument");

	if (part)
		read_book(book, part, kept);
	if (!book->tabs.count)
		die_at(at, "is a document without sheets; put its tables in a workbook, or in CSV");
	relations_free(&r);
}

static void tab_free(struct tab *tab)
{
	free(tab->name);
	free(tab->part);
}

static void choose_tab(struct workbook *book, const char *name)
{
	struct tab *tab = book->tabs.at;
	phrase known = {0};

	for (; tab != END(book->tabs) && strcasecmp(tab->name, name) != 0; tab++)
		if (tab - book->tabs.at <= MOST_TABS_NAMED)
			phrase_add(&known, ", ", "%.40s",
			           tab - book->tabs.at < MOST_TABS_NAMED ? tab->name : "...");
	if (tab == END(book->tabs))
		die_at(book->zip.at, "no sheet is called \"%.40s\"; name one of %s", name,
		       known.at);
	SWAP(struct tab, *book->tabs.at, *tab);
	while (book->tabs.count > 1)
		tab_free(&book->tabs.at[--book->tabs.count]);
	book->tabs.at->hidden = false;
	book->chosen = true;
	free(known.at);
}

/* The name of a sheet has no brackets.  A file's may have, and then it means that file. */
struct source *open_text_or_workbook(const char *path, struct workbook *book, name_vec *kept)
{
	const char *bracket = strrchr(path, '[');
	char *name = NULL;

	if (bracket && bracket > path && path[strlen(path) - 1] == ']' && access(path, F_OK)) {
		char *file = copy_text(path);

		file[bracket - path] = file[strlen(path) - 1] = '\0';
		name = file + (bracket - path) + 1;
		PUSH(*kept, file);
		path = file;
	}

	struct source *src = source_open(path);

	if (!source_is_zip(src) && name)
		die_at(src->at, "is no .xlsx workbook, so it has no sheet \"%.40s\"", name);
	if (!source_is_zip(src))
		return src;
	*book = (struct workbook){zip_read(src), src->first_byte};
	source_close(src);
	read_package(book, kept);
	if (name)
		choose_tab(book, name);
	return NULL;
}

void workbook_free(struct workbook *book)
{
	for (int i = 0; i < book->tabs.count; i++)
		tab_free(&book->tabs.at[i]);
	free(book->tabs.at);
	free(book->strings.at);
	free(book->string_start.at);
	free(book->styles.at);
	zip_free(&book->zip);
}
