/* What a step has to say for itself. The status and the reason in words follow from it. */
#ifndef VF_VERDICT_H
#define VF_VERDICT_H

#include <stdbool.h>

typedef enum {
    VF_NO_DOUBT,
    /* The input is held. */
    VF_NO_INPUT,
    VF_NO_SETPOINT,
    VF_NO_FIRST_MEASUREMENT,
    VF_NO_FINITE_MOVE,
    VF_LAST_HOLDING = VF_NO_FINITE_MOVE,
    /* Something was relaxed. */
    VF_SETPOINT_BEYOND,
    VF_OUTPUT_BEYOND,
    VF_OUTPUT_LIMIT_GAVE_WAY,
    VF_OBSERVER_REGION_GAVE_WAY,
    VF_TERMINAL_SET_GAVE_WAY,
    VF_OUTSIDE_INVARIANT_SET,
    VF_LAST_RELAXING = VF_OUTSIDE_INVARIANT_SET,
    /* Only the certificate is lost. */
    VF_LAW_UNSOLVED,
    VF_MEASUREMENT_MISSING,
    VF_INPUT_OUTSIDE_LIMITS
} vf_doubt;

typedef struct {
    vf_doubt doubt;
    bool is_fallback;
    /* The side of vf_slabs that the doubt names, if it names one. */
    int slab;
    bool is_upper;
} vf_verdict;

#endif
