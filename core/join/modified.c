/* The Bézier form of Kudličková's curve: each inner blending function, times (1 − t) + t, gives its
 * vertex to two neighbouring coefficients. */
#include "join/modified.h"

#include "base/numeric.h"

void cn_modified_bezier(int count, const cn_vec *vertices, const double *alphas, cn_vec *points,
                        double *weights) {
    points[0] = vertices[0];
    points[count] = vertices[count - 1];
    weights[0] = weights[count] = 1;
    for (int i = 1; i < count; i++) {
        double sum = alphas[i - 1] + alphas[i], gamma = alphas[i] + (i % 2 ? 1 : -1);
        points[i] = i == 1 ? vertices[1] : cn_lerp(vertices[i - 1], vertices[i], gamma / sum);
        weights[i] = sum / cn_binomial(count, i);
    }
}
