/* A result of patches. */
#pragma once

#include "conica/conica.h"

#define PART_TENSORS 4U

typedef struct {
    cn_surface exact;
    cn_mesh mesh;
    size_t location_count;
    cn_location *locations; /* or NULL */
} surface_result;
