/* The words by which the columns of stops and roads are known.  fleet.c has those of vehicles. */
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

/* `certain` and `likely` list whole headings, and `hints` words that may stand among others. */
static const struct {
	const char *name, *certain, *likely, *hints;
} vocabulary[ROLES] = {
        [ROLE_LATITUDE] = {"latitude", " lat latitude stoplat latdeg ",
                           " breite geobreite breedte enlem szerokosc lattitude latt lt ",
                           " lat lats latitude latitudes lattitude latitud latitudine breitengrad"
                           " breedtegraad breddegrad szerokosc широта 纬度 緯度 위도 "},
        [ROLE_LONGITUDE] = {"longitude", " lon long lng longitude stoplon londeg ",
                            " lange laenge geolange lengte boylam dlugosc lg ln ",
                            " lon lons long lng longitude longitudes longtitude logitude longitud"
                            " longitudine langengrad laengengrad lengtegraad lengdegrad dlugosc"
                            " долгота 经度 経度 經度 경도 "},
        [ROLE_X] = {"x", " x xcoord xcoordinate coordx posx xpos easting east xkm xm ",
                    " xcoords xcor xcoor xcord xkoordinate rechtswert ostwert x坐标 横坐标 ",
                    " x xs easting eastings "},
        [ROLE_Y] = {"y", " y ycoord ycoordinate coordy posy ypos northing north ykm ym ",
                    " ycoords ycor ycoor ycord ykoordinate hochwert nordwert y坐标 纵坐标 ",
                    " y ys northing northings "},
        [ROLE_Z] = {"z", " z zcoord zcoordinate coordz posz zpos ", "", ""},
        [ROLE_LATLON] = {"latlon", "", " latlon latlng latlong latitudelongitude ",
                         " latlon latlng latlong "},
        [ROLE_LONLAT] = {"lonlat", "", " lonlat lnglat longlat longitudelatitude ",
                         " lonlat lnglat longlat "},
        [ROLE_XY] = {"xy", "", " xy ", " xy "},
        [ROLE_POSITION] = {"position", "", "",
                           " position positions coordinates coordinate coords coord location"
                           " locations geolocation gps geo geometry geom wkt point geopoint"
                           " koordinaten coordonnees coordenadas coordinaten координаты "},
        [ROLE_DEMAND] =
                {"demand", " demand demands load quantity qty weight delivery demandkg weightkg ",
                 " linehaul bedarf nachfrage demande demanda domanda vraag спрос 需求量 需求 ",
                 " demand demands load quantity qty weight kg lbs tonnes volume  cbm"
                 " pallets pallet parcels packages boxes cartons cases crates units pieces"
                 " items litres liters passengers students amount menge gewicht paletten"
                 " pakete anzahl quantite poids colis palettes cantidad peso bultos carga"
                 " quantidade quantita colli aantal waga вес volumen cajas caixas"
                 " kilos tons ldm deliveries dropoff liefermenge "},
        [ROLE_CAPACITY] = {"capacity", " capacity ",
                           " vehiclecapacity vehiclecapacities truckcapacity kapazitat capacite"
                           " capacidad capacidade capacita capaciteit ",
                           ""},
        [ROLE_TRUCKS] = {"trucks", "", " vehicles trucks numvehicles numberofvehicles maxvehicles ",
                         ""},
        [ROLE_EARLIEST] = {"earliest",
                           " earliest earliesttime earlieststart earliestarrival ready readytime"
                           " twstart twearly twopen twfrom twbegin twmin timewindowstart"
                           " windowstart ",
                           " open opens opening opentime openingtime early starttime timefrom"
                           " fromtime notbefore fruhestens fruehestens ouverture apertura ",
                           " earliest ready early open opens opening start begin from after von ab"
                           " beginn anfang debut desde inicio inizio dalle van vanaf "},
        [ROLE_LATEST] = {"latest",
                         " latest latesttime lateststart latestarrival due duetime duedate twend"
                         " twlate twclose twto twmax timewindowend windowend ",
                         " close closes closing closetime closingtime late endtime timeto totime"
                         " deadline notafter spatestens spaetestens fermeture cierre chiusura ",
                         " latest due late deadline close closes closing end finish to until till"
                         " before by bis ende fin fim fine hasta alle tot eind "},
        [ROLE_WINDOW] = {"window", " timewindow timewindows tw ",
                         " window deliverywindow zeitfenster creneau tijdvenster ventana ",
                         " window windows tw slot timeslot hours time zeitfenster lieferzeit"
                         " offnungszeiten horaires horario ventana janela orario tijdvak "},
        [ROLE_SERVICE] = {"service", " servicetime servicetimes serviceduration ",
                          " service duration stoptime stopduration timeatstop timeonsite"
                          " visitduration visittime dwell dwelltime unloadtime unloadingtime"
                          " handlingtime servicezeit standzeit dauer duree duracion duracao durata"
                          " duur servicetijd 服务时间 ",
                          " service duration dwell unloading unload servicio servico servizio "},
        [ROLE_DEPOT] = {"depot", "", " depot isdepot iswarehouse ishub ",
                        " type kind role typ tipo category action activity task operation art"
                        " soort "},
        [ROLE_NAME] = {"name", " name names stopname customername label ",
                       " customer client stop site location place store shop company title kunde"
                       " naam klant nom nombre nome cliente nazwa bezeichnung firma название имя"
                       " 名称 ",
                       " name address street city town id node no nr number index code ref stop"
                       " customer cust client site location place store point adresse adres"
                       " direccion endereco indirizzo ort stadt ville ciudad cidade citta plaats"
                       " адрес город 城市 "},
        [ROLE_PICKUP] = {"pickup", "", "", pickup_words},
        [ROLE_BACKHAUL] = {"backhaul", "", "", " backhaul backhauls *ruckfracht *rueckfracht "},
        [ROLE_SHIPMENT] = {"shipment", "",
                           " shipment shipmentid shipmentno shipmentnumber pair pairid pairing"
                           " sendung envio zending ",
                           " shipment pair order request job ride trip booking transport ref"
                           " reference id *auftrag commande pedido ordine opdracht "},
        [ROLE_PENALTY] = {"penalty", " penalty prize ", " skipcost dropcost ",
                          " penalty penalties prize prizes *strafe strafkosten penalite *penaliza"
                          " penalidade penale multa boete unserved unassigned "},
        [ROLE_PRIORITY] = {"priority", "", "", " *priorit prio *priorida urgency importance "},
        [ROLE_RELEASE] = {"release", " release releasetime ",
                          " releasedate released goodsready readyatdepot ",
                          " release released *freigabe *bereitstell "},
        [ROLE_HOME_DEPOT] = {"from depot", "", "", depot_words},
        [ROLE_STATUS] = {"status", "", "",
                         " *status state statut etat estado stato situacao active aktiv actif"
                         " activo ativo attivo actief include included enabled available"
                         " availability *disponi *verfugbar *verfuegbar *beschikbaar cancelled"
                         " canceled storniert exclude excluded skip "},
        [ROLE_SKILLS] = {"skills", " skill skills ",
                         " requires required requirement requirements needs equipment ",
                         " *skill *capabilit *qualifi *specialt *fahigkeit *faehigkeit *competen"
                         " *habilidad *vaardighe *ausstattung *equipement *equipamiento "},
        [ROLE_VEHICLE] = {"vehicle", "", "", vehicle_words},
        [ROLE_COUNT] = {"count", "", "", ""},
        [ROLE_START] = {"start", "", "", ""},
        [ROLE_END] = {"end", "", "", ""},
        [ROLE_END_LATITUDE] = {"end latitude", "", "", ""},
        [ROLE_END_LONGITUDE] = {"end longitude", "", "", ""},
        [ROLE_END_X] = {"end x", "", "", ""},
        [ROLE_END_Y] = {"end y", "", "", ""},
        [ROLE_SHIFT] = {"shift", "", "", ""},
        [ROLE_SHIFT_START] = {"shift start", "", "", ""},
        [ROLE_SHIFT_END] = {"shift end", "", "", ""},
        [ROLE_LATEST_START] = {"latest start", "", "", ""},
        [ROLE_MAX_HOURS] = {"max hours", "", "", ""},
        [ROLE_MAX_DRIVING] = {"max driving", "", "", ""},
        [ROLE_RANGE] = {"range", "", "", ""},
        [ROLE_MAX_STOPS] = {"max stops", "", "", ""},
        [ROLE_MAX_TRIPS] = {"max trips", "", "", ""},
        [ROLE_SPEED] = {"speed", "", "", ""},
        [ROLE_FIXED_COST] = {"fixed cost", "", "", ""},
        [ROLE_DISTANCE_COST] = {"cost per km", "", "", ""},
        [ROLE_TIME_COST] = {"cost per hour", "", "", ""},
        [ROLE_BREAK] = {"break", "", "", ""},
        [ROLE_BREAK_WINDOW] = {"break window", "", "", ""},
        [ROLE_BREAK_EARLIEST] = {"break earliest", "", "", ""},
        [ROLE_BREAK_LATEST] = {"break latest", "", "", ""},
        [ROLE_RELOAD] = {"reload", "", "", ""},
        [ROLE_FROM] = {"from", "", " from origin source start src von de van desde origen i u ",
                       " from origin source input start orig src "},
        [ROLE_TO] = {"to", "",
                     " to destination target end dest dst nach a vers naar hasta destino j v ",
                     " to destination target end dest dst "},
        [ROLE_COST] = {"cost", "", " cost weight length value d w ",
                       " cost distance distances dist length duration durations time seconds sec"
                       " minutes min hours km kilometers kilometres meters metres miles"
                       " entfernung distanz strecke fahrzeit dauer duree temps distancia tiempo"
                       " distanza afstand reistijd "},
        [ROLE_NOTE] = {"note", "", "", ""},
};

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
	if (role == ROLE_DEMAND &&
	    (has_word(h, " capacity max limit id no price backhaul backhauls ") ||
	     has_word(h, pickup_words)))
		return NO_MATCH;
	return has_word(h, vocabulary[role].hints) || is_listed(vocabulary[role].hints, h->whole)
	               ? HINTED
	               : NO_MATCH;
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

const char *split_choice(const char *choice, enum role *role)
{
	size_t length = strcspn(choice, "=");
	char word[HEADING_BYTES] = "";

	memcpy(word, choice, length < sizeof word ? length : 0);

	struct heading h = parse_heading(word);

	for (*role = 0; *role < ROLES && choice[length] && choice[length + 1]; ++*role)
		if (!strcmp(h.whole, parse_heading(role_name(*role)).whole) ||
		    (*role == ROLE_DEPOT && !strcmp(h.whole, "type")) ||
		    (*role <= ROLE_LONGITUDE && is_listed(vocabulary[*role].certain, h.whole)))
			return choice + length + 1;
	return NULL;
}
