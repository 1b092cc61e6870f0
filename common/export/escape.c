#include "export/escape.h"

#include "base/utf8.h"

#include <stdio.h>
#include <string.h>

enum { REPLACEMENT = 0xfffd };

/* XML has no way to write U+FFFE or U+FFFF. */
long take_character(const char **text)
{
	long code;
	int size = utf8_decode(*text, &code);

	*text += size ? size : 1;
	if (!size || code == 0xfffe || code == 0xffff)
		return REPLACEMENT;
	return is_control(code) ? ' ' : code;
}

/* Writes escape[i] in place of sign[i]. */
static void put_escaped(const char *text, const char *signs, const char *const *escape)
{
	while (*text) {
		long code = take_character(&text);
		const char *sign = code < 0x80 ? strchr(signs, (int)code) : NULL;
		char bytes[4];

		if (sign)
			fputs(escape[sign - signs], stdout);
		else
			fwrite(bytes, 1, utf8_encode(bytes, code), stdout);
	}
}

void put_plain(const char *text)
{
	put_escaped(text, "", (const char *const[]){""});
}

static bool is_formula(const char *text)
{
	long first = ' ';

	while (*text && first == ' ')
		first = take_character(&text);
	return first < 0x80 && strchr("=+-@", (int)first);
}

void put_csv(const char *text)
{
	bool formula = is_formula(text), quoted = formula || strpbrk(text, ",;\"");

	fputs(formula ? "\"'" : quoted ? "\"" : "", stdout);
	put_escaped(text, "\"", (const char *const[]){"\"\""});
	fputs(quoted ? "\"" : "", stdout);
}

void put_json(const char *text)
{
	putchar('"');
	put_escaped(text, "\"\\", (const char *const[]){"\\\"", "\\\\"});
	putchar('"');
}

void put_exact_json(const char *text)
{
	putchar('"');
	for (long code; *text;) {
		int size = utf8_decode(text, &code);

		if (!size || is_control(code))
			printf("\\u%04lx", size ? code : REPLACEMENT);
		else
			printf("%s%.*s", code == '"' || code == '\\' ? "\\" : "", size, text);
		text += size ? size : 1;
	}
	putchar('"');
}

void put_xml(const char *text)
{
	put_escaped(text, "&<>", (const char *const[]){"&amp;", "&lt;", "&gt;"});
}

void put_xml_twice(const char *text)
{
	put_escaped(text, "&<>", (const char *const[]){"&amp;amp;", "&amp;lt;", "&amp;gt;"});
}

void put_element(const char *name, const char *text)
{
	if (!text)
		return;
	printf("<%s>", name);
	put_xml(text);
	printf("</%s>", name);
}
