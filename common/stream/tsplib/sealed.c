#include "stream/tsplib/sealed.h"

#include "base/bits.h"
#include "model/checksum.h"
#include "stream/text/eight.h"
#include "stream/text/words.h"

#include <float.h>
#include <inttypes.h>
#include <stdio.h>

enum {
	LEAST_NODES = 500, /* below this, parsing takes about as long as starting a tool */
	MOST_DIGITS = 8,   /* before the point: a word's worth */
	MOST_PLACES = 7,   /* after it: 15 digits in all are exact in a double */
};

static const char seal_word[] = "Seal", no_road[] = {'i', 'n', 'f', ' '};
static const uint32_t tens[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};

struct matrix_text {
	struct stored_matrix stored;
	struct seal seal;
	bool one_way;
	struct block block;
};

/* With the blank or the line end after it. */
static size_t cell_bytes(const struct seal *seal)
{
	return seal->digits + (seal->decimals ? seal->decimals + 1 : 0) + 1;
}

/* The cells above row a: of FULL_MATRIX, or else of LOWER_DIAG_ROW. */
static size_t cells_before(int a, int n, bool one_way)
{
	return one_way ? (size_t)a * n : (size_t)a * (a + 1) / 2;
}

/* A sum, so that no word waits for the one before.  A change within one word always shows. */
static uint64_t add_row_text(uint64_t sum, const char *text, size_t size)
{
	uint64_t row = 0, key = 0;
	size_t i = 0;

	for (; i + 8 <= size; i += 8) {
		uint64_t word =
		        (load_eight(text + i) ^ (key += 0x9e3779b97f4a7c15U)) * 0xbf58476d1ce4e5b9U;

		row += word ^ word >> 29;
	}
	for (; i < size; i++)
		row = checksum_add(row, (unsigned char)text[i]);
	return checksum_add(sum, row);
}

static uint64_t start_checksum(const struct seal *seal, int n, bool one_way)
{
	const uint64_t field[] = {seal->digits,  seal->decimals,   seal->most,
	                          seal->missing, seal->of_weights, n,
	                          one_way};

	return checksum_all(0, field, COUNT(field));
}

/* Numbers are spelt four digits at a time, from a table. */
enum { FOURS = 10000, BLANK_PADDED = FOURS };

struct printer {
	const struct instance *in;
	const struct seal *seal;
	uint32_t four[2 *
	              FOURS]; /* with leading zeros; from BLANK_PADDED on, with blanks for them */
	char row[];           /* with room for a word more, since whole words are stored */
};

static struct printer *new_printer(const struct instance *in, const struct seal *seal)
{
	struct printer *p = allocate(1, sizeof *p + matrix_rows(in) * cell_bytes(seal) + 8);

	p->in = in;
	p->seal = seal;
	for (uint32_t number = 0; number < FOURS; number++) {
		uint64_t digits = split_digits(number);
		uint64_t shown = ~(uint64_t)0 << (lowest_bit(digits | bit(56)) & ~7);

		p->four[number] = (digits | EIGHT('0')) >> 32;
		p->four[BLANK_PADDED + number] = (digits | EIGHT(' ') | (EIGHT('0') & shown)) >> 32;
	}
	return p;
}

/* In eight columns.  Lengths vary at random, so it masks where it could branch. */
static inline uint64_t spell(const struct printer *p, uint32_t number)
{
	uint32_t high = number / FOURS, low = number % FOURS, small = -(uint32_t)!high;
	uint32_t front = p->four[BLANK_PADDED + high] & ~(small & 0x10000000); /* '0' to ' ' */

	return front | (uint64_t)p->four[(small & BLANK_PADDED) + low] << 32;
}

/* Returns the row's size. */
static size_t format_row(struct printer *p, int a)
{
	const double *row = p->in->weight + matrix_index(p->in, a, 0);
	int count = p->in->one_way ? matrix_rows(p->in) : a + 1;
	int digits = p->seal->digits, decimals = p->seal->decimals;
	size_t width = cell_bytes(p->seal);
	char *out = p->row;

	for (int b = 0; b < count; b++, out += width) {
		double weight = b == a ? 0 : row[b];

		if (weight > DBL_MAX) {
			memset(out, ' ', width);
			memcpy(out + width - sizeof no_road, no_road, sizeof no_road);
			continue;
		}

		uint32_t whole = (uint32_t)weight;

		store_eight(out, spell(p, whole) >> 8 * (8 - digits));
		if (decimals) {
			uint32_t part = (uint32_t)((weight - whole) * tens[decimals] + 0.5);

			out[digits] = '.';
			store_eight(out + digits + 1,
			            (spell(p, part) | EIGHT('0')) >> 8 * (8 - decimals));
		}
		out[width - 1] = ' ';
	}
	out[-1] = '\n';
	return out - p->row;
}

static bool has_decimals(double weight, int decimals)
{
	if (!decimals)
		return weight == (uint32_t)weight;
	return weight == (double)(int64_t)(weight * tens[decimals] + 0.5) / tens[decimals];
}

/* Finds the columns that hold every weight exactly, if there are such. */
static bool choose_columns(const struct instance *in, struct seal *seal)
{
	double most = 0;
	int decimals = 0;

	for (const double *w = in->weight, *end = w + matrix_cells(in); w < end; w++) {
		if (!(*w >= 0 && *w < tens[MOST_DIGITS])) {
			if (*w != HUGE_VAL)
				return false;
			seal->missing = true;
			continue;
		}
		most = MAX(most, *w);
		while (!has_decimals(*w, decimals))
			if (++decimals > MOST_PLACES)
				return false;
	}
	seal->decimals = decimals;
	seal->most = llround(most * tens[decimals]);
	for (seal->digits = seal->missing ? 3 : 1; most >= tens[seal->digits];)
		seal->digits++;
	return true;
}

struct seal seal_matrix(const struct instance *in)
{
	struct seal seal = {0};

	if (stays_text(in))
		return ((const struct matrix_text *)in->stored)->seal;
	if (in->metric != EXPLICIT || matrix_rows(in) < LEAST_NODES || !choose_columns(in, &seal))
		return (struct seal){0};

	struct printer *p = new_printer(in, &seal);

	seal.of_weights = matrix_checksum(in);
	seal.of_text = start_checksum(&seal, matrix_rows(in), in->one_way);
	for (int a = 0; a < matrix_rows(in); a++)
		seal.of_text = add_row_text(seal.of_text, p->row, format_row(p, a));
	free(p);
	return seal;
}

void write_seal(const struct seal *seal)
{
	printf("COMMENT : %s = %x/%x/%" PRIx64 "/%x/%" PRIx64 "/%" PRIx64 "\n", seal_word,
	       seal->digits, seal->decimals, seal->most, seal->missing, seal->of_weights,
	       seal->of_text);
}

void write_sealed(const struct instance *in, const struct seal *seal)
{
	if (stays_text(in)) {
		const struct block *block = &((const struct matrix_text *)in->stored)->block;

		fwrite(block->bytes, 1, block->size, stdout);
		return;
	}

	struct printer *p = new_printer(in, seal);

	for (int a = 0; a < matrix_rows(in); a++)
		fwrite(p->row, 1, format_row(p, a), stdout);
	free(p);
}

bool read_seal(const char *comment, struct seal *seal)
{
	char *c = after_word(comment, seal_word);
	uint64_t field[6];

	for (int i = 0; i < COUNT(field); i++) {
		if (!c || *c != (i ? '/' : '='))
			return false;
		field[i] = strtoull(c + 1, &c, 16);
	}
	if (field[0] <= MOST_DIGITS && field[1] <= MOST_PLACES)
		*seal = (struct seal){.digits = (int)field[0],
		                      .decimals = (int)field[1],
		                      .most = (int64_t)field[2],
		                      .missing = field[3],
		                      .of_weights = field[4],
		                      .of_text = field[5]};
	return true;
}

static double parse_cell(const struct stored_matrix *self, int a, int b)
{
	const struct matrix_text *m = (const struct matrix_text *)self;
	size_t width = cell_bytes(&m->seal);
	int row = m->one_way ? a : MAX(a, b), column = m->one_way ? b : MIN(a, b);
	const char *cell =
	        m->block.bytes + (cells_before(row, self->rows, m->one_way) + column) * width;
	int64_t digits = 0;

	if (cell[width - 2] == 'f')
		return HUGE_VAL;
	for (size_t i = 0; i < width; i++)
		if (is_digit(cell[i]))
			digits = 10 * digits + (cell[i] - '0');
	return (double)digits / tens[m->seal.decimals];
}

static void release(struct stored_matrix *self)
{
	block_free(&((struct matrix_text *)self)->block);
	free(self);
}

struct stored_matrix *take_sealed(struct source *src, const struct seal *seal, int n, bool one_way)
{
	size_t width = cell_bytes(seal), size = cells_before(n, n, one_way) * width;
	struct block block = source_take(src, size);
	uint64_t sum = start_checksum(seal, n, one_way);

	for (int a = 0; a < n && block.size == size; a++)
		sum = add_row_text(sum, block.bytes + cells_before(a, n, one_way) * width,
		                   (one_way ? n : a + 1) * width);
	if (block.size != size || sum != seal->of_text) {
		source_put_back(src, &block);
		return NULL;
	}
	src->at.line += n;

	struct matrix_text m = {
	        .stored = {.weight = parse_cell,
	                   .release = release,
	                   .rows = n,
	                   .most = (double)seal->most / tens[seal->decimals],
	                   .missing = seal->missing,
	                   .checksum = seal->of_weights},
	        .seal = *seal,
	        .one_way = one_way,
	        .block = block,
	};

	return duplicate(&m, 1, sizeof m);
}
