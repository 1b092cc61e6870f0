#include "base/phrase.h"

#include <stdarg.h>
#include <stdio.h>

const char *phrase_add(phrase *p, const char *separator, const char *format, ...)
{
	int gap = p->count ? (int)strlen(separator) : 0;
	va_list args;

	va_start(args, format);

	int length = vsnprintf(NULL, 0, format, args);

	va_end(args);
	RESERVE(*p, (size_t)p->count + gap + length + 1);
	memcpy(p->at + p->count, separator, gap);
	va_start(args, format);
	vsnprintf(p->at + p->count + gap, (size_t)length + 1, format, args);
	va_end(args);
	p->count += gap + length;
	return p->at;
}
