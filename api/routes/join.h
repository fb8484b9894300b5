/* What the files of POST /join share. */
#ifndef API_ROUTES_JOIN_H
#define API_ROUTES_JOIN_H

#include "routes/routes.h"

/* Takes over the library's verdict on a curve and, if all is well, makes it the result, with its
 * joints measured. `curve` is not read otherwise. */
void join_answer(field request, const cn_curve *curve, result *r);

void join_composite(field request, result *r);
void join_strip(field request, result *r);
void join_shaped_spline(field request, result *r);

#endif
