/* Kudličková's modified rational curve.
 *
 * On V₀ … V₂ₖ, let αᵢ be the weight times C(2k, i), with α₀ = α₂ₖ = 1, and γᵢ = αᵢ − (−1)ⁱ. The
 * blending functions are (1 − t)²ᵏ⁺¹, γᵢtⁱ(1 − t)²ᵏ⁻ⁱ and t²ᵏ⁺¹, over their sum. The curve starts
 * with the derivative γ₁(V₁ − V₀) and, if k > 1, the curvature 2γ₂h / speed², where h is the height
 * of V₂ over the tangent. If k = 1 it starts with no curvature. */
#pragma once

#include "conica/modified.h"

/* Writes the curve on an odd `count` of vertices as count + 1 Bézier points and weights. Positive
 * `alphas` give positive weights, with 1 at the ends. */
void cn_modified_bezier(int count, const cn_vec *vertices, const double *alphas, cn_vec *points,
                        double *weights);
