/* A face's mesh: rings of vertices at the heights of its meridian's polyline. */
#pragma once

#include "face/meridian.h"

cn_status cn_turned_mesh(cn_context *ctx, const cn_turned *turned, cn_mesh_options options,
                         cn_mesh *mesh);
