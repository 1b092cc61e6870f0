#include "stream/text/quoted.h"

#include "base/utf8.h"
#include "stream/text/source.h"
#include "stream/text/words.h"

#include <ctype.h>
#include <stdio.h>

void put_quoted(const char *text, char end)
{
	if (!text) {
		printf("-%c", end);
		return;
	}
	putchar_unlocked('"');
	while (*text) {
		long code;
		int size = utf8_decode(text, &code);
		bool plain = size && !is_control(code) && code != 0x2028 && code != 0x2029 &&
		             code != 0xfeff;

		if (*text == '"' || *text == '\\')
			putchar_unlocked('\\');
		for (const char *next = text + MAX(size, 1); text < next; text++)
			if (plain)
				putchar_unlocked(*text);
			else
				printf("\\x%02x", (unsigned char)*text);
	}
	putchar_unlocked('"');
	putchar_unlocked(end);
}

char *read_quoted(const char **cursor, struct file_line at)
{
	const char *c = *cursor;
	char_vec text = {0};

	if (*c == '-') {
		*cursor = skip_blanks(c + 1);
		return NULL;
	}
	for (c++; **cursor == '"' && *c && *c != '"'; c++) {
		if (*c == '\\' && c[1] == 'x' && isxdigit((unsigned char)c[2]) &&
		    isxdigit((unsigned char)c[3])) {
			PUSH(text, (char)strtol((char[]){c[2], c[3], '\0'}, NULL, 16));
			c += 3;
		} else {
			c += *c == '\\' && c[1];
			PUSH(text, *c);
		}
	}
	if (**cursor != '"' || *c != '"')
		die_at(at, "a note or a name must stand in double quotes, or be - for none; mend "
		           "the line");
	*cursor = skip_blanks(c + 1);
	PUSH(text, '\0');
	return text.at;
}
