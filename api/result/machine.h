/* A machine, and how it is to cut. Lengths are in the request's units, and feeds in those a minute.
 */
#pragma once

#include "job.h"

typedef enum {
    MACHINE_LASER,
    MACHINE_MILL,
    MACHINE_PLOTTER,
    NO_MACHINE
} machine_kind;

typedef enum {
    DIALECT_GRBL,
    DIALECT_LINUXCNC,
    DIALECT_MARLIN
} dialect;

typedef struct {
    const char *commands; /* whole lines that have been checked; NULL for a move to `z` */
    double z;
    double delay; /* after it, in seconds */
} pen_move;

typedef struct {
    size_t count; /* 0 for none */
    double width, height;
} tab_options;

typedef struct {
    machine_kind kind;
    dialect dialect;
    tab_options tabs;
    double step_down, plunge_feed; /* 0 for the default, which depends on the curve's setting */
    double safe_z, spindle;
    bool climb;
    pen_move pen_up, pen_down;
} machine;

/* For the curves of a layer, a colour, or both. */
typedef struct {
    const char *layer;         /* NULL for any */
    char color[8];             /* empty for any */
    double feed, power, depth; /* NaN where none was given */
    double kerf;
    size_t passes;
    bool engrave;
} cut_setting;

typedef struct {
    size_t count;
    cut_setting *items; /* the last is the request's own, and matches all */
} cut_settings;

/* The first that matches. */
size_t setting_for(const cut_settings *settings, const curve_label *label);
