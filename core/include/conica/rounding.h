/* How sampled points will be written down, so that a tolerance can allow for it. */
#ifndef CONICA_ROUNDING_H
#define CONICA_ROUNDING_H

#include <stddef.h>

#include "conica/api.h"
#include "conica/vector.h"

CN_BEGIN_API

#define CN_ALL_DECIMALS (-1)
#define CN_MAX_DECIMALS 15

typedef struct {
    int decimals; /* 0 to CN_MAX_DECIMALS, or CN_ALL_DECIMALS */
    bool single;  /* then to the nearest float */
} cn_rounding;

cn_rounding cn_no_rounding(void);

/* Rounds `count` numbers in place. */
void cn_round(cn_rounding rounding, double *numbers, size_t count);

/* The farthest that cn_round moves a point of `box`. Infinite if a float cannot hold the point. */
double cn_rounding_error(cn_rounding rounding, int dim, cn_box box);

/* The tolerance for geometry in `box` when none is given: a thousandth of the diagonal. */
double cn_default_tolerance(cn_box box);

CN_END_API

#endif
