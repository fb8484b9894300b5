#include "face/meridian.h"

#include "conica/conic.h"
#include "curve/curve.h"

#define WIDEST_SEGMENT (2 * CN_PI / 3) /* of a conic's parameter */

/* That of a pole of an ellipsoid or of two sheets; else 0. */
static double pole_height(const cn_axial *s) {
    return s->terms[0] * s->terms[2] < 0 ? sqrt(-s->terms[0] / s->terms[2]) : 0;
}

/* NaN where the surface has none. It is worked out so that it keeps its digits near a pole. */
static double radius_at(const cn_axial *s, double h) {
    double pole = pole_height(s);
    return sqrt(pole > 0 ? s->terms[2] * (h - pole) * (h + pole) + 0
                         : s->terms[0] + h * (s->terms[1] + h * s->terms[2]));
}

/* A height that misses a pole by rounding is that pole; one that is typed a little beyond it is
 * moved there. */
static cn_vec rim_at(cn_context *ctx, const cn_axial *s, double h, size_t index) {
    cn_place place = cn_item("heights", index);
    double pole = pole_height(s), off = fabs(fabs(h) - pole), r = radius_at(s, h);
    if (!(fabs(h) <= CN_MAX_COORDINATE) || r > CN_MAX_COORDINATE)
        cn_fail(ctx, CN_INVALID_VALUE, place,
                "At this height the surface lies beyond %g. Scale it down.", CN_MAX_COORDINATE);
    else if (off <= 8 * DBL_EPSILON * pole && pole > 0)
        return cn_vec2(0, h);
    else if (!isnan(r))
        return cn_vec2(r, h);
    else if (off <= CN_TYPING_SLACK * pole)
        cn_warn(ctx, "snapped", place, "This height was moved by %.2g, onto the pole.", off);
    else if (pole == 0)
        cn_fail(ctx, CN_INVALID_VALUE, place,
                "A paraboloid starts at its vertex. Give a height of 0 or more, or turn its "
                "\"axis\" round.");
    else
        cn_fail(ctx, CN_INVALID_VALUE, place,
                "The surface does not reach this height: its poles are at %.9g and %.9g. Give one "
                "%s them.",
                -pole, pole, s->terms[2] < 0 ? "between" : "beyond");
    return cn_vec2(0, copysign(pole, h));
}

/* A central conic's parameter: the angle on an ellipse, and its like on a hyperbola. */
static double parameter_of(const cn_axial *s, cn_vec place) {
    double a = sqrt(fabs(s->terms[0])), rise = place.x[1] * sqrt(fabs(s->terms[2]));
    return s->terms[2] < 0 ? atan2(rise, place.x[0])
                           : asinh((s->terms[0] > 0 ? rise : place.x[0]) / a);
}

static cn_vec place_at(const cn_axial *s, double t, double side) {
    double a = sqrt(fabs(s->terms[0])), c = a / sqrt(fabs(s->terms[2]));
    return s->terms[2] < 0   ? cn_vec2(a * cos(t), c * sin(t))
           : s->terms[0] > 0 ? cn_vec2(a * cosh(t), c * sinh(t))
                             : cn_vec2(a * sinh(t), side * c * cosh(t));
}

/* Each segment's middle control point lies on the ray from the centre through its middle. */
static void add_central_conic(cn_context *ctx, const cn_axial *s, const cn_vec rims[2],
                              cn_curve *curve) {
    double from = parameter_of(s, rims[0]), to = parameter_of(s, rims[1]),
           side = rims[0].x[1] < 0 ? -1 : 1;
    int count = (int)cn_max(1, ceil(fabs(to - from) / WIDEST_SEGMENT));
    double half = (to - from) / count / 2, weight = s->terms[2] < 0 ? cos(half) : cosh(half);
    cn_vec points[3] = {[2] = rims[0]};
    for (int i = 0; i < count; i++) {
        points[0] = points[2];
        points[1] = cn_scale(1 / weight, place_at(s, from + (2 * i + 1) * half, side));
        points[2] = i + 1 < count ? place_at(s, from + (2 * i + 2) * half, side) : rims[1];
        cn_curve_add_segment(ctx, curve, 2, points, (double[]){1, weight, 1});
    }
}

static void add_meridian(cn_context *ctx, const cn_axial *s, const cn_vec rims[2],
                         cn_curve *curve) {
    if (s->terms[1] != 0)
        cn_curve_add_segment(ctx, curve, 2,
                             (cn_vec[]){rims[0],
                                        cn_vec2((rims[0].x[0] + rims[1].x[0]) / 2,
                                                rims[0].x[0] * rims[1].x[0] / s->terms[1]),
                                        rims[1]},
                             NULL);
    else if (s->terms[0] == 0 || s->terms[2] == 0)
        cn_curve_add_line(ctx, curve, rims[0], rims[1]);
    else
        add_central_conic(ctx, s, rims, curve);
}

static void check_angles(cn_context *ctx, cn_band band) {
    if (!(fabs(band.start_deg) <= 1e6))
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("start_deg"),
                "The angle must be within a million degrees.");
    if (!(fabs(band.sweep_deg) <= 360))
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("sweep_deg"),
                "A face turns through 360 degrees at most, either way.");
    if (fabs(band.sweep_deg) < 1e-6)
        cn_fail(ctx, CN_DEGENERATE, cn_at("sweep_deg"), "The face has no width. Give it a sweep.");
    if (band.caps && fabs(band.sweep_deg) != 360)
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("caps"),
                "Caps close a whole turn. Remove them, or \"sweep_deg\".");
}

/* The φ of the points that lie at an angle from the first spoke. On a round surface it is that
 * angle, to the bit. */
static double phase_deg(const cn_axial *s, double degrees) {
    cn_vec x = cn_unit(s->spokes[0]), y = cn_cross(s->axis, x), way = cn_direction(degrees);
    double width = cn_norm(s->spokes[0]), shear = cn_dot(s->spokes[1], x),
           depth = cn_dot(s->spokes[1], y);
    if (fabs(shear) + fabs(width - depth) <= CN_ROUNDOFF)
        return degrees;
    double phase = atan2(way.x[1] * width, way.x[0] * depth - way.x[1] * shear);
    return degrees + remainder(cn_degrees(phase) - degrees, 360);
}

cn_status cn_turned_of(cn_context *ctx, const cn_axial *surface, cn_band band, cn_turned *turned) {
    size_t low = band.heights[1] < band.heights[0];
    const cn_vec rims[] = {rim_at(ctx, surface, band.heights[low], low),
                           rim_at(ctx, surface, band.heights[1 - low], 1 - low)};
    check_angles(ctx, band);
    if (surface->terms[0] <= 0 && rims[0].x[1] < 0 && rims[1].x[1] > 0)
        cn_fail(ctx, CN_INVALID_VALUE, cn_at("heights"),
                "These lie on the surface's two halves. Give heights of one sign, and ask for each "
                "half apart.");
    if (!(cn_distance(rims[0], rims[1]) > CN_TIE * cn_norm(rims[0]) + CN_MIN_SIZE))
        cn_fail(ctx, CN_DEGENERATE, cn_at("heights"),
                "The face has no height. Give two that differ.");
    double sweep = fabs(band.sweep_deg),
           from = band.start_deg + (sweep < 360 ? cn_min(band.sweep_deg, 0) : 0);
    *turned = (cn_turned){*surface, cn_curve_new(2), phase_deg(surface, from), sweep, band.caps};
    if (sweep < 360)
        turned->sweep_deg +=
            (phase_deg(surface, from + sweep) - (from + sweep)) - (turned->start_deg - from);
    if (!cn_failed(ctx))
        add_meridian(ctx, surface, rims, &turned->meridian);
    return cn_curve_finish(ctx, &turned->meridian);
}

cn_vec cn_turned_phase(const cn_turned *t, double step, double steps) {
    return cn_direction(t->start_deg + (step == steps ? !cn_is_whole_turn(t) * t->sweep_deg
                                                      : t->sweep_deg * step / steps));
}

cn_vec cn_turned_point(const cn_turned *t, const double *place, cn_vec phase) {
    const cn_axial *s = &t->surface;
    cn_vec point = cn_zero();
    for (int k = 0; k < 3; k++)
        point.x[k] = s->origin.x[k] +
                     (place[1] * s->axis.x[k] +
                      place[0] * (phase.x[0] * s->spokes[0].x[k] + phase.x[1] * s->spokes[1].x[k]));
    return point;
}
