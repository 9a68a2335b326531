/* The thin factors N = Q R of the active normals N, updated as one is added or dropped. */
#ifndef VF_ACTIVE_FACTORS_H
#define VF_ACTIVE_FACTORS_H

#include "vf_data.h"

/* The unknowns of the largest problem: every input of a plan. */
#define VF_MOVES (VF_HORIZON * VF_INPUTS)

typedef struct {
    /* The length of a normal, and the number of active ones. */
    int size, count;
    /* Of the latest vf_examine_normal: the primal direction, how fast each active multiplier falls,
     * and Q' times the normal. */
    double z[VF_MOVES], r[VF_MOVES], d[VF_MOVES];
    /* Both by columns, and only the upper triangle of R. */
    double Q[VF_MOVES * VF_MOVES], R[VF_MOVES * (VF_MOVES + 1) / 2];
} vf_factors;

/* Splits a normal into z + N r, and returns z' z: 0 when it depends on the active ones. */
double vf_examine_normal(vf_factors *factors, const double *normal);

/* Makes the normal of the latest vf_examine_normal active. */
void vf_add_normal(vf_factors *factors);

void vf_drop_normal(vf_factors *factors, int position);

#endif
