#include "flatten/one_circle.h"

#define SAME 1e-12  /* of the curve's size */
#define FLATTEST 10 /* a radius of more times that size would pile up too much rounding */

/* The angles are right to 4e-8. The last of so many chords takes all of that, and errs by less than
 * this much more. */
#define MOST_CHORDS 64
#define DRIFT 1.00001

bool cn_trace_one_circle(cn_trace *trace, const cn_flat_pieces *pieces, double limit,
                         double *error) {
    const cn_flat_piece *first = pieces->items, *end = first + pieces->count;
    if (first->kind != CN_FLAT_CIRCLE || pieces->coarse || !(end->before < MOST_CHORDS))
        return false;
    cn_xy center = first->circle.center;
    double quarter = 0;
    for (const cn_flat_piece *p = first; p < end; quarter += p++->circle.angle)
        if (p->kind != CN_FLAT_CIRCLE ||
            fabs(p->circle.center.x - center.x) + fabs(p->circle.center.y - center.y) >
                SAME * trace->size ||
            first->circle.radius > trace->size * FLATTEST)
            return false;
    int count = (int)end->before + 1;
    double angle = quarter / count, s = angle * angle, above = CN_TANGENT_ABOVE(angle, s),
           below = CN_TANGENT_BELOW(s);
    double scale = 1 / (above * above + below * below), sag = 2 * above * above * scale,
           sine = 2 * above * below * scale;
    *error = DRIFT * first->circle.radius * sag;
    double *points = *error <= limit ? cn_trace_extend(trace, count - 1) : NULL;
    cn_xy turn = {1 - 2 * sine * sine, 2 * first->side * sine * (1 - sag)},
          spoke = xy_times(-1, center);
    for (int i = 1; points && i < count; i++) {
        spoke = xy_along(xy_times(turn.x, spoke), turn.y, xy_left(spoke));
        *points++ = pieces->origin.x + (center.x + spoke.x);
        *points++ = pieces->origin.y + (center.y + spoke.y);
    }
    return points;
}
