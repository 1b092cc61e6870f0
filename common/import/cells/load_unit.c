#include "import/cells/load_unit.h"

#include "import/detect/heading.h"

#include <stdio.h>

/* The first that fits counts, so units come before the words that only name a family. */
static const struct {
	struct load_unit unit;
	const char *words;
} units[] = {
        {{MASS, 1, "kg"}, " kg kgs kilo kilos *kilogram кг "},
        {{MASS, 1000, "t"}, " t ton tons tonne tonnes tonnen *tonelada tonnellate tonnage "},
        {{MASS, 0.45359237, "lb"}, " lb lbs pound pounds "},
        {{MASS, 0.001, "g"}, " g gram grams gramm "},
        {{VOLUME, 0.028316846592, "ft3"}, " cuft cft ft *cubicf "},
        {{VOLUME, 0.001, "l"}, " l lt ltr dm litre litres liter liters litros litri "},
        {{VOLUME, 0.003785411784, "gal"}, " gal gallon gallons "},
        {{FLOOR_METRES, 1, "ldm"}, " ldm *lademeter *loadingmet *laadmeter "},
        {{VOLUME, 1, "m3"}, " cbm *m3 *cubicm *kubik "},
        {{PALLETS, 1, "pallets"}, " *pallet *palet plt pal epal skids bancali *stellpl "},
        {{PARCELS, 1, "parcels"}, " *parcel *package *paket *pakket colis colli bultos paquetes "},
        {{ANY_LOAD, 1, "boxes"}, " box boxes cartons cases cx caixas cajas kartons dozen "},
        {{ANY_LOAD, 1, "crates"}, " crate crates kisten caisses kratten "},
        {{PEOPLE, 1, "seats"},
         " *seat *passeng *passag pax people persons personen students pupils riders *sitz"
         " *pasajer plazas asientos "},
        {{CAGES, 1, "cages"}, " *cage *rollcontainer *rolcontainer trolleys "},
        {{MASS, 0, "weight"}, " *weight wt mass payload *gewicht nutzlast poids peso waga вес "},
        {{VOLUME, 0, "volume"}, " *volum vol cube inhoud "},
};

/* They say that it is a load, and not which. */
static const char plain_words[] =
        " capacity capacities cap kapazitat kapazitaet capacite capacidad capacidade capacita"
        " capaciteit demand demands demande demanda domanda bedarf nachfrage vraag load loads"
        " carga charge quantity quantities qty amount menge anzahl quantite cantidad quantidade"
        " quantita aantal delivery deliveries deliver dropoff drop off linehaul backhaul backhauls"
        " up max maximum maxima total vehicle vehicles truck van order of in de per no number num ";

static struct load_unit unit_in(const struct heading *h)
{
	for (int i = 0; i < COUNT(units); i++)
		if (has_word(h, units[i].words))
			return units[i].unit;
	return (struct load_unit){0};
}

bool names_load_unit(const char *word)
{
	struct heading h = parse_heading(word);

	for (int i = 0; i < COUNT(units); i++)
		if (is_spelt_with(&h, &units[i].words, 1))
			return true;
	return false;
}

struct load_unit parse_load_unit(const char *text)
{
	struct heading h = parse_full_heading(text);
	struct load_unit unit = unit_in(&h);

	h = heading_without(&h, plain_words);
	h = heading_without(&h, pickup_words);
	if (!*unit.word) {
		snprintf(unit.word, sizeof unit.word, "%.20s", h.whole);
		return unit;
	}
	for (int i = 0; i < h.words; i++)
		if (!is_unit_of(h.word[i], LOAD_CELLS))
			strncat(unit.part, h.word[i], sizeof unit.part - 1 - strlen(unit.part));
	return unit;
}

/* "Barrel" and "barrels" are one word. */
static size_t singular_length(const char *word)
{
	size_t length = strlen(word);

	return length - (length > 1 && word[length - 1] == 's');
}

bool same_kind(const struct load_unit *a, const struct load_unit *b)
{
	size_t length = singular_length(a->word);

	if (a->family || b->family)
		return a->family == b->family;
	return length && length == singular_length(b->word) && !strncmp(a->word, b->word, length);
}

struct number convert_load(struct number amount, const struct load_unit *from,
                           const struct load_unit *to)
{
	char text[400];

	if (!from->size || !to->size || from->size == to->size)
		return amount;
	snprintf(text, sizeof text, "%.6f",
	         floor(amount.value * from->size / to->size * 1e6 * (1 + 1e-14)) / 1e6);
	parse_number(text, (struct file_line){0}, NULL, &amount);
	return amount;
}
