/* libconica: exact curves, surfaces and rotations, sampled within a guaranteed tolerance.
 *
 * The library keeps no state and does no I/O. Everything that a call allocates or reports lives in
 * the cn_context it was given, so threads with a context each never meet. */
#ifndef CONICA_CONICA_H
#define CONICA_CONICA_H

#include "conica/affine.h"
#include "conica/biarc.h"
#include "conica/brep.h"
#include "conica/chain.h"
#include "conica/chart.h"
#include "conica/conic.h"
#include "conica/context.h"
#include "conica/cubic_spline.h"
#include "conica/curve.h"
#include "conica/face.h"
#include "conica/fit.h"
#include "conica/flatten.h"
#include "conica/join.h"
#include "conica/measure.h"
#include "conica/modified.h"
#include "conica/pose.h"
#include "conica/projective.h"
#include "conica/quadric.h"
#include "conica/rotation.h"
#include "conica/rounding.h"
#include "conica/shaped.h"
#include "conica/spacing.h"
#include "conica/surface.h"
#include "conica/toolpath.h"
#include "conica/vector.h"

#define CN_VERSION "0.1.0"

#endif
