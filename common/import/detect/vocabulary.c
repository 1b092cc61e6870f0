/* The table of roles, and the words by which they are known.  fleet_words.c has the vehicles'. */
#include "base/phrase.h"
#include "import/detect/heading.h"

const char depot_words[] = " depot depots warehouse warehouses hub lager deposito almacen armazem"
                           " entrepot magazzino magazijn склад ";

const char pickup_words[] = " pickup pickups pick collect collection collections return returns"
                            " empties *abhol *retour *leergut collecte ramassage enlevement"
                            " *recogida *recolec coleta recolha ritiro *ophal *ophaal ";

const char vehicle_words[] = " *vehic veh van vans truck trucks lorry car bus fleet driver drivers"
                             " technician courier *fahrzeug *fahrer lkw kfz *veicul *veicol camion"
                             " caminhao furgoneta furgone mezzo *chauffeur conductor motorista"
                             " autista *voertuig wagen pojazd plate registration *kennzeichen"
                             " placa patente matricula *immatric targa *kenteken ";

const char window_words[] = " earliest latest ready due deadline window windows tw ";

/*
 * `certain` and `likely` list whole headings, and `hints` words that may stand among others.  Those
 * of `also` prove nothing, but are no surprise beside them.
 */
static const struct {
	const char *name;
	enum cell_kind cells;
	const char *certain, *likely, *hints, *also;
} vocabulary[ROLES] = {
        [ROLE_LATITUDE] = {"latitude", ANGLE_CELLS, " lat latitude stoplat latdeg ",
                           " breite geobreite breedte enlem szerokosc lattitude latt lt ",
                           " lat lats latitude latitudes lattitude latitud latitudine breitengrad"
                           " breedtegraad breddegrad szerokosc широта 纬度 緯度 위도 "},
        [ROLE_LONGITUDE] = {"longitude", ANGLE_CELLS, " lon long lng longitude stoplon londeg ",
                            " lange laenge geolange lengte boylam dlugosc lg ln ",
                            " lon lons long lng longitude longitudes longtitude logitude longitud"
                            " longitudine langengrad laengengrad lengtegraad lengdegrad dlugosc"
                            " долгота 经度 経度 經度 경도 "},
        [ROLE_X] = {"x", AXIS_CELLS, " x xcoord xcoordinate coordx posx xpos easting east xkm xm ",
                    " xcoords xcor xcoor xcord xkoordinate rechtswert ostwert x坐标 横坐标 ",
                    " x xs easting eastings "},
        [ROLE_Y] = {"y", AXIS_CELLS,
                    " y ycoord ycoordinate coordy posy ypos northing north ykm ym ",
                    " ycoords ycor ycoor ycord ykoordinate hochwert nordwert y坐标 纵坐标 ",
                    " y ys northing northings "},
        [ROLE_Z] = {"z", AXIS_CELLS, " z zcoord zcoordinate coordz posz zpos "},
        [ROLE_LATLON] = {"latlon", POSITION_CELLS, "", " latlon latlng latlong latitudelongitude ",
                         " latlon latlng latlong "},
        [ROLE_LONLAT] = {"lonlat", POSITION_CELLS, "", " lonlat lnglat longlat longitudelatitude ",
                         " lonlat lnglat longlat "},
        [ROLE_XY] = {"xy", POSITION_CELLS, "", " xy ", " xy "},
        [ROLE_POSITION] = {"position", POSITION_CELLS, "", "",
                           " position positions coordinates coordinate coords coord location"
                           " locations geolocation gps geo geometry geom wkt point geopoint"
                           " koordinaten coordonnees coordenadas coordinaten координаты "},
        [ROLE_DEMAND] =
                {"demand", LOAD_CELLS,
                 " demand demands load quantity qty weight delivery demandkg weightkg ",
                 " linehaul bedarf nachfrage demande demanda domanda vraag спрос 需求量 需求 ",
                 " demand demands load quantity qty weight kg lbs tonnes volume  cbm"
                 " pallets pallet parcels packages boxes cartons cases crates units pieces"
                 " items litres liters passengers students amount menge gewicht paletten"
                 " pakete anzahl quantite poids colis palettes cantidad peso bultos carga"
                 " quantidade quantita colli aantal waga вес volumen cajas caixas"
                 " kilos tons ldm deliveries dropoff liefermenge "},
        [ROLE_CAPACITY] = {"capacity", LOAD_CELLS, " capacity ",
                           " vehiclecapacity vehiclecapacities truckcapacity kapazitat capacite"
                           " capacidad capacidade capacita capaciteit "},
        [ROLE_TRUCKS] = {"trucks", NUMBER_CELLS, "",
                         " vehicles trucks numvehicles numberofvehicles maxvehicles "},
        [ROLE_EARLIEST] = {"earliest", MOMENT_CELLS,
                           " earliest earliesttime earlieststart earliestarrival ready readytime"
                           " twstart twearly twopen twfrom twbegin twmin timewindowstart"
                           " windowstart ",
                           " open opens opening opentime openingtime early starttime timefrom"
                           " fromtime notbefore fruhestens fruehestens ouverture apertura ",
                           " earliest ready early open opens opening start begin from after von ab"
                           " beginn anfang debut desde inicio inizio dalle van vanaf ",
                           " tw window slot arrival service hours "},
        [ROLE_LATEST] = {"latest", MOMENT_CELLS,
                         " latest latesttime lateststart latestarrival due duetime duedate twend"
                         " twlate twclose twto twmax timewindowend windowend ",
                         " close closes closing closetime closingtime late endtime timeto totime"
                         " deadline notafter spatestens spaetestens fermeture cierre chiusura ",
                         " latest due late deadline close closes closing end finish to until till"
                         " before by bis ende fin fim fine hasta alle tot eind ",
                         " tw window slot arrival service start hours "},
        [ROLE_WINDOW] = {"window", WINDOW_CELLS, " timewindow timewindows tw ",
                         " window deliverywindow zeitfenster creneau tijdvenster ventana ",
                         " window windows tw slot timeslot hours time zeitfenster lieferzeit"
                         " offnungszeiten horaires horario ventana janela orario tijdvak ",
                         " opening open service "},
        [ROLE_SERVICE] = {"service", DURATION_CELLS, " servicetime servicetimes serviceduration ",
                          " service duration stoptime stopduration timeatstop timeonsite"
                          " visitduration visittime dwell dwelltime unloadtime unloadingtime"
                          " handlingtime servicezeit standzeit dauer duree duracion duracao durata"
                          " duur servicetijd 服务时间 ",
                          " service duration dwell unloading unload servicio servico servizio ",
                          " on "},
        [ROLE_DEPOT] = {"depot", TEXT_CELLS, "", " depot isdepot iswarehouse ishub ",
                        " type kind role typ tipo category action activity task operation art"
                        " soort ",
                        " is flag node "},
        [ROLE_NAME] = {"name", TEXT_CELLS, " name names stopname customername label ",
                       " customer client stop site location place store shop company title kunde"
                       " naam klant nom nombre nome cliente nazwa bezeichnung firma название имя"
                       " 名称 ",
                       " name address street city town id node no nr number index code ref stop"
                       " customer cust client site location place store point adresse adres"
                       " direccion endereco indirizzo ort stadt ville ciudad cidade citta plaats"
                       " адрес город 城市 "},
        [ROLE_PICKUP] = {"pickup", LOAD_CELLS, "", "", pickup_words,
                         " up demand load quantity qty "},
        [ROLE_BACKHAUL] = {"backhaul", LOAD_CELLS, "", "",
                           " backhaul backhauls *ruckfracht *rueckfracht ",
                           " demand load quantity qty "},
        [ROLE_SHIPMENT] = {"shipment", TEXT_CELLS, "",
                           " shipment shipmentid shipmentno shipmentnumber pair pairid pairing"
                           " sendung envio zending ",
                           " shipment pair order request job ride trip booking transport ref"
                           " reference id *auftrag commande pedido ordine opdracht "},
        [ROLE_PENALTY] = {"penalty", PRICE_CELLS, " penalty prize ", " skipcost dropcost ",
                          " penalty penalties prize prizes *strafe strafkosten penalite *penaliza"
                          " penalidade penale multa boete unserved unassigned ",
                          " skip drop "},
        [ROLE_PRIORITY] = {"priority", PRIORITY_CELLS, "", "",
                           " *priorit prio *priorida urgency importance ", " level "},
        [ROLE_RELEASE] = {"release", MOMENT_CELLS, " release releasetime ",
                          " releasedate released goodsready readyatdepot ",
                          " release released *freigabe *bereitstell "},
        [ROLE_HOME_DEPOT] = {"from depot", TEXT_CELLS, " fromdepot ", "", depot_words,
                             " home assigned "},
        [ROLE_PLACE] = {"place", TEXT_CELLS, "", "", " place location site address node point "},
        [ROLE_LATE_COST] = {"late cost", PRICE_CELLS,
                            " latecost latenesscost latepenalty latenesspenalty costoflateness ",
                            "",
                            " *latecost *latepenalty *latenesscost *latenesspenalty *tardiness ",
                            " per min minute h hr hour "},
        [ROLE_MAX_LATE] = {"max late", DURATION_CELLS, " maxlate maxlateness maximumlateness ", "",
                           " *maxlate "},
        [ROLE_MAX_RIDE] = {"max ride", DURATION_CELLS, " maxride maxridetime maximumridetime ", "",
                           " *maxride *maximumride *maxtransit *maxtimeonboard *ridelimit "},
        [ROLE_MOVE_COST] = {"move cost", PRICE_CELLS, " movecost ", "", " *movecost *reassign "},
        [ROLE_TOGETHER] = {"together", TEXT_CELLS, "", " together sameroute ", ""},
        [ROLE_AFTER] = {"after", TEXT_CELLS, "", " after ", ""},
        [ROLE_GOODS] = {"goods", TEXT_CELLS, "", " goods ", ""},
        [ROLE_AVOID] = {"avoid vehicle", TEXT_CELLS, "", " avoidvehicle avoidvehicles avoiddriver ",
                        ""},
        [ROLE_VISITS] = {"visits", NUMBER_CELLS, "",
                         " visits visitsperweek visitsaweek weeklyvisits numberofvisits besuche "
                         "bezoeken visites visitas ",
                         ""},
        [ROLE_SPACING] = {"spacing", NUMBER_CELLS, "", " spacing daysapart mindaysbetweenvisits ",
                          "", " days "},
        [ROLE_SAME_VEHICLE] = {"same vehicle", TEXT_CELLS, "", " samevehicle samedriver samevan ",
                               ""},
        [ROLE_ONE_OF] = {"one of", TEXT_CELLS, "", " oneof ", ""},
        [ROLE_SPLIT] = {"split", TEXT_CELLS, "",
                        " split cansplit maysplit splittable splitallowed allowsplit ", ""},
        [ROLE_CLASS] = {"class", TEXT_CELLS, "", " class roadclass roadtype trafficclass ", ""},
        [ROLE_STATUS] = {"status", TEXT_CELLS, "", "",
                         " *status state statut etat estado stato situacao active aktiv actif"
                         " activo ativo attivo actief include included enabled available"
                         " availability *disponi *verfugbar *verfuegbar *beschikbaar cancelled"
                         " canceled storniert exclude excluded skip ",
                         " is "},
        [ROLE_SKILLS] = {"skills", TEXT_CELLS, " skill skills ",
                         " requires required requirement requirements needs equipment ",
                         " *skill *capabilit *qualifi *specialt *fahigkeit *faehigkeit *competen"
                         " *habilidad *vaardighe *ausstattung *equipement *equipamiento ",
                         " needed "},
        [ROLE_VEHICLE] = {"vehicle", TEXT_CELLS, "", "", vehicle_words,
                          " type required allowed assigned only "},
        [ROLE_DAYS] = {"days", DAY_CELLS, " days ",
                       " day weekday weekdays deliveryday deliverydays visitday visitdays"
                       " servicedays alloweddays workdays workingdays daysavailable availabledays"
                       " liefertag liefertage wochentag wochentage arbeitstage leverdag leverdagen "
                       "werkdagen jours giorni dias ",
                       ""},
        [ROLE_COUNT] = {"count", NUMBER_CELLS},
        [ROLE_START] = {"start", TEXT_CELLS},
        [ROLE_END] = {"end", TEXT_CELLS},
        [ROLE_END_LATITUDE] = {"end latitude", ANGLE_CELLS},
        [ROLE_END_LONGITUDE] = {"end longitude", ANGLE_CELLS},
        [ROLE_END_X] = {"end x", AXIS_CELLS},
        [ROLE_END_Y] = {"end y", AXIS_CELLS},
        [ROLE_SHIFT] = {"shift", WINDOW_CELLS},
        [ROLE_SHIFT_START] = {"shift start", MOMENT_CELLS},
        [ROLE_SHIFT_END] = {"shift end", MOMENT_CELLS},
        [ROLE_LATEST_START] = {"latest start", MOMENT_CELLS},
        [ROLE_MAX_HOURS] = {"max hours", DURATION_CELLS},
        [ROLE_MAX_DRIVING] = {"max driving", DURATION_CELLS},
        [ROLE_RANGE] = {"range", DISTANCE_CELLS},
        [ROLE_MAX_STOPS] = {"max stops", NUMBER_CELLS},
        [ROLE_MAX_TRIPS] = {"max trips", NUMBER_CELLS},
        [ROLE_SPEED] = {"speed", SPEED_CELLS},
        [ROLE_FIXED_COST] = {"fixed cost", PRICE_CELLS},
        [ROLE_DISTANCE_COST] = {"cost per km", PRICE_CELLS},
        [ROLE_TIME_COST] = {"cost per hour", PRICE_CELLS},
        [ROLE_REGULAR_HOURS] = {"regular hours", DURATION_CELLS},
        [ROLE_OVERTIME_COST] = {"overtime per hour", PRICE_CELLS},
        [ROLE_BREAK_AFTER] = {"break after", DURATION_CELLS},
        [ROLE_BREAK] = {"break", DURATION_CELLS},
        [ROLE_BREAK_WINDOW] = {"break window", WINDOW_CELLS},
        [ROLE_BREAK_EARLIEST] = {"break earliest", MOMENT_CELLS},
        [ROLE_BREAK_LATEST] = {"break latest", MOMENT_CELLS},
        [ROLE_RELOAD] = {"reload", DURATION_CELLS},
        [ROLE_FROM] = {"from", TEXT_CELLS, "",
                       " from origin source start src von de van desde origen i u ",
                       " from origin source input start orig src ", " index "},
        [ROLE_TO] = {"to", TEXT_CELLS, "",
                     " to destination target end dest dst nach a vers naar hasta destino j v ",
                     " to destination target end dest dst ", " index "},
        [ROLE_COST] = {"cost", COST_CELLS, "", " cost weight length value d w ",
                       " cost distance distances dist length duration durations time seconds sec"
                       " minutes min hours km kilometers kilometres meters metres miles"
                       " entfernung distanz strecke fahrzeit dauer duree temps distancia tiempo"
                       " distanza afstand reistijd ",
                       " travel driving drive road in traffic "},
        [ROLE_TIME] = {"time", MOMENT_CELLS, "", " time hour from start since timeofday ",
                       " time hour from start since uhrzeit stunde ab von heure hora ",
                       " day period "},
        [ROLE_UNTIL] = {"until", MOMENT_CELLS, "", "", " to until end till bis hasta ",
                        " hour period "},
        [ROLE_DELAY] = {"delay", NUMBER_CELLS, "", "", " delay slowdown multiplier congestion ",
                        " traffic factor travel time "},
        [ROLE_NOTE] = {"note", TEXT_CELLS, "", "",
                       " note notes *comment *remark description instructions info memo contact"
                       " *phone tel mobile *mail *address street city town county province state"
                       " country *postcode postal zip order id ref reference invoice *bemerk"
                       " *notiz *telefon *adres *strasse plz *observa *opmerk ",
                       " e line house person special driver full "},
};

/* Beside one of these, a word says something else than it seems to: "avoid driver", "max late". */
static const char contrary_words[] =
        " avoid *exclu except never *forbid banned same *latecost *maxlate"
        " *lateok *latepenalty *maxride *ridetime *latenesscost *movecost ";

enum match heading_match(const struct heading *h, enum role role)
{
	if (is_listed(vocabulary[role].certain, h->whole))
		return CERTAIN;
	if (is_listed(vocabulary[role].certain, h->stem) ||
	    is_listed(vocabulary[role].likely, h->stem) ||
	    is_listed(vocabulary[role].likely, h->whole) ||
	    (role == ROLE_NAME && h->words > 1 && is_listed(" name ", h->word[h->words - 1]) &&
	     is_listed(vocabulary[role].likely, h->word[0])))
		return LIKELY;
	if (role == ROLE_DEPOT && h->words > 1 &&
	    is_listed(depot_words, heading_without(h, " is flag indicator ind marker yn ").whole))
		return LIKELY;
	if (role == ROLE_DEMAND &&
	    (has_word(h, " capacity max limit id no price backhaul backhauls ") ||
	     has_word(h, pickup_words)))
		return NO_MATCH;
	if (!has_word(h, vocabulary[role].hints) && !is_listed(vocabulary[role].hints, h->whole))
		return NO_MATCH;
	return (role < ROLE_LATE_COST || role > ROLE_STATUS) && has_word(h, contrary_words)
	               ? NO_MATCH
	               : HINTED;
}

/* "Min hours" and "no trucks" do not open with a unit or a number, and an amount may be money. */
bool names_role(const char *text, enum role role, const char *more)
{
	struct heading h = parse_full_heading(text);
	enum cell_kind cells = role_cells(role);
	phrase units = {0};

	if (cells == MOMENT_CELLS || cells == WINDOW_CELLS || role == ROLE_BREAK ||
	    role == ROLE_NOTE)
		take_ordinal(&h);
	for (int i = 0; i < h.words; i++)
		if (is_unit_of(h.word[i], cells))
			phrase_add(&units, " ", "%s", h.word[i]);

	const char *const lists[] = {role_name(role),
	                             vocabulary[role].certain,
	                             vocabulary[role].likely,
	                             vocabulary[role].hints,
	                             vocabulary[role].also,
	                             units.at,
	                             more,
	                             vocabulary[ROLE_NAME].likely,
	                             " the of in at de du der order job delivery visit "};
	bool named = is_spelt_with(&h, lists, COUNT(lists)) && !has_word(&h, " amount ") &&
	             (h.words == 1 || !is_listed(" min no ", h.word[0]) || has_word(&h, " of "));

	free(units.at);
	return named;
}

bool names_total(const char *text)
{
	return is_listed(" total totals sum grandtotal rowtotal summe gesamt totaal totale somme"
	                 " suma итого 合计 ",
	                 parse_heading(text).whole);
}

bool names_depot(const char *text)
{
	return is_listed(depot_words, parse_heading(text).whole);
}

const char *unsolved_column(const struct heading *h)
{
	static const char *const constraints[][2] = {
	        {"pickups", " pickup pickups backhaul backhauls pickupsdeliveries "},
	        {"several depots", " depots reload "},
	        {"a mixed fleet", " fixedcost vehiclekinds allowedclients allowedvehicles "},
	        {"optional stops", " prize prizes mutuallyexclusive requirednodes "},
	        {"precedences", " precedence precedences predecessor predecessors "},
	        {"release times", " release releasetime releasedate "},
	        {"draft limits", " draftlimit "},
	        {"a limit for each stop",
	         " maxdistance maxduration maxlength maxtime routelength routeduration"
	         " distancelimit shiftduration "},
	};

	for (int i = 0; i < COUNT(constraints); i++)
		if (has_word(h, constraints[i][1]) || is_listed(constraints[i][1], h->stem))
			return constraints[i][0];
	return strncmp(h->whole, "pickup", 6) ? NULL : constraints[0][0];
}

const char *role_name(enum role role)
{
	return vocabulary[role].name;
}

enum cell_kind role_cells(enum role role)
{
	return vocabulary[role].cells;
}

enum role role_named(const char *name)
{
	struct heading h = parse_heading(name);
	enum role role = 0;

	if (is_listed(" type hour ", h.whole))
		return *h.whole == 't' ? ROLE_DEPOT : ROLE_TIME;
	while (role < ROLES && strcmp(h.whole, parse_heading(role_name(role)).whole) != 0 &&
	       !(role <= ROLE_LONGITUDE && is_listed(vocabulary[role].certain, h.whole)))
		role++;
	return role;
}
