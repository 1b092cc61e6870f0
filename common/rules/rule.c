#include "rules/rule.h"

#include "base/bits.h"
#include "model/units.h"

#include <stdio.h>

#define RULE_ADDRESS(id, name) &name##_rule,
const struct rule *const rule_of[RULES] = {EACH_RULE(RULE_ADDRESS)};

_Static_assert(RULES < 64, "a set of rules has 64 bits");

static bool may_have(const struct instance *in, int id)
{
	return !is_plain(in) || rule_of[id]->in_plain;
}

rule_set stop_rules(const struct instance *in, int v)
{
	rule_set rules = 0;

	for (int id = 0; id < RULES; id++)
		if (rule_of[id]->of_stop && may_have(in, id) && rule_of[id]->of_stop(in, v))
			rules |= RULE(id);
	return rules;
}

rule_set all_stop_rules(const struct instance *in)
{
	rule_set rules = 0;

	for (int v = 0; v < in->n; v++)
		rules |= stop_rules(in, v);
	return rules;
}

rule_set type_rules(const struct instance *in, const struct vehicle_type *type)
{
	rule_set rules = 0;

	for (int id = 0; id < RULES; id++) {
		const struct rule *rule = rule_of[id];

		if (may_have(in, id) && (rule->of_type ? rule->of_type(in, type) : !rule->of_stop))
			rules |= RULE(id);
	}
	return rules;
}

rule_set instance_rules(const struct instance *in)
{
	rule_set rules = all_stop_rules(in);

	for (int t = 0; t < in->types; t++)
		rules |= type_rules(in, &in->type[t]);
	return rules;
}

bool all_declare(rule_set rules, unsigned traits)
{
	for (int id = 0; id < RULES; id++) {
		const struct rule *rule = rule_of[id];

		if (rules & RULE(id) &&
		    !(traits &
		      (rule->traits | (rule->traits_beside ? rule->traits_beside(rules) : 0))))
			return false;
	}
	return true;
}

bool rules_agree(const struct instance *in, struct fault *fault)
{
	rule_set of_stops = all_stop_rules(in);

	for (int t = 0; t < in->types; t++) {
		rule_set rules = of_stops | type_rules(in, &in->type[t]);

		for (int id = 0; id < RULES; id++)
			if (rules & RULE(id) && rules & rule_of[id]->excludes)
				return fail(
				        fault,
				        "%s is not solved together with %s; leave out one of the "
				        "two",
				        rule_of[id]->name,
				        rule_of[lowest_bit(rules & rule_of[id]->excludes)]->name);
	}
	return true;
}

void spare_absent_rules(struct instance *in)
{
	rule_set present = is_plain(in) ? ~(rule_set)0 : instance_rules(in);

	in->spared_rules = 0;
	for (int id = 0; id < RULES; id++)
		if (!(rule_of[id]->check || rule_of[id]->time) ||
		    (rule_of[id]->of_stop && !(present & RULE(id))))
			in->spared_rules |= RULE(id);
}

static struct label plain_name(const struct instance *in, int v)
{
	struct label label = {"its end"};

	if (v >= 0 && in->node_name && in->node_name[v])
		snprintf(label.text, sizeof label.text, "%.64s", in->node_name[v]);
	else if (v >= 0)
		label = node_label(in, v);
	return label;
}

static struct label number_label(int64_t number)
{
	struct label label;

	snprintf(label.text, sizeof label.text, "%lld", (long long)number);
	return label;
}

static bool is_blank_for(const char *blank, const char *name)
{
	return !strncmp(blank, name, strlen(name));
}

static struct label fill_blank(const struct instance *in, const struct violation *v,
                               const char *blank)
{
	if (is_blank_for(blank, "{vehicle}"))
		return vehicle_label(in, v->vehicle, v->route);
	if (is_blank_for(blank, "{stop}"))
		return plain_name(in, v->node);
	if (is_blank_for(blank, "{other}"))
		return plain_name(in, v->other);
	if (is_blank_for(blank, "{skill}"))
		return skill_label(in, v->other);
	if (is_blank_for(blank, "{owner}"))
		return vehicle_label(in, v->other, 0);
	if (is_blank_for(blank, "{its days}"))
		return patterns_label(in, in->stop[v->node].patterns);
	if (is_blank_for(blank, "{visits}"))
		return patterns_label(in, (struct int_list){(int[]){v->other}, 1});
	if (is_blank_for(blank, "{break}"))
		return number_label(v->other + 1);
	if (is_blank_for(blank, "{time}"))
		return time_label(in, v->amount);
	if (is_blank_for(blank, "{distance}"))
		return distance_label(in, v->amount);
	if (is_blank_for(blank, "{load}"))
		return load_label(in, v->other, v->amount);
	if (is_blank_for(blank, "{count}"))
		return number_label(v->amount);
	if (is_blank_for(blank, "{limit}"))
		return number_label(in->fleet);
	if (is_blank_for(blank, "{node}") || is_blank_for(blank, "{other node}"))
		return number_label((blank[1] == 'n' ? v->node : v->other) + 1);
	assert(is_blank_for(blank, "{s}"));
	return v->amount == 1 ? (struct label){""} : (struct label){"s"};
}

struct fault violation_text(const struct instance *in, const struct violation *v)
{
	const struct rule *rule = rule_of[v->kind];
	const char *words = rule->choose_words ? rule->choose_words(in, v) : rule->words;
	struct fault f = {""};

	while (*words) {
		size_t used = strlen(f.text), plain = strcspn(words, "{");

		snprintf(f.text + used, sizeof f.text - used, "%.*s%s", (int)plain, words,
		         words[plain] ? fill_blank(in, v, words + plain).text : "");
		words += words[plain] ? strcspn(words, "}") + 1 : plain;
	}
	return f;
}
