/* Four doubles at a time. Each operation is IEEE's, lane by lane, so every processor gives the same
 * bits. */
#pragma once

#include <math.h>
#include <stdint.h>

#if defined(__x86_64__) && __has_include(<sys/platform/x86.h>)
#include <sys/platform/x86.h>
#define MAY_HAVE_AVX2
#endif

/* All that takes lanes by value is inlined, so the Makefile can turn off the warning about that. */
#define CN_INLINE static inline __attribute__((always_inline))

/* Defines `name` to run the inline `kernel`, as compiled for the processor at hand. */
// NOLINTBEGIN(bugprone-macro-parentheses): the lists bring their own
#ifdef MAY_HAVE_AVX2
#define CN_WITH_LANES(name, kernel, parameters, arguments)                 \
    __attribute__((target("avx2"))) static void name##_avx2 parameters {   \
        kernel arguments;                                                  \
    }                                                                      \
    static void name##_plain parameters {                                  \
        kernel arguments;                                                  \
    }                                                                      \
    static void name parameters {                                          \
        (CPU_FEATURE_ACTIVE(AVX2) ? name##_avx2 : name##_plain) arguments; \
    }
#else
#define CN_WITH_LANES(name, kernel, parameters, arguments) \
    static void name parameters {                          \
        kernel arguments;                                  \
    }
#endif
// NOLINTEND(bugprone-macro-parentheses)

enum {
    CN_LANES = 4
};

/* At any address. Without AVX2 the compiler works them as two pairs. */
typedef double cn_lanes __attribute__((vector_size(32), aligned(8), may_alias));
typedef int64_t cn_lane_mask __attribute__((vector_size(32)));

#define CN_LANES_AT(numbers) (*(cn_lanes *)(numbers))

CN_INLINE cn_lanes lanes_of(double x) {
    return (cn_lanes){x, x, x, x};
}

CN_INLINE cn_lanes lanes_if(cn_lane_mask mask, cn_lanes yes, cn_lanes no) {
    return (cn_lanes)((mask & (cn_lane_mask)yes) | (~mask & (cn_lane_mask)no));
}

/* Where `a` is NaN, these give `b`. */
CN_INLINE cn_lanes lanes_min(cn_lanes a, cn_lanes b) {
    return lanes_if(a < b, a, b);
}

CN_INLINE cn_lanes lanes_max(cn_lanes a, cn_lanes b) {
    return lanes_if(a > b, a, b);
}

CN_INLINE double lanes_highest(cn_lanes a) {
    cn_lanes pairs = lanes_max(a, (cn_lanes){a[2], a[3], a[0], a[1]});
    return pairs[0] > pairs[1] ? pairs[0] : pairs[1];
}

CN_INLINE cn_lanes lanes_sqrt(cn_lanes a) {
    return (cn_lanes){sqrt(a[0]), sqrt(a[1]), sqrt(a[2]), sqrt(a[3])};
}

CN_INLINE cn_lanes lanes_abs(cn_lanes a) {
    return (cn_lanes)((cn_lane_mask)a & INT64_MAX);
}

/* The size of `a`, which is not negative, with the sign of `b`. */
CN_INLINE cn_lanes lanes_signed(cn_lanes a, cn_lanes b) {
    return (cn_lanes)((cn_lane_mask)a | ((cn_lane_mask)b & INT64_MIN));
}
