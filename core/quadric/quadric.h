/* The bilinear form of a quadric, and moving points onto it. */
#pragma once

#include "base/snap.h"
#include "conica/quadric.h"

/* M·v */
cn_vec cn_quadric_times(const cn_quadric *quadric, cn_vec v);

/* The quadric as seen from one point. Homogeneous points are measured from there, where the form
 * loses no digits to the distance from the quadric's own origin. */
typedef struct {
    const cn_quadric *quadric;
    cn_vec point;
    cn_vec slope; /* half the gradient at the point */
    double value;
} cn_view;

cn_view cn_view_from(const cn_quadric *quadric, cn_vec point);

/* ⟨a, b⟩, for a view from a point of the surface. */
double cn_form(const cn_view *view, cn_homogeneous a, cn_homogeneous b);

static inline cn_homogeneous cn_seen(const cn_view *view, cn_vec point) {
    return (cn_homogeneous){cn_sub(point, view->point), 1};
}

/* The same for a point whose weight is 1 or, at infinity, 0. */
static inline cn_homogeneous cn_seen_projective(const cn_view *view, cn_homogeneous point) {
    return point.weight != 0 ? cn_seen(view, point.scaled) : point;
}

/* s·a + t·b */
static inline cn_homogeneous cn_mix(double s, cn_homogeneous a, double t, cn_homogeneous b) {
    return (cn_homogeneous){cn_combine(s, a.scaled, t, b.scaled), s * a.weight + t * b.weight};
}

static inline cn_homogeneous cn_times(double s, cn_homogeneous a) {
    return (cn_homogeneous){cn_scale(s, a.scaled), s * a.weight};
}

/* The unit normal; zero at a cone's apex. */
cn_vec cn_quadric_normal(const cn_quadric *quadric, cn_vec point);

bool cn_is_apex(const cn_quadric *quadric, cn_vec point, double size);

/* Whether the surface reaches infinity in a unit direction. If not, it fails with CN_OFF_SURFACE.
 */
bool cn_check_asymptote(cn_context *ctx, const cn_quadric *quadric, cn_vec direction,
                        cn_place place);

/* A point of the surface near `point`, reached along normals. False if none is found. */
bool cn_quadric_project(const cn_quadric *quadric, cn_vec point, cn_vec *projected);

/* Moves a point onto the surface if it is near, against `size`, and warns unless it was there but
 * for rounding. Else it fails with CN_OFF_SURFACE, and returns false. */
bool cn_quadric_snap(cn_context *ctx, const cn_quadric *quadric, cn_vec *point, double size,
                     cn_place place);

/* The middle control point, in standard form, of the section from the view's point to `end` by the
 * plane through `third`. With its negative, it gives the section's two arcs: on the positive one,
 * a `third` that is on the surface lies between the ends if *third_between comes back true.
 * Returns false if the ends are on different branches of the section. */
bool cn_section(const cn_view *view, cn_vec end, cn_homogeneous third, cn_homogeneous *middle,
                bool *third_between);
