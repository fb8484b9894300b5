/* How far a path strays from a circular arc. */
#pragma once

#include "biarc/arc.h"
#include "curve/path.h"

/* Bounds the distance, both ways, between the path from one parameter to another and an arc that is
 * measured from the path's origin. The two must have about the same ends. Below `expected` it need
 * not be tight, and above `hopeless` it is only an estimate. */
double cn_path_arc_error(const cn_path *path, double from, double to, const cn_arc *arc,
                         double expected, double hopeless);
