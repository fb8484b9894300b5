/* What happens to curves after their method: a short list of steps that share one tolerance. */
#pragma once

#include "conica/conica.h"

typedef struct result result;
typedef struct result_curve result_curve;

typedef struct {
    /* Changes the curves within its share of the tolerance, and returns the error that it adds. */
    double (*run)(result *r, double tolerance);
    double weight; /* of its share, against the steps after it; 0 if it is exact */
} step;

extern const step step_fit, step_flatten;

typedef struct {
    size_t count;
    step steps[4];
    cn_fit_options fitting; /* the steps' options, but for the tolerance */
    cn_flatten_options flattening;
    bool by_length;   /* its uniform steps are of arc length, */
    double step;      /* and this long, unless they are counted */
    double angle_deg; /* or 0 */
    double reserve;   /* what they left to the writer */
} approximation;

static inline void add_step(approximation *a, step next) {
    a->steps[a->count++] = next;
}

static inline bool has_set_steps(const approximation *a) {
    return a->flattening.steps > 0 || a->step > 0;
}

bool gives_arcs(const approximation *a);

/* Steps through the curves from NULL to NULL, and stops at a problem. What the library says of each
 * gets that curve's line and id. */
result_curve *next_curve(result *r, result_curve *c);

/* Runs the steps. What one leaves of its share goes to those after it. */
void approximate(result *r, double tolerance, double reserve);

/* Adds to `max_error` what a step or a writer has used of the tolerance. */
void add_error(result *r, double error);

/* Tells the library that the segments above this degree are about to be flattened or fitted. */
void forecast_work(const result *r, int degree);
