/* The words by which the columns of a table of vehicles are known. */
#include "base/phrase.h"
#include "import/cells/terms.h"
#include "import/detect/fleet.h"
#include "import/detect/sample.h"

#define MONEY \
	" *cost *kost cout couts custo custos price prices *preis prix precio rate *tarif fee" \
	" charge wage pay salary *lohn *satz eur euro usd gbp chf "
#define MOST " *max limit most hochst "
#define DISTANCE " *km *kilomet mi mile miles *mileage *distan *strecke *entfernung *afstand "
#define TIME \
	" h hr hrs *hour min mins *minut sec secs seconds s *time *durat *stunde std *zeit *dauer" \
	" *heure duree temps hora horas duracion duracao tiempo ora ore durata uur uren *duur " \
	"*tijd "
#define START \
	" *start *begin from earliest open *depart leave leaves origin home von ab *anfang" \
	" *abfahrt debut inicio desde salida saida origen origem inizio partenza *vertrek "
#define FINISH \
	" end ends *ende *endtime *enddepot *endloc *shiftend *finish to until latest close" \
	" return back *destin *arriv bis *ziel fin fim fine hasta llegada regreso retour retorno" \
	" *eind tot "
#define SHIFT \
	" *shift *work hours window tw *availab *operating duty *schicht *arbeit *einsatz *dienst" \
	" *horai service poste turno jornada *horario janela ventana orario *werktijd "
#define BREAK " *break lunch rest *pause *pausa *pauze *mittag descanso almuerzo almoco dejeuner "
#define BASE \
	" *depot *warehouse hub base garage yard *location position coordinates *standort *lager " \
	"*deposito almacen "
#define PRESENCE " off out working duty present unavailable inactive "
#define STOPS \
	" *stop *order *job *task *visit *deliveries drops *customer *auftrag *kunden arrets" \
	" *parada *entregas clientes fermate "

/* What the cells must be like. */
enum cells { ANY_CELLS, NUMBERS, MOMENTS, WINDOWS, FLAGS };

/* A heading needs a word of each of the first two lists, and none of the third. */
static const struct wording {
	enum role role;
	enum cells cells;
	const char *first, *second, *unless;
} rules[] = {
        /* The first that fits counts. */
        {ROLE_REGULAR_HOURS, MOMENTS, " *overtime *uberstund ", " after from threshold nach "},
        {ROLE_OVERTIME_COST, ANY_CELLS, " *overtime *uberstund ", MONEY " per hourly ",
         " factor multiplier premium surcharge *zuschlag day "},
        {ROLE_REGULAR_HOURS, MOMENTS, " regular *regelarbeit ", TIME, MONEY " per week *shift "},
        {ROLE_BREAK_AFTER, MOMENTS, BREAK, " after every nach ", " *work *shift "},

        /* These would pass for later ones. */
        {ROLE_NOTE, ANY_CELLS,
         " *overtime *uberstund factor *consum *verbrauch mpg *perlit *co2 *emission battery kwh "
         "tank tare empty gross gvw odometer year *height *width *waiting *perstop *perdeliver "
         "*perorder *pertask *perkg *perton *pertrip "},
        {ROLE_NOTE, ANY_CELLS, " charge charging regular standard normal ", TIME,
         " per rate *cost *shift *break "},
        {ROLE_NOTE, ANY_CELLS, " days ", NULL, MONEY},
        {ROLE_SPEED, ANY_CELLS,
         " *speed *geschwind *vitesse *veloci *snelheid kmh kph kmph mph *kmperh "},
        {ROLE_DISTANCE_COST, ANY_CELLS, MONEY, DISTANCE},
        {ROLE_TIME_COST, ANY_CELLS, MONEY, TIME " *horai *horari *orari ", " *onetime "},
        {ROLE_FIXED_COST, ANY_CELLS, MONEY,
         " *fix *fijo *fisso *vaste *startup *setup day daily *tag jour dia diario dispatch use"
         " usage base hire rental activation flat vehicle truck route *onetime "},
        {ROLE_DISTANCE_COST, ANY_CELLS, MONEY, " *variab running "},
        {ROLE_DISTANCE_COST, NUMBERS, " *perkm *permile "},
        {ROLE_TIME_COST, NUMBERS, " hourly wage *perhour "},
        {ROLE_FIXED_COST, NUMBERS, " fixed fix "},
        {ROLE_NOTE, ANY_CELLS, MONEY, NULL, " utile "},
        {ROLE_NOTE, ANY_CELLS, BREAK, " after every nach "},
        {ROLE_BREAK_WINDOW, WINDOWS, BREAK},
        {ROLE_BREAK_LATEST, ANY_CELLS, BREAK, " latest *lateststart "},
        {ROLE_BREAK_EARLIEST, ANY_CELLS, BREAK, START},
        {ROLE_BREAK_LATEST, ANY_CELLS, BREAK, FINISH},
        {ROLE_BREAK_WINDOW, ANY_CELLS, BREAK, " *window *fenster between "},
        {ROLE_BREAK, ANY_CELLS, BREAK},
        {ROLE_MAX_TRIPS, NUMBERS, " trips *maxtrip *touren *fahrten viajes viagens viaggi ritten "},
        {ROLE_RELOAD, ANY_CELLS,
         " *reload *refill *turnaround *multitrip *multipletrip *nachlad *recharg *recarga"
         " *ricarica *herlad ",
         NULL, MOST " depot location "},
        {ROLE_MAX_STOPS, NUMBERS, STOPS, NULL, TIME START FINISH},
        {ROLE_MAX_DRIVING, ANY_CELLS, " *driving drive *travel *lenk *fahrzeit conduite *rijtijd ",
         TIME},
        {ROLE_MAX_DRIVING, MOMENTS, " *driving ", MOST, DISTANCE " range "},
        {ROLE_RANGE, ANY_CELLS, " range *maxrange *reichweite *autonom *actieradius alcance "},
        {ROLE_RANGE, ANY_CELLS, MOST " daily day ", DISTANCE},
        {ROLE_LATEST_START, MOMENTS, " *lateststart *latestdepart "},
        {ROLE_SHIFT, WINDOWS, SHIFT TIME},
        {ROLE_NOTE, ANY_CELLS, " service loading *belade ", TIME, START FINISH},
        {ROLE_SHIFT_END, MOMENTS, FINISH, SHIFT TIME " latest until "},
        {ROLE_SHIFT_START, MOMENTS, START, SHIFT TIME " earliest "},
        {ROLE_MAX_HOURS, ANY_CELLS, MOST, SHIFT TIME " day route "},
        {ROLE_MAX_HOURS, MOMENTS, SHIFT " *durat *dauer ", NULL, " *availab service "},
        {ROLE_MAX_HOURS, MOMENTS, " *availab ", TIME},
        {ROLE_SHIFT, ANY_CELLS, " *shift *schicht turno *horai *horario *window "},
        {ROLE_CAPACITY, ANY_CELLS,
         " *capaci cap *kapaz *payload *nutzlast *zuladung *laadvermogen portata *chargeutile"
         " *maxload *ladownosc *pojemnosc load carga "},
        {ROLE_COUNT, NUMBERS,
         " *count quantity qty units *anzahl nombre quantite cantidad quantidade qtd quantita"
         " aantal *numberof num vehicles trucks vans *fleetsize *availab *disponi "},
        {ROLE_END, ANY_CELLS, FINISH, NULL, " open "},
        {ROLE_END, FLAGS, " *roundtrip *openroute "},
        {ROLE_START, ANY_CELLS, START BASE},
};

static bool cells_suit(const struct grid *g, const struct columns *c, int column, enum cells cells)
{
	static const enum role sampled[] = {
	        [NUMBERS] = ROLE_NOTE, [MOMENTS] = ROLE_EARLIEST, [WINDOWS] = ROLE_WINDOW};

	if (cells == ANY_CELLS)
		return true;

	struct sample s =
	        take_sample(g, c->top, column, cells == FLAGS ? ROLE_NOTE : sampled[cells]);

	if (cells == WINDOWS) /* 8,5 is a number */
		return s.fitting && 2 * s.fitting >= s.cells && !s.numbers;
	return cells == FLAGS ? s.flags == s.cells : 2 * s.fitting >= s.cells;
}

/* The start's or the end's latitude, longitude, x or y. */
static enum role coordinate_role(const struct grid *g, const struct columns *c, int column,
                                 const struct heading *h)
{
	for (enum role axis = ROLE_LATITUDE; axis <= ROLE_Y; axis++)
		if (heading_match(h, axis) && column_fits(g, c, column, axis) &&
		    !has_word(h, " *capaci per n "))
			return has_word(h, FINISH) ? ROLE_END_LATITUDE + axis : axis;
	return ROLE_NOTE;
}

bool names_vehicle_role(const char *text, enum role role)
{
	bool of_end = role >= ROLE_END_LATITUDE && role <= ROLE_END_Y;
	phrase words = {0};

	phrase_add(&words, "", "%s", vehicle_words);
	for (const struct wording *r = rules; r < rules + COUNT(rules); r++)
		if (r->role == role && role != ROLE_NOTE)
			phrase_add(&words, "", "%s%s", r->first, r->second ? r->second : "");
	if (role <= ROLE_Y || of_end || role == ROLE_END)
		phrase_add(&words, "", role <= ROLE_Y ? START BASE : FINISH BASE);
	else if (role == ROLE_STATUS)
		phrase_add(&words, "", "%s" PRESENCE " on not today service annual ",
		           absence_words);
	else if (role == ROLE_NOTE)
		phrase_add(&words, "", " type make model year owner vin ");
	else if (role == ROLE_SPEED)
		phrase_add(&words, "", " avg average km mile miles per h hour ");
	else
		phrase_add(&words, "",
		           role_cells(role) == PRICE_CELLS ? " per pro par por unit " TIME
		                                           : MOST
		                   " count duration length per day route driving ");

	struct heading h = parse_heading(text);
	bool named = names_role(text, of_end ? role - ROLE_END_LATITUDE : role, words.at) &&
	             !is_listed(" weight vehicleweight gewicht poids peso ",
	                        h.stem); /* it may be its own */

	free(words.at);
	return named;
}

enum role likeliest_role(const struct grid *g, const struct columns *c, int column)
{
	struct heading h = parse_full_heading(cell(g, c->heading, column));

	if (has_word(&h, MONEY))
		return has_word(&h, DISTANCE)        ? ROLE_DISTANCE_COST
		       : has_word(&h, " *overtime ") ? ROLE_OVERTIME_COST
		       : has_word(&h, TIME)          ? ROLE_TIME_COST
		                                     : ROLE_FIXED_COST;
	return !has_word(&h, MOST) ? ROLES : has_word(&h, TIME) ? ROLE_MAX_HOURS : ROLE_CAPACITY;
}

enum role vehicle_role(const struct grid *g, const struct columns *c, int column)
{
	const char *text = cell(g, c->heading, column);
	struct heading h = parse_full_heading(text);
	struct sample s = take_sample(g, c->top, column, ROLE_CAPACITY);
	enum role role = coordinate_role(g, c, column, &h);
	bool absence = (has_word(&h, absence_words) || has_word(&h, PRESENCE)) &&
	               names_vehicle_role(text, ROLE_STATUS);

	if (role != ROLE_NOTE)
		return role;
	if (heading_match(&h, ROLE_DAYS))
		return take_sample(g, c->top, column, ROLE_DAYS).fitting ? ROLE_DAYS : ROLE_NOTE;
	for (enum role named = ROLE_STATUS; named < ROLE_FROM; named++)
		if (heading_match(&h, named) == CERTAIN)
			return named;
	if (heading_match(&h, ROLE_SKILLS) || has_word(&h, " features tags licence licences "))
		return ROLE_SKILLS;
	if ((heading_match(&h, ROLE_STATUS) || absence) && !s.clocks &&
	    (s.numbers < s.cells || s.binary) && !column_fits(g, c, column, ROLE_WINDOW))
		return ROLE_STATUS;
	for (const struct wording *r = rules; r < rules + COUNT(rules) && role == ROLE_NOTE; r++) {
		if (!has_word(&h, r->first) || (r->second && !has_word(&h, r->second)) ||
		    (r->unless && has_word(&h, r->unless)) || !cells_suit(g, c, column, r->cells))
			continue;
		if (r->role == ROLE_NOTE)
			return ROLE_NOTE;
		role = r->role;
	}
	if ((role == ROLE_START || role == ROLE_END) && 2 * s.clocks > s.cells)
		return role == ROLE_START ? ROLE_SHIFT_START : ROLE_SHIFT_END;
	if (role == ROLE_NOTE || role == ROLE_COUNT) {
		struct load_unit unit = parse_load_unit(text);

		return (unit.family || unit.size) && mostly_fits(s) &&
		                       !has_word(&h, " per *fuel *diesel ")
		               ? ROLE_CAPACITY
		               : role;
	}
	return role;
}
