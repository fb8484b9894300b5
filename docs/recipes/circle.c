/* Prints a circle of radius 10 as a polyline within 0.01 of it: one "x y" a line. */
#include <conica/conica.h>
#include <stdio.h>

int main(void) {
    cn_context *ctx = cn_context_new(cn_default_limits());
    if (!ctx)
        return 1;

    cn_conic_arc circle;
    cn_curve curve = cn_curve_new(2);
    cn_flatten_options options = cn_default_flatten_options();
    options.tolerance = 0.01;
    cn_polyline line;

    /* Each step reads the result of the one before, so stop at the first that fails. */
    bool failed =
        cn_ellipse_from_axes(ctx, 2, cn_zero(), cn_vec2(10, 0), cn_vec2(0, 10), 0, 360, &circle) ||
        cn_curve_add_conic(ctx, &curve, &circle) || cn_curve_finish(ctx, &curve) ||
        cn_flatten(ctx, &curve, options, &line);
    if (failed)
        fprintf(stderr, "%s\n", cn_context_error(ctx)->message);
    else
        for (size_t i = 0; i < line.count; i++)
            printf("%.17g %.17g\n", line.points[2 * i], line.points[2 * i + 1]);

    cn_context_free(ctx); /* and with it the curve and the polyline */
    return failed;
}
