/* Gauss-Newton SQP with a line search. Every iterate keeps the input and move limits. */
#ifndef VF_SQP_H
#define VF_SQP_H

#include "vf_subproblem.h"
#include "vf_terminal_set.h"

typedef struct {
    /* The caller runs a first plan here, and vf_improve leaves the last one here. */
    vf_plan plan;
    vf_plan trial;
    vf_subproblem subproblem;
    /* The level that plans aim to end within, and the merit's weights on the soft limits. */
    double target, terminal_weight, path_weights[VF_ROOM(VF_PATH_ROWS)];
} vf_sqp;

/* False if not even one subproblem could be solved. */
bool vf_improve(vf_sqp *sqp, vf_solvers *solvers, const vf_situation *start,
                const vf_terminal_set *set);

#endif
