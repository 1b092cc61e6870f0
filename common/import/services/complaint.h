/* What a service says when it gives no table. */
#ifndef IMPORT_SERVICES_COMPLAINT_H
#define IMPORT_SERVICES_COMPLAINT_H

#include "import/syntax/json.h"

/* Gathers the codes and messages of a reply, in its order.  False if it has none. */
bool find_complaint(const struct json *reply, struct fault *words);

/* Whether a reply has no list or object but those in which services describe an error. */
bool lacks_data(const struct json *reply);

#endif
