/* Loose pieces to a result of whole curves, for each method that needs that. */
#include "name_index.h"
#include "routes/routes.h"

/* Numbers each layer, and each kind within one. */
static size_t *groups_of(job *j, const curve_list *pieces, const size_t *kinds) {
    name_index layers = {0};
    size_t *groups = job_alloc(j, pieces->count, sizeof *groups);
    for (size_t i = 0; i < pieces->count && job_ok(j); i++) {
        slice name = slice_of(pieces->labels[i].layer ? pieces->labels[i].layer : "");
        const size_t *first = name_find(j, &layers, name);
        groups[i] = first ? *first : i;
        if (!first)
            name_set(j, &layers, name, &groups[i]);
    }
    for (size_t i = 0; kinds && i < pieces->count && job_ok(j); i++)
        groups[i] += kinds[i] * pieces->count;
    return groups;
}

/* Rounded up to two digits. */
static double enough_for(double distance) {
    double unit = pow(10, floor(log10(distance)) - 1);
    return unit * floor(distance / unit + 1.01);
}

void chain_pieces(result *r, const curve_list *pieces, const size_t *kinds, double gap) {
    static const cn_open_end none[1];
    job *j = r->job;
    cn_pieces loose = {pieces->count, pieces->items, groups_of(j, pieces, kinds), gap};
    cn_chains chains;
    if (!job_ok(j) || cn_chain(j->ctx, &loose, &chains) != CN_OK)
        return;
    for (size_t i = 0; i < pieces->count; i++)
        if (chains.dropped[i]) {
            cn_vec start = cn_curve_start(&pieces->items[i]);
            field_warn(turn_to_shape(j, &pieces->labels[i]), "duplicate_curve",
                       "The piece that starts at (%.6g, %.6g) lies on another, and was dropped.",
                       start.x[0], start.x[1]);
        }
    for (const cn_open_end *end = chains.open_ends;
         chains.open_count > 0 && end < chains.open_ends + chains.open_count; end++)
        if (end->miss > 0)
            field_warn(turn_to_shape(j, &pieces->labels[end->piece]), "near_miss",
                       "The open end at (%.6g, %.6g) nearly meets another. A \"gap\" of %.2g would "
                       "join them.",
                       end->point.x[0], end->point.x[1], enough_for(end->miss));
    j->origin = (curve_label){0};
    curve_list whole = {.count = chains.curves.count,
                        .items = chains.curves.items,
                        .labels = job_alloc(j, chains.curves.count, sizeof *whole.labels)};
    for (size_t i = 0; whole.labels && i < whole.count; i++)
        whole.labels[i] = pieces->labels[chains.firsts[i]];
    curves_set_list(r, &whole);
    r->curves.open_count = chains.open_count;
    r->curves.open_ends = chains.open_count > 0 ? chains.open_ends : none;
}
