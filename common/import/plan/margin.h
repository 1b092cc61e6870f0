/* Time to spare, as -M asks for it. */
#ifndef IMPORT_PLAN_MARGIN_H
#define IMPORT_PLAN_MARGIN_H

#include "model/instance.h"

/* Whether the text is a time such as "10min", or a share such as "15%". */
bool is_margin(const char *text);

/* Closes each window that much earlier, or makes all travel take that much longer. */
void add_margin(struct instance *in, const char *text, struct file_line at);

#endif
