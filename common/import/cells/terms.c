#include "import/cells/terms.h"

#include "import/cells/times.h"
#include "import/detect/heading.h"

enum { MOST_PRIORITY = 1000000, LONGEST_CURRENCY = 7 };

enum flag parse_flag(const char *text)
{
	if (says_nothing(text) || is_listed(" 0 0.0 ", text))
		return NO;
	if (is_listed(" 1 1.0 ✓ ✔ ", text))
		return YES;
	if (!is_letter(*text))
		return NO_FLAG;

	struct heading h = parse_full_heading(text);

	if (is_listed(" no n false f nein falsch non faux falso nao nee onwaar nie nej ", h.whole))
		return NO;
	return is_listed(" yes y x true t ja j wahr oui vrai si s sim verdadero verdadeiro vero"
	                 " waar tak ",
	                 h.whole)
	               ? YES
	               : NO_FLAG;
}

enum errand parse_task(const char *text)
{
	static const char *const words[] = {
	        [TASK_DELIVERY] = " delivery deliver deliveries d drop dropoff unload unloading"
	                          " linehaul lieferung zustellung auslieferung livraison entrega"
	                          " consegna levering bezorging afleveren lossen ",
	        [TASK_PICKUP] =
	                " pickup pickups p pu collect collection load loading return abholung"
	                " retoure collecte ramassage enlevement recogida recoleccion coleta"
	                " recolha ritiro ophalen ophaling laden ",
	        [TASK_BACKHAUL] = " backhaul ruckfracht rueckfracht ",
	};
	struct heading h = parse_heading(text);

	for (enum errand task = TASK_DELIVERY; task <= TASK_BACKHAUL; task++)
		if (is_listed(words[task], h.whole))
			return task;
	return NO_TASK;
}

/* Priorities are added up, so each word is worth ten of the one below.  P1 is urgent, P4 low. */
bool parse_priority(const char *text, int *priority)
{
	static const char *const words[] = {
	        " low l niedrig gering basse faible baja baixa bassa laag ",
	        " normal medium m med standard regular mittel normale moyenne media normaal ",
	        " high h hoch haute elevee alta hoog important ",
	        " urgent critical highest veryhigh dringend urgente ",
	};
	struct heading h = parse_heading(text);
	struct number number;

	*priority = 1;
	for (int i = 0; i < COUNT(words); i++, *priority *= 10)
		if (is_listed(words[i], h.whole))
			return true;
	if (h.words == 2 && is_listed(" p prio ", h.word[0]) &&
	    is_listed(" 0 1 2 3 4 5 ", h.word[1])) {
		*priority = (int[]){10000, 1000, 100, 10, 1, 0}[*h.word[1] - '0'];
		return true;
	}
	*priority = parse_flag(text) == YES;
	if (!parse_number(text, (struct file_line){0}, NULL, &number))
		return parse_flag(text);
	if (number.value < 0 || number.value > MOST_PRIORITY || number.value != floor(number.value))
		return false;
	*priority = (int)number.value;
	return true;
}

const char absence_words[] =
        " sick sickness ill absent absence away holiday holidays vacation leave"
        " pto *krank *urlaub *abwesend malade conge ziek verlof vakantie"
        " enfermo ausente vacaciones ferias ferie assente malattia ";

static bool says_inactive(const char *text)
{
	struct heading h = parse_heading(text);

	if (has_word(&h, " not nicht un no ") && h.words > 1) /* "not delivered" is still to do */
		return has_word(&h, " available active working duty service verfugbar disponible ");
	return has_word(&h,
	                " *cancel *storn *annul *anulad void deleted rejected hold postponed"
	                " suspended inactive inaktiv inactif inactivo inativo done complete"
	                " completed delivered fulfilled closed erledigt geliefert zugestellt"
	                " livre livree entregado entregue consegnato geleverd unavailable"
	                " *indispon *maint *manten *manuten *repair *repar broken *defe *werkstatt"
	                " workshop out off retired ") ||
	       has_word(&h, absence_words);
}

static bool says_active(const char *text)
{
	struct heading h = parse_heading(text);

	return !has_word(&h, " not nicht no ") &&
	       has_word(&h,
	                " *availab active ok ready working duty service present free open new"
	                " pending planned scheduled confirmed operational aktiv actif activo ativo"
	                " attivo actief *disponi *verfugbar *beschikbaar offen ");
}

/* Under "status", a number or a yes is a code, whose meaning we cannot know. */
enum flag parse_status(const char *heading, const char *text)
{
	struct heading h = parse_heading(heading);

	if (says_nothing(text))
		return YES;
	if (!parse_flag(text))
		return says_inactive(text) ? NO : says_active(text) ? YES : NO_FLAG;
	if (has_word(&h, " *status state statut etat estado stato situacao ") &&
	    !says_inactive(heading) && !says_active(heading))
		return NO_FLAG;
	return (parse_flag(text) == YES) ==
	                       (says_inactive(heading) || has_word(&h, " *exclu skip "))
	               ? NO
	               : YES;
}

bool says_part_of_day(const char *text)
{
	return is_listed(" am pm morning midday afternoon evening night early late asap soon first"
	                 " last vormittag vormittags nachmittag nachmittags morgens mittags abends"
	                 " fruh spat sofort matin apresmidi soir manana tarde noche manha mattina"
	                 " pomeriggio sera ochtend middag avond ",
	                 parse_heading(text).whole);
}

bool says_no_limit(const char *text)
{
	return says_nothing(text) || !strcmp(text, "∞") ||
	       is_listed(" inf infinity infinite unlimited nolimit unbegrenzt illimite ilimitado"
	                 " illimitato onbeperkt ",
	                 parse_heading(text).whole);
}

bool parse_price(const char *text, char grouping, struct measure *out)
{
	size_t sign = strcspn(text, "-.0123456789");
	struct number number;
	const char *rest =
	        sign > LONGEST_CURRENCY ? NULL : scan_number(text + sign, grouping, &number);

	if (!rest || strcspn(text, "#/:") < sign || number.value < 0 ||
	    strpbrk(rest, "0123456789%"))
		return false;

	struct heading after = parse_full_heading(rest);
	bool per = has_word(&after, " per pro par por ");

	if (!per && (strlen(rest) > LONGEST_CURRENCY || is_listed(" k m ", after.whole)))
		return false;
	*out = (struct measure){number.value / (has_word(&after, " c ct cent cents p ") ? 100 : 1),
	                        per ? after.unit : NO_UNIT};
	return true;
}
