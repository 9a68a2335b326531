/* The offset-free NMPC. On the model its warm start is feasible, and it never returns worse. */
#ifndef VF_MPC_H
#define VF_MPC_H

#include "vf_sqp.h"
#include "vf_verdict.h"

typedef struct {
    /* Between steps, the plan that was chosen, if `has_plan`; within one, the warm start. */
    vf_plan kept;
    bool has_plan;
    vf_sqp sqp;
} vf_mpc;

/* Writes the next input into `u`. */
vf_verdict vf_plan_mpc(vf_mpc *mpc, vf_solvers *solvers, const vf_situation *start,
                       const vf_terminal_set *set, double *u);

#endif
