/* The data of an SVG path. Each call adds one subpath, and does not close it. */
#pragma once

#include "write/svg_page.h"

void svg_put_chords(const svg_page *p, const double *points, size_t count);
void svg_put_segments(const svg_page *p, const cn_curve *curve);
