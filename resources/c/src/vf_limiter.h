/* Brings an input to the nearest point that the input polytope and the move limits allow. */
#ifndef VF_LIMITER_H
#define VF_LIMITER_H

#include "vf_least_distance.h"

/* Limits `u` in place. `previous` lies in the polytope, or is NULL to leave the move unlimited. */
void vf_limit_input(vf_qp *qp, double *u, const double *previous);

#endif
