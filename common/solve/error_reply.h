/* What tm-solve -f json writes when it fails. */
#ifndef SOLVE_ERROR_REPLY_H
#define SOLVE_ERROR_REPLY_H

#include <stdbool.h>

/* If the input in these files is a request, writes the message as VROOM's reply would have it. */
void write_error_reply(char **files, int count, const char *message, bool bad_input);

#endif
