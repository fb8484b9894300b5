/* The fields that say which machine cuts, and how. */
#pragma once

#include "curve_list.h"
#include "read/field.h"
#include "result/machine.h"

#define MACHINE_MEMBERS                                                                            \
    "machine dialect feed power passes depth step_down safe_z plunge_feed spindle direction tabs " \
    "pen_up pen_down pen_delay kerf settings"
#define TAB_MEMBERS "count width height"
#define SETTING_MEMBERS "layer color feed power passes depth kerf engrave"

machine read_machine(field request);

/* `feed` is the query's, or 0. */
cut_settings read_settings(field request, const machine *m, double feed);

/* The setting of each curve. Refuses one that lacks a value which the machine needs. */
size_t *match_settings(field request, const machine *m, const cut_settings *settings,
                       const curve_list *curves);

/* A line of G-code words that lifts or lowers a pen, as whole lines of one command each. */
const char *read_pen_commands(field f, dialect d);
