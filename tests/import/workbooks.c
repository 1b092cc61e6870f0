/* The pieces of the workbook reader that need no archive: DEFLATE, and formats of numbers. */
#include "../support.h"
#include "import/workbook/inflate.h"
#include "import/workbook/number_format.h"
#include "import/workbook/zip.h"

#include <stdio.h>

enum { TEXT_BYTES = 396 };

/* zlib made these of the text below, the first of only its first 16 bytes. */
static const char stored[] =
        "\x01\x10\x00\xef\xff\x3c\x63\x3e\x30\x3c\x2f\x63\x3e\x3c\x63\x3e\x31\x3c\x2f\x63"
        "\x3e";
static const char fixed[] =
        "\xb3\x49\xb6\x33\xb0\xd1\x4f\xb6\xb3\x49\xb6\x33\x84\xd2\x26\x50\xda\x08\x8d\x36"
        "\x41\x53\x47\x94\xbe\xc4\x51\x40\x34\x00\x00";
static const char dynamic[] =
        "\xed\xc1\x41\x0d\x03\x41\x00\xc4\x30\x48\x73\xb7\xda\x67\x14\x2e\x55\xf8\x73\x28"
        "\x85\x02\xa8\x4d\x3e\x2c\xc9\x97\x25\x79\x59\x92\x87\x25\x79\x58\x92\x97\x25\xf9"
        "\xb2\x24\x1f\x96\xe4\xcb\x92\xbc\x2c\xc9\xc3\x92\x3c\x2c\x3f\x7f\x3f\xfb\x02";

/* The buffers have no byte to spare, so that a sanitizer sees any step outside them. */
static const char *inflates(struct random *random)
{
	int kind = (int)random_below(random, 3);
	size_t packed = (size_t[]){sizeof stored, sizeof fixed, sizeof dynamic}[kind] - 1;
	size_t size = kind ? TEXT_BYTES : 16;
	char *in = duplicate((const char *[]){stored, fixed, dynamic}[kind], packed, 1);
	char text[TEXT_BYTES], *out = allocate(size, 1), *end = text;
	const char *failure = NULL;

	for (int i = 0; i < 12; i++)
		end += snprintf(end, sizeof "<c>0</c>", "<c>%c</c>", '0' + i * i % 7);
	memset(end, 'a', text + TEXT_BYTES - end);
	EXPECT(inflate_exactly(in, packed, out, size) && !memcmp(out, text, size));
	EXPECT(!inflate_exactly(in, random_below(random, (int)packed), out, size));
	EXPECT(!inflate_exactly(in, packed, out + 1, size - 1));
	in[random_below(random, (int)packed)] = (char)random_below(random, 256);
	inflate_exactly(in, packed, out, size); /* any answer will do, but it must come */
	EXPECT(zip_crc("123456789", 9) == 0xcbf43926);
	free(in);
	free(out);
	return failure;
}

static const char *shows_numbers(struct random *random)
{
	static const struct {
		const char *code;
		double value;
		const char *shown;
	} cases[] = {
	        {"General", 0.1 + 0.2, "0.3"},
	        {"#,##0.00\\ [$€-407];[Red]\\-0", 1234.5678, "1234.5678"},
	        {"0.00E+00", 1500, "1500"},
	        {"0 \"days\"", 3, "3"},
	        {"0.0\\ \\k\\m", 2.5, "2.5 km"},
	        {"0\" t\"_)", 2, "2 t"},
	        {"00000", 1234, "01234"},
	        {"0.0%", 0.075, "7.5%"},
	        {"0\"%\"", 80, "80%"},
	        {"[$-409]h:mm\\ AM/PM;@", 0.5833333333, "14:00"},
	        {"hh:mm", 1, "24:00"},
	        {"mm:ss.0", 90.0 / 86400, "00:01:30"},
	        {"[h]:mm", 400.5, "9612:00"},
	        {"[mm]", 0.03125, "00:45"},
	        {"[Magenta]0", 0.5, "0.5"},
	        {"dd/mm/yyyy", 46086, "2026-03-05"},
	        {"dd/mm/yyyy", 46086.25, "2026-03-05 06:00"},
	        {"mmm", 59, "1900-02-28"},
	        {"mmm", 61, "1900-03-01"},
	        {"yyyy-mm-dd hh:mm", 46086.9999999, "2026-03-06 00:00"},
	        {"yyyy-mm-dd hh:mm", 0.375, "09:00"},
	        {"d", 1e300, "1e+300"},
	};
	const char *failure = NULL;

	(void)random;
	for (int i = 0; i < COUNT(cases) && !failure; i++) {
		struct number_format format = parse_number_format(cases[i].code);
		phrase text = {0};

		add_formatted(&text, &format, cases[i].value, false);
		failure = strcmp(text.at, cases[i].shown) ? cases[i].shown : NULL;
		free(text.at);
	}
	return failure;
}

int main(void)
{
	run_test("workbooks: each kind of block inflates, and none past its bounds", inflates,
	         2000);
	run_test("workbooks: a number reads as its format shows it", shows_numbers, 1);
	return 0;
}
