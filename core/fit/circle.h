/* Samples that are one circle, or one arc. */
#pragma once

#include "fit/biarcs.h"

/* Adds the arc between a polyline's ends, or the circle of a closed one, if that holds the limit.
 */
bool cn_fit_one_circle(cn_fitting *fitting, const cn_curve *polyline);
