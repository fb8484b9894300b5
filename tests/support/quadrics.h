/* A quadric of each kind, placed at random, with an equation of the tests' own. */
#pragma once

#include "support/mesh.h"

#define PATCH "/quadric/patch"

enum {
    SPHERE,
    ELLIPSOID,
    CYLINDER,
    CONE,
    BOWL,
    SADDLE,
    ONE_SHEET,
    TWO_SHEETS,
    KINDS
};

/* Its own frame has Σ squaresᵢ·xᵢ² + 2·rise·z + constant = 0, which is positive outside. */
typedef struct {
    int kind;
    point squares, radii;
    double rise, constant;
    similarity frame;
    double noise;     /* how well the text fixes the surface */
    const char *text; /* as a request's "surface" */
} quadric;

/* Unmoved, with these radii; a cone's are those at height 1. */
quadric plain_quadric(int kind, point radii);
quadric random_quadric(int kind);

/* These are in the quadric's own frame. u and v are regular for |u|, |v| up to 1.4. */
point quadric_at(const quadric *q, double u, double v);
double quadric_form(const quadric *q, point a, point b); /* homogeneous: x[3] is the weight */

/* As JSON text, moved to where the quadric is. */
char *show_on(const quadric *q, const point *points, size_t count);

/* Asks for a surface, and checks that it lies on the quadric, has no fold, and is meshed well.
 * A tolerance of 0 is the default; `euler` is as for mesh_topology_fault. */
json_t *ask_surface(const quadric *q, const char *fields, double tolerance, int euler);

/* The area of an answer's patches, to about 1 part in 1000. */
double patches_area(const json_t *answer);
