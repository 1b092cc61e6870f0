#include "import/workbook/part.h"

#include "base/utf8.h"
#include "stream/text/words.h"

#include <limits.h>

struct workbook_part open_part(struct zip *zip, const char *name)
{
	struct workbook_part p = {0};

	phrase_add(&p.name, "", "%s(%s)", zip->at.file, name);
	p.x.src = source_of_bytes(zip_unpack(zip, name), p.name.at);
	source_rewind(p.x.src);
	return p;
}

bool next_tag(struct workbook_part *p)
{
	if ((p->event = xml_next(&p->x)) != XML_END)
		return true;
	source_close(p->x.src);
	xml_free(&p->x);
	free(p->name.at);
	return false;
}

static bool is_at(const struct workbook_part *p, const char *parent, const char *name)
{
	return !strcmp(xml_name(&p->x, 0), name) && !strcmp(xml_name(&p->x, 1), parent);
}

bool opens_element(const struct workbook_part *p, const char *parent, const char *name)
{
	return p->event == XML_OPEN && is_at(p, parent, name);
}

bool closes_element(const struct workbook_part *p, const char *parent, const char *name)
{
	return p->event == XML_CLOSE && is_at(p, parent, name);
}

bool is_set(const struct workbook_part *p, const char *attribute)
{
	const char *value = xml_attribute(&p->x, 0, attribute);

	return !strcmp(value, "1") || !strcmp(value, "true");
}

int parse_index(const char *text)
{
	char *end;
	long index = strtol(text, &end, 10);

	return end == text || *skip_blanks(end) || index < 0 || index > INT_MAX ? -1 : (int)index;
}

/* Rich text comes in runs.  The text in <rPh> only tells how to pronounce it. */
void add_string_piece(const struct workbook_part *p, char_vec *text)
{
	if (closes_element(p, "si", "t") || closes_element(p, "is", "t") ||
	    closes_element(p, "r", "t"))
		add_unescaped(text, p->x.text.at);
}

/* What XML cannot hold is written as _x000D_, in UTF-16.  Returns -1 if there is no such thing. */
static long escaped_unit(const char *c)
{
	if (c[0] != '_' || c[1] != 'x' || strspn(c + 2, "0123456789abcdefABCDEF") != 4 ||
	    c[6] != '_')
		return -1;
	return strtol(c + 2, NULL, 16);
}

void add_unescaped(char_vec *text, const char *escaped)
{
	enum { ESCAPE = sizeof "_x000D_" - 1 };

	for (const char *c = escaped; *c;) {
		long code = escaped_unit(c);

		if (code < 0) {
			PUSH(*text, (unsigned char)*c < ' ' ? (char)' ' : *c);
			c++;
			continue;
		}
		c += ESCAPE;
		if (code >> 10 == 0xd800 >> 10 && escaped_unit(c) >= 0xdc00 &&
		    escaped_unit(c) < 0xe000) {
			code = 0x10000 + ((code & 0x3ff) << 10) + (escaped_unit(c) & 0x3ff);
			c += ESCAPE;
		}
		if (is_control(code) || code >> 11 == 0xd800 >> 11)
			code = ' ';
		RESERVE(*text, text->count + 4);
		text->count += utf8_encode(text->at + text->count, code);
	}
}
