#include "base/snap.h"

#include <stdio.h>
#include <string.h>

bool cn_snap_within(cn_context *ctx, cn_vec *point, cn_vec target, double size, double allowed,
                    cn_place place, const char *where) {
    double off = cn_distance(*point, target);
    double rounding = 8 * DBL_EPSILON * cn_norm(target) + CN_ROUNDOFF * size;
    if (!(off <= allowed + rounding))
        return false;
    if (off > rounding)
        cn_warn(ctx, "snapped", place, "This point was moved by %.2g, %s.", off, where);
    if (off > 2 * DBL_EPSILON * (cn_norm(target) + size))
        *point = target;
    return true;
}

cn_label cn_label_of(cn_vec point, int dim) {
    cn_label label = {""};
    for (int k = 0; k < dim; k++) {
        size_t used = strlen(label.text);
        snprintf(label.text + used, sizeof label.text - used, "%s%.*g%s", k == 0 ? "(" : ", ",
                 dim > 3 ? 4 : 9, point.x[k] + 0, k + 1 == dim ? ")" : "");
    }
    return label;
}
