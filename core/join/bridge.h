/* A polynomial whose end derivatives are those of two curves by arc length, at set speeds. */
#pragma once

#include "join/contact.h"

typedef struct {
    cn_contact ends[2];
    int order; /* 1 to 3; the degree is twice that, and one */
} cn_bridge;

/* The speeds are `tension` times the gap. */
void cn_bridge_points(const cn_bridge *bridge, const double tension[2], cn_vec points[8]);

/* Its length times ∫κ² ds. That has no unit, and is at least the square of its whole turn. */
double cn_bridge_bending(const cn_bridge *bridge, const double tension[2]);

/* Finds the tension with the least bending, and returns that. */
double cn_bridge_fairest(cn_context *ctx, const cn_bridge *bridge, double tension[2]);
