/* Bare little-endian coordinates, with a point of NaNs between curves. */
#include "write/formats.h"

static void write(result *r, text *t) {
    static const double gap[CN_MAX_DIM] = {NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
    void (*put_floats)(text *, const double *, size_t) = r->rounding.single ? put_f32 : put_f64;
    size_t dim = (size_t)r->dim;
    for (size_t i = 0; i < r->curve_count; i++) {
        put_floats(t, gap, i > 0 ? dim : 0);
        put_floats(t, r->curves[i].polyline.points, r->curves[i].polyline.count * dim);
    }
    for (size_t i = 0; i < r->track.count; i++) {
        double components[4];
        track_quaternion(r, i, components);
        put_floats(t, components, 4);
    }
}

const format format_f32 = {"f32", "application/octet-stream", has_point_lists, prepare_floats,
                           write};
const format format_f64 = {"f64", "application/octet-stream", has_point_lists, prepare_samples,
                           write};
