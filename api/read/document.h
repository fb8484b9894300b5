/* The request's body as a JSON tree. */
#pragma once

#include "job.h"

/* Has jansson allocate from the job that it is reading for. */
void document_init(void);

/* Sets the job's root, from UTF-8, or from UTF-16 with a byte-order mark. The tree needs no
 * freeing, and must not be changed. */
void document_read(job *j, const char *body, size_t size);
