#include "import/services/complaint.h"

#include <stdio.h>

/* The keys of OSRM, Mapbox, Google, openrouteservice, Valhalla, GraphHopper, HERE and TomTom. */
static const char telling_keys[] = " code status title error errors message error_message"
                                   " error_description cause action hints details detailedError ";

static void gather(const struct json *value, struct fault *words)
{
	size_t length = strlen(words->text);

	if (value->kind == JSON_STRING && !strstr(words->text, value->text))
		snprintf(words->text + length, sizeof words->text - length, "%s%s",
		         length ? ": " : "", value->text);
	for (int i = 0; i < value->count && value->item; i++) {
		const struct json *item = &value->item[i];

		/* GraphHopper's "details" is the name of a Java class. */
		if (!item->key || (is_listed(telling_keys, item->key) &&
		                   (item->item || strcmp(item->key, "details") != 0)))
			gather(item, words);
	}
}

/* Google's Routes API sends even an error as a list. */
static const struct json *unwrapped(const struct json *reply)
{
	return is_list_of(reply, JSON_OBJECT) && json_member(reply->item, "error") &&
	                       reply->item->count == 1
	               ? reply->item
	               : reply;
}

bool find_complaint(const struct json *reply, struct fault *words)
{
	*words->text = '\0';
	if (unwrapped(reply)->kind == JSON_OBJECT)
		gather(unwrapped(reply), words);
	return *words->text;
}

bool lacks_data(const struct json *reply)
{
	reply = unwrapped(reply);
	for (int i = 0; i < reply->count && reply->kind == JSON_OBJECT; i++)
		if (reply->item[i].count && !is_listed(telling_keys, reply->item[i].key) &&
		    !is_listed(" info metadata warnings ", reply->item[i].key))
			return false;
	return reply->kind == JSON_OBJECT;
}
