/* The NMPC's cost as a function of a trajectory (see vf_riccati.h), which xi and the moves follow
 * linearly. */
#ifndef VF_LINEARISED_COST_H
#define VF_LINEARISED_COST_H

#include "vf_prediction.h"
#include "vf_riccati.h"

/* Minus the gradient at a plan that follows the input `before`, with the terminal cost
 * scale xi' P xi. */
void vf_write_descent(const vf_plan *plan, const double *before, const double *P, double scale,
                      double *descent);

/* xi' P xi at the end of a plan that has been changed by a trajectory. */
double vf_terminal_after(const vf_plan *plan, const double *trajectory, const double *P);

/* The second-order part of the stage costs' change. */
double vf_curvature(const double *trajectory);

#endif
