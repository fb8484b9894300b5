/* What every answer must be, whatever was asked. It does without Check, so the fuzzers use it too.
 */
#pragma once

#include "api.h"

/* Returns what is wrong with an answer, or NULL.
 *
 * Text is valid UTF-8, and JSON parses. A 200 has finite numbers, positive weights, unit normals
 * and quaternions, and an error within the request's tolerance. Anything else is a problem with a
 * code and a detail. */
const char *answer_fault(api_request request, api_response response);

/* NULL if the answer is the same, byte for byte, with every array of numbers lifted out of the JSON
 * and with none. */
const char *lifting_fault(api_request request, cn_limits limits);
