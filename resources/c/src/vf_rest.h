/* Points of rest of next x = f(x, u, d) + w. */
#ifndef VF_REST_H
#define VF_REST_H

#include "vf_network.h"

typedef struct {
    /* [x; u]: the guess, and then the result, whose v the network's layer holds. */
    double z[VF_ORDER];
    /* The caller writes these: measured disturbances, and a constant push on the state. */
    double d[VF_ROOM(VF_DISTURBANCES)], w[VF_STATES];
    vf_network network;
    double target[VF_OUTPUTS], room[VF_NEWTON_ROOM(VF_ORDER)];
} vf_rest;

/* The table's anchor whose output is nearest to y. */
const vf_anchor *vf_nearest_anchor(const vf_table *table, const double *y);

void vf_guess_rest(vf_rest *rest, const vf_anchor *anchor);

/* Solves for x, with u as it stands. */
bool vf_rest_at_input(vf_rest *rest);

/* Solves for x and u, so that C x + by = y. */
bool vf_rest_at_output(vf_rest *rest, const double *y);

#endif
