/* Estimates the state and a constant output disturbance. */
#ifndef VF_OBSERVER_H
#define VF_OBSERVER_H

#include "vf_rest.h"

typedef struct {
    /* [x; offset], and x one sample ago. */
    double eta[VF_ORDER], before[VF_STATES];
    /* The latest measurement, with the prediction in the place of a missing one. */
    double y[VF_OUTPUTS];
    double innovation[VF_OUTPUTS];
} vf_observer;

/* Takes the plant to be at rest at (u, y), so that the first move has no bump. */
void vf_start_observer(vf_observer *observer, vf_rest *rest, const vf_table *table, const double *u,
                       const double *y, const double *d);

/* A measurement that is NaN skips its correction. */
void vf_measure(vf_observer *observer, const double *y);

/* Moves on by one sample, once the input that was applied is known. */
void vf_advance_observer(vf_observer *observer, vf_network *network, const double *u,
                         const double *d);

#endif
