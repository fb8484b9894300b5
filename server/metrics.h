/* Counts for Prometheus. Labels come from fixed lists, never from a request. */
#pragma once

#include "api.h"

/* `route` is as api_route_of gives it. */
void metrics_count(int route, int status, double seconds);

api_response metrics_page(void);
