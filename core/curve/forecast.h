/* A job says beforehand what it will search, in units of effort that need only be in proportion.
 * The pace of its first part then tells whether the whole is within the limits, however many curves
 * and stretches that is spread over. */
#pragma once

#include "base/context.h"
#include "conica/curve.h"

/* The share of the forecast that a stretch of curve stands for; 0 if there is no forecast. */
double cn_forecast_effort(const cn_context *ctx, const cn_curve *stretch);

/* Fails if a job of so many points in all, with so much work to come, is over the limits. A long
 * one that is not is let finish, even if it turns out a little larger. */
void cn_forecast_judge(cn_context *ctx, double points, double work);

/* Notes a part as done, with what it took. Fails if, at the pace so far, the rest is too much. */
void cn_forecast_advance(cn_context *ctx, double effort, double points, double work);
