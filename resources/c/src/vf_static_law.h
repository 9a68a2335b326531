/* The implicit law alone. It is certified only inside its invariant set. */
#ifndef VF_STATIC_LAW_H
#define VF_STATIC_LAW_H

#include "vf_prediction.h"
#include "vf_terminal_set.h"
#include "vf_verdict.h"

/* Writes the next input into `u`, and works in the first stage of `next`. */
vf_verdict vf_plan_static(vf_solvers *solvers, vf_plan *next, const vf_situation *start,
                          const vf_terminal_set *set, double *u);

#endif
