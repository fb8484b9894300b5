/* A toolpath as the program of one machine, in one dialect. */
#pragma once

#include "write/gcode_moves.h"

/* How far the controller may stray, to keep its speed through the corners. */
double blending_error(const result *r);

void write_program(gcode *g);
