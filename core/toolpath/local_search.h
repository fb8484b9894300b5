/* Shortens a tour by 2-opt, Or-opt and 3-opt moves, by entering closed contours elsewhere, and by
 * kicks out of the optimum that those reach. */
#pragma once

#include "toolpath/tour.h"

void cn_improve_tour(cn_tour *tour);
