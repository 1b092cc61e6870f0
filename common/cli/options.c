#include "cli/options.h"

#include "base/error.h"
#include "base/memory.h"
#include "base/threads.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>

static const char version[] = "1.0";

enum { MOST_OPTIONS = 52 /* a letter each */ };

struct option_parser {
	const struct usage *usage;
	struct option_spec spec[MOST_OPTIONS];
	int count;
	const char *seed, *time, *goal; /* as typed */
	struct options got;
};

static void list_options(struct option_parser *p)
{
	struct options *o = &p->got;
	const struct option_spec shared[] = {
	        {'s', "seed", "seed for the random numbers (1)", .text = &p->seed},
	        {'t', "seconds", "time limit, or N% of the time left before -D", .text = &p->time},
	        {'D', "time", "deadline, in seconds since the epoch", .real = &o->deadline},
	        {'G', "percent", "pass the stream on if this gap is reached, or there is no work",
	         .text = &p->goal},
	        {'j', "threads", "number of threads (all cores)", .number = &o->threads, 1,
	         MOST_THREADS},
	        {'m', "trucks", "fleet limit; 0 lifts it", .number = &o->fleet, 0, INT_MAX},
	        {'w', NULL, "start from the stream's best solution", .flag = &o->warm},
	        {'b', NULL, "write only the product", .flag = &o->bare},
	        {'k', NULL, "write the input too", .flag = &o->keep},
	        {'q', NULL, "no summary or progress", .flag = &o->quiet},
	        {'v', NULL, "report progress even without a terminal", .flag = &o->verbose},
	};

	for (const struct option_spec *own = p->usage->own; own && own->letter; own++)
		p->spec[p->count++] = *own;
	for (const struct option_spec *input = p->usage->input; input && input->letter; input++)
		p->spec[p->count++] = *input;
	for (int i = 0; i < COUNT(shared) && p->usage->shared; i++)
		if (strchr(p->usage->shared, shared[i].letter) || strchr("qv", shared[i].letter))
			p->spec[p->count++] = shared[i];
}

void close_output(void)
{
	bool failed = ferror(stdout);

	if (fclose(stdout) || failed)
		die("standard output: %s; the output is incomplete", strerror(errno));
}

static _Noreturn void show_help(const struct option_parser *p)
{
	printf("usage: %s [options]%s%s%s\n%s\n\n", tool_name, p->usage->operand ? " " : "",
	       p->usage->operand ? p->usage->operand : "",
	       p->usage->no_files || !p->usage->shared ? "" : " [file ...]", p->usage->purpose);
	for (const struct option_spec *s = p->spec; s < p->spec + p->count; s++)
		printf("  -%c %-10s %s\n", s->letter, s->argument ? s->argument : "", s->help);
	printf("  -h, --help    show this help\n  --version     show the version\n");
	close_output();
	exit(EXIT_SUCCESS);
}

static uint64_t whole_number(char letter, const char *text, uint64_t least, uint64_t most)
{
	char *end;

	errno = 0;

	unsigned long long value = strtoull(text, &end, 10);

	if (!isdigit((unsigned char)*text) || *end || errno || value < least || value > most)
		die_usage("-%c takes a whole number from %llu to %llu, not \"%s\"", letter,
		          (unsigned long long)least, (unsigned long long)most, text);
	return value;
}

static double positive_number(char letter, const char *text, const char *suffix)
{
	char *end;
	double value = strtod(text, &end);

	if (strcmp(end, suffix) != 0 || !isfinite(value) || value <= 0)
		die_usage("-%c takes a positive number, not \"%s\"", letter, text);
	return value;
}

double parse_gap(char letter, const char *text)
{
	char *end;
	double percent = strtod(text, &end);

	if (end == text || text[strspn(text, "0123456789.%")] || (*end && strcmp(end, "%") != 0) ||
	    percent >= 1000)
		die_usage("-%c takes a percentage, such as 0.5", letter);
	return percent;
}

static int chosen_word(const struct option_spec *s, const char *text)
{
	const char *word = s->argument;

	for (int index = 0; *word; index++) {
		size_t length = strcspn(word, "|");

		if (length == strlen(text) && !strncmp(word, text, length))
			return index;
		word += length + (word[length] == '|');
	}
	die_usage("-%c takes one of %s, not \"%s\"", s->letter, s->argument, text);
}

static void append(const char **list, const char *text)
{
	while (*list)
		list++;
	*list = text;
}

static void store(const struct option_spec *s, const char *text)
{
	if (!text)
		die_usage("-%c needs a value: %s", s->letter, s->help);
	if (s->number)
		*s->number = (int)whole_number(s->letter, text, s->least, s->most);
	else if (s->real)
		*s->real = positive_number(s->letter, text, "");
	else if (s->choice)
		*s->choice = chosen_word(s, text);
	else if (s->list)
		append(s->list, text);
	else
		*s->text = text;
}

/* Reads one word of options, and returns whether it took the next word as a value. */
static bool read_letters(struct option_parser *p, const char *letters, const char *next)
{
	for (; *letters; letters++) {
		const struct option_spec *s = p->spec;

		if (*letters == 'h')
			show_help(p);
		while (s < p->spec + p->count && s->letter != *letters)
			s++;
		if (s == p->spec + p->count)
			die_usage("unknown option -%c", *letters);

		const char *value = s->flag ? NULL : letters[1] ? letters + 1 : next;

		if (!s->flag)
			store(s, value);
		if (p->usage->heard)
			p->usage->heard(p->usage->listener, *letters, value);
		if (!s->flag)
			return !letters[1];
		*s->flag = true;
		if (s->number)
			++*s->number;
		if (*letters == 'b' || *letters == 'k') /* the later one holds */
			p->got.keep = !(p->got.bare = *letters == 'b');
	}
	return false;
}

void show_version(void)
{
	printf("%s (tourmerge) %s\n", tool_name, version);
	close_output();
	exit(EXIT_SUCCESS);
}

static void read_long_option(const struct option_parser *p, const char *word)
{
	if (!strcmp(word, "--help"))
		show_help(p);
	if (strcmp(word, "--version") != 0)
		die_usage("unknown option %s", word);
	show_version();
}

static void read_time_limit(struct options *o, const char *text)
{
	if (!strchr(text, '%')) {
		o->seconds = positive_number('t', text, "");
		return;
	}
	o->share = positive_number('t', text, "%") / 100;
	if (!o->deadline || o->share > 1)
		die_usage("-t %s needs a deadline (-D), and can be at most 100%%", text);
}

struct options parse_options(const struct usage *usage, int argc, char **argv)
{
	struct option_parser p = {.usage = usage, .seed = "1"};
	bool only_files = false;

	p.got = (struct options){.share = 1, .threads = core_count(), .fleet = -1, .files = argv};
	list_options(&p);
	for (int i = 1; i < argc; i++) {
		char *word = argv[i];

		if (only_files || word[0] != '-' || !word[1])
			argv[p.got.file_count++] = word;
		else if (!strcmp(word, "--"))
			only_files = true;
		else if (word[1] == '-')
			read_long_option(&p, word);
		else
			i += read_letters(&p, word + 1, argv[i + 1]);
	}
	if (usage->no_files && p.got.file_count)
		die_usage("takes no files, but was given \"%s\"", argv[0]);
	p.got.seed = whole_number('s', p.seed, 0, UINT64_MAX);
	if (p.time)
		read_time_limit(&p.got, p.time);
	p.got.staged = p.goal;
	if (p.goal)
		p.got.goal = strcmp(p.goal, "any") ? parse_gap('G', p.goal) : HUGE_VAL;
	return p.got;
}
