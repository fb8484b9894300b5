/* Curves with their labels, as shapes and files give them. */
#pragma once

#include "conica/conica.h"
#include "job.h"

typedef struct {
    size_t count, room, label_room;
    cn_curve *items;
    curve_label *labels;
} curve_list;

/* Adds a curve, with the job's `origin` as its label. */
static inline void curve_list_add(job *j, curve_list *list, const cn_curve *curve) {
    if (JOB_GROW(j, list->items, list->count, list->room) &&
        JOB_GROW(j, list->labels, list->count, list->label_room)) {
        list->items[list->count] = *curve;
        list->labels[list->count++] = j->origin;
    }
}
