/* JSON trees in a job's memory. They need no freeing. */
#pragma once

#include "source/attachment.h"

/* Lets jansson allocate from jobs. */
void tree_init(void);

/* From now until it is called with NULL, all that this thread's jansson makes is the job's. What
 * finds no memory is NULL, and the job has then failed. */
void tree_allocate_from(job *j);

/* NULL after a problem. `field` names the query parameter that the text is; NULL for the body. */
json_t *tree_parse(job *j, slice text, const char *field);

/* The same for a body. Its arrays of `least_lifted` numbers or more become attachments. */
json_t *tree_parse_body(job *j, slice text, size_t least_lifted);

/* The value that stands for an attachment. */
json_t *tree_attach(job *j, attachment attached);

/* Adds a member to the request, for the file that is its body. The query must not give it too. */
void file_gives(job *j, const char *key, json_t *value);
