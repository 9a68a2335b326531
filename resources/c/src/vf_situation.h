/* Where a plan starts from. Predicting next x = f(x, u, d) + w and y = C x + by + output_offset
 * from here is the same as running the velocity form from xi. */
#ifndef VF_SITUATION_H
#define VF_SITUATION_H

#include "vf_network.h"

/* The state at one sample, with the input and the neurons of the sample before it. */
typedef struct {
    double x[VF_STATES], xi[VF_ORDER];
    double u[VF_INPUTS], v[VF_ROOM(VF_NEURONS)], s[VF_ROOM(VF_NEURONS)];
} vf_stage;

typedef struct {
    vf_stage now;
    double d[VF_ROOM(VF_DISTURBANCES)], setpoint[VF_OUTPUTS];
    double w[VF_STATES], output_offset[VF_OUTPUTS];
    /* The input that the first move is limited from. */
    double anchor[VF_INPUTS];
} vf_situation;

/* Records the step just taken: from `before`, under `u` and the situation's own d, to `x`. */
void vf_set_past(vf_situation *situation, vf_network *network, const double *before,
                 const double *u, const double *x);

void vf_set_present(vf_situation *situation, const double *y, const double *setpoint,
                    const double *d, const double *anchor);

#endif
