/* The parameters of a point on a patch, by Gauss and Newton from the nearest of some samples. */
#include "conica/chart.h"
#include "mesh/ternary.h"
#include "quadric/quadric.h"

enum {
    GRID = 6,
    SEEDS = GRID * (GRID + 1) / 2,
    MOST_STEPS = 60
};

typedef struct {
    double s, t, distance;
} guess;

/* A patch, measured from its first corner. */
typedef struct {
    cn_net net;
    cn_vec origin;
    guess seeds[SEEDS];
    cn_v3 points[SEEDS];
} atlas_page;

static void prepare(cn_context *ctx, const cn_patch *patch, atlas_page *page, cn_box *box) {
    int n = patch->degree[0];
    cn_v3 ds, dt;
    page->net = cn_net_new(ctx, n);
    page->origin = cn_load(patch->points, 3);
    if (cn_failed(ctx))
        return;
    for (int j = 0; j <= n; j++)
        for (int k = 0; j + k <= n; k++) {
            int index = cn_ternary_index(j, k);
            cn_homogeneous point = {
                cn_sub(cn_load(patch->points + 3 * (size_t)index, 3), page->origin), 1};
            cn_net_set(&page->net, index,
                       cn_times(cn_multinomial(n, j, k) * patch->weights[index], point));
        }
    for (int j = 0, i = 0; j < GRID; j++)
        for (int k = 0; j + k < GRID; k++, i++) {
            page->seeds[i] = (guess){(j + 1.0 / 3) / GRID, (k + 1.0 / 3) / GRID, 0};
            cn_net_evaluate(&page->net, page->seeds[i].s, page->seeds[i].t, &page->points[i], &ds,
                            &dt);
            cn_box_include(box, cn_add(page->origin, cn_vec_of(page->points[i])));
        }
}

static guess within_triangle(double s, double t) {
    double over = cn_max(0, s + t - 1) / 2;
    s = cn_clamp(s - over, 0, 1);
    return (guess){s, cn_clamp(t - over, 0, 1 - s), 0};
}

static guess descend(cn_context *ctx, const cn_net *net, guess start, cn_v3 target) {
    guess best = {start.s, start.t, INFINITY}, next = start;
    for (int step = 0;
         step < MOST_STEPS && cn_spend(ctx, 60 + 4 * cn_ternary_length(net->part[0].degree));
         step++) {
        cn_v3 point, ds, dt;
        cn_net_evaluate(net, next.s, next.t, &point, &ds, &dt);
        cn_v3 miss = cn_v3_sub(target, point), normal = cn_v3_cross(ds, dt);
        next.distance = cn_v3_norm(miss);
        double area = cn_v3_dot(normal, normal);
        if (next.distance < best.distance && area > 0) {
            best = next;
            next = within_triangle(best.s + cn_v3_dot(cn_v3_cross(miss, dt), normal) / area,
                                   best.t + cn_v3_dot(cn_v3_cross(ds, miss), normal) / area);
        } else {
            best = next.distance < best.distance ? next : best;
            next = (guess){(next.s + best.s) / 2, (next.t + best.t) / 2, 0};
        }
        if (fabs(next.s - best.s) + fabs(next.t - best.t) < 1e-15)
            break;
    }
    return best;
}

/* The nearest point of one side, by ternary search: a side bends too little to have two. */
static guess along_side(cn_context *ctx, const cn_net *net, int side, cn_v3 target) {
    guess found[2] = {{0, 0, INFINITY}, {0, 0, INFINITY}};
    double low = 0, high = 1;
    for (int step = 0;
         step < MOST_STEPS && cn_spend(ctx, 120 + 8 * cn_ternary_length(net->part[0].degree));
         step++) {
        double third = (high - low) / 3;
        for (int i = 0; i < 2; i++) {
            double share = low + (i + 1) * third;
            cn_v3 point, ds, dt;
            found[i] = (guess){side == 0   ? share
                               : side == 1 ? 1 - share
                                           : 0,
                               side == 0 ? 0 : share, 0};
            cn_net_evaluate(net, found[i].s, found[i].t, &point, &ds, &dt);
            found[i].distance = cn_v3_norm(cn_v3_sub(point, target));
        }
        *(found[0].distance < found[1].distance ? &high : &low) +=
            found[0].distance < found[1].distance ? -third : third;
    }
    return found[0];
}

static guess search(cn_context *ctx, const atlas_page *page, cn_vec point) {
    cn_v3 target = cn_v3_of(cn_sub(point, page->origin));
    int nearest = 0;
    for (int i = 1; i < SEEDS; i++)
        if (cn_v3_norm(cn_v3_sub(page->points[i], target)) <
            cn_v3_norm(cn_v3_sub(page->points[nearest], target)))
            nearest = i;
    guess best = descend(ctx, &page->net, page->seeds[nearest], target);
    /* Held back at a side, the descent stops short of the nearest point there. */
    bool outside = best.s * best.t == 0 || best.s + best.t >= 1 - 1e-15;
    for (int side = 0; side < 3 && outside; side++) {
        guess found = along_side(ctx, &page->net, side, target);
        best = found.distance < best.distance ? found : best;
    }
    return best;
}

cn_status cn_quadric_locate(cn_context *ctx, const cn_quadric *quadric, const cn_surface *surface,
                            size_t count, const cn_vec *points, cn_location *locations) {
    atlas_page *pages = cn_alloc(ctx, surface->count, sizeof *pages);
    cn_box box = cn_box_at(cn_load(surface->patches->points, 3));
    if (surface->patches->tensor)
        return cn_fail(ctx, CN_INVALID_VALUE, cn_at("surface"),
                       "Points are located on triangular patches.");
    for (size_t i = 0; i < surface->count && !cn_failed(ctx); i++)
        prepare(ctx, &surface->patches[i], &pages[i], &box);
    cn_check_points(ctx, "locate", points, count);
    double size = 1.2 * cn_box_size(box), rounding = 1e-11 * size + 4 * cn_box_noise(box);
    for (size_t i = 0; i < count && !cn_failed(ctx); i++) {
        cn_vec point = points[i];
        guess best = {0, 0, INFINITY};
        cn_quadric_snap(ctx, quadric, &point, size, cn_item("locate", i));
        for (size_t k = 0; k < surface->count && best.distance > rounding && !cn_failed(ctx); k++) {
            guess found = search(ctx, &pages[k], point);
            if (found.distance < best.distance) {
                best = found;
                locations[i] = (cn_location){k, {cn_max(0, 1 - best.s - best.t), best.s, best.t}};
            }
        }
        if (best.distance > CN_TYPING_SLACK * size)
            cn_fail(ctx, CN_NO_SOLUTION, cn_item("locate", i),
                    "This point is on the surface, but about %.3g outside the patch. Choose one "
                    "between its edges.",
                    best.distance);
        else if (best.distance > rounding)
            cn_warn(ctx, "snapped", cn_item("locate", i),
                    "This point was moved by %.2g, onto the patch's edge.", best.distance);
    }
    return cn_state(ctx);
}
