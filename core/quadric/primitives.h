/* Checks on the figures that describe a surface. Each fails with CN_INVALID_VALUE. */
#pragma once

#include "base/numeric.h"

cn_vec cn_unit_axis(cn_context *ctx, cn_vec axis);
bool cn_check_half_angle(cn_context *ctx, double degrees);
