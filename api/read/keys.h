/* The keys of a motion, in each way of writing them. */
#pragma once

#include "conica/pose.h"
#include "read/field.h"

/* The request's "sequence" and "axes". Unless they are `needed`, they may be absent. */
cn_euler_sequence read_sequence(field request, bool needed);

/* Its "keys", "turns", "times" and "positions". */
cn_poses read_poses(field request, bool scalar_first);
