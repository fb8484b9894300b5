/* Long attribute values, lifted out of an XML document before expat sees it. It reads each of their
 * bytes three times, which is most of the time that a drawing takes. */
#pragma once

#include "job.h"

typedef struct {
    slice text; /* with a short token for each, and the same lines */
    size_t count, room;
    slice *values;
} lifted_xml;

/* Only plain ASCII is lifted, with nothing in it that XML gives a meaning, and no namespace. What
 * looked like a value and was none may break the document: parse the original then. */
lifted_xml xml_lift_values(job *j, slice text);

/* The value that a token stands for; any other, as it is. */
slice xml_value(const lifted_xml *xml, const char *value);
