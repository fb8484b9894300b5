/* What a body may come wrapped in. Each of these gives any other body back as it is. */
#pragma once

#include "source/query.h"

/* Inflates gzip, to no more than `limit` bytes. */
slice unwrap_gzip(job *j, slice body, size_t limit);

/* Gives the file of a multipart form, and adds its other parts to the query. */
slice unwrap_form(job *j, slice body, query *q);
