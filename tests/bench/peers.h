/* The peers, behind plain C, so that only peer_*.c and peer_*.cpp need their headers.
 *
 * `…_new` builds the input, which is not timed. The function after it does the timed work and
 * returns the size of the result. Given room, which is only for checking, it copies that out. */
#pragma once

#include "conica/conica.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An arc of a conic in its own frame, as cn_conic describes it. */
typedef struct {
    cn_conic_kind kind;
    double a, b, from, to;
} plain_conic;

typedef struct occt_curve occt_curve;
occt_curve *occt_curve_new(plain_conic conic);
size_t occt_flatten(const occt_curve *curve, double tolerance, double *xy);
void occt_curve_free(occt_curve *curve);

/* The unit sphere; and from z = 0 to 1, the surfaces r = 1, r = z and r² = 4z. */
typedef enum {
    PLAIN_SPHERE,
    PLAIN_CYLINDER,
    PLAIN_CONE,
    PLAIN_DISH
} plain_face;

/* Each triangle is three corners. */
typedef struct occt_face occt_face;
occt_face *occt_face_new(plain_face kind);
size_t occt_mesh(occt_face *face, double deflection, cn_vec *corners);
void occt_face_free(occt_face *face);

/* Samples evenly from the first key to the last. */
void eigen_slerp(size_t key_count, const cn_quat *keys, size_t count, cn_quat *samples);

/* Curves drawn at `scale` pixels a unit. The tolerance is in units, and each edge is two ends. */
typedef struct drawing drawing;
drawing *drawing_new(cn_curves curves, double scale, double tolerance);
size_t drawing_flatten(const drawing *d, cn_vec *ends);
void drawing_free(drawing *d);

#ifdef __cplusplus
}
#endif
