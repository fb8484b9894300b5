/* Bare little-endian coordinates, with a point of NaNs between curves. */
#include "write/formats.h"

void write_floats(result *r, text *t) {
    static const double gap[CN_MAX_DIM] = {NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
    size_t dim = (size_t)r->dim, size = r->rounding.single ? 4 : 8;
    for (size_t i = 0; r->kind == &kind_curves && i < r->curves.count; i++) {
        const cn_polyline *line = &r->curves.items[i].polyline;
        put_floats(t, gap, i > 0 ? dim : 0, size);
        put_floats(t, line->points, line->count * dim, size);
    }
    for (size_t i = 0; r->kind == &kind_track && i < r->track.poses.track.count; i++) {
        double components[4];
        track_quaternion(&r->track, i, components);
        put_floats(t, components, 4, size);
    }
}
