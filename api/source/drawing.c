#include "source/drawing.h"

#include <stdio.h>

#include "names.h"

const skipped_kind skipped_text = {"text", "Convert text to paths."},
                   skipped_image = {"images", "Trace them to paths."};

static bool passes(job *j, name_filter *filter, const char *name) {
    if (filter->count == 0 || !name || !*name)
        return filter->count == 0;
    for (size_t i = filter->kept.count > 0 ? filter->count : 0; i < filter->count; i++)
        name_set(j, &filter->kept, slice_of(filter->wanted[i]), filter);
    if (!name_find(j, &filter->seen, slice_of(name)))
        name_set(j, &filter->seen, slice_of(job_copy(j, slice_of(name))), filter);
    return name_find(j, &filter->kept, slice_of(name));
}

bool drawing_wants(drawing *d) {
    bool layer = passes(d->job, &d->layers, d->job->origin.layer);
    return passes(d->job, &d->colors, *d->job->origin.color ? d->job->origin.color : "#000000") &&
           layer;
}

void drawing_add(drawing *d, cn_curve *curve, const cn_affine *map, int dim) {
    if (job_ok(d->job) && cn_curve_map(d->job->ctx, curve, map, dim) == CN_OK && curve->count > 0)
        curve_list_add(d->job, &d->curves, curve);
}

void drawing_skip(drawing *d, const skipped_kind *kind) {
    size_t i = 0;
    if (d->job->origin.layer && !passes(d->job, &d->layers, d->job->origin.layer))
        return;
    while (i < d->skipped_count && d->skipped[i].kind != kind)
        i++;
    if (i == d->skipped_count) {
        d->skipped[d->skipped_count++].kind = kind;
        d->skipped[i].first = d->job->origin;
    }
    d->skipped[i].count++;
}

bool drawing_fits(drawing *d, double control_points) {
    if (control_points > (double)d->job->limits.points)
        job_fail(d->job, "too_many_points",
                 "With all its copies, the drawing has over %zu control points. Send a part of it, "
                 "or raise --max-points.",
                 d->job->limits.points);
    return job_ok(d->job);
}

static void add_to_list(names_text *list, const char *words) {
    size_t used = strlen(list->text);
    snprintf(list->text + used, sizeof list->text - used, "%s%s", used > 0 ? ", " : "", words);
}

static void refuse_empty(const drawing *d) {
    names_text held = {""};
    for (size_t i = 0; i < d->skipped_count; i++) {
        char words[96];
        snprintf(words, sizeof words, "%s (%ld)", d->skipped[i].kind->what, d->skipped[i].count);
        add_to_list(&held, words);
    }
    if (d->hidden > 0) {
        char words[96];
        snprintf(words, sizeof words, "parts that are hidden, unpainted or in paper space (%ld)",
                 d->hidden);
        add_to_list(&held, words);
    }
    bool chosen = d->layers.count + d->colors.count > 0;
    job_fail(d->job, "degenerate", "The drawing has no visible curve%s. %s%s%s%s",
             chosen ? " in the layers and colours asked for" : "",
             *held.text ? "It holds only: " : "", held.text, *held.text ? ". " : "",
             d->skipped_count > 0 ? d->skipped->kind->cure
             : d->hidden > 0      ? "Make them visible, and save it again."
                                  : "Draw some.");
}

void drawing_finish(drawing *d) {
    job *j = d->job;
    size_t kept = 0;
    for (size_t i = 0; i < d->curves.count && job_ok(j); i++) {
        j->origin = d->curves.labels[kept] = d->curves.labels[i];
        d->curves.items[kept] = d->curves.items[i];
        if (cn_curve_finish(j->ctx, &d->curves.items[kept]) == CN_DEGENERATE)
            cn_context_recover(j->ctx); /* a dot draws nothing */
        else
            kept++;
    }
    d->curves.count = kept;
    for (size_t i = 0; i < d->skipped_count && job_ok(j); i++) {
        j->origin = d->skipped[i].first;
        note_figure(job_warn(j, "skipped", "Skipped %s: %ld, of which this is the first. %s",
                             d->skipped[i].kind->what, d->skipped[i].count,
                             d->skipped[i].kind->cure),
                    "count", d->skipped[i].count);
    }
    if (!job_ok(j))
        return;
    j->origin = (curve_label){0};
    if (kept == 0)
        refuse_empty(d);
}
