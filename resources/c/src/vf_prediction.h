/* Runs plans on the model. */
#ifndef VF_PREDICTION_H
#define VF_PREDICTION_H

#include "vf_least_distance.h"
#include "vf_situation.h"

/* A sequence of inputs and what the model makes of it. Stage k is the result of its own `u`. */
typedef struct {
    vf_stage stages[VF_HORIZON];
    /* The value of each path limit at each stage. */
    double path[VF_ROOM(VF_PATH_ROWS)];
    /* Stage costs and terminal cost together, and xi' P xi at the end. */
    double cost, terminal;
    /* The largest excess over a path limit, and where in `path` it is. */
    double excess;
    int worst;
} vf_plan;

/* Room to work in, which keeps nothing from one use to the next. */
typedef struct {
    vf_network network;
    vf_qp qp;
} vf_solvers;

/* Writes the input that a region's law gives after a stage. If the implicit law has no solution
 * nearby, it is false, and the neurons are taken not to move. */
bool vf_apply_law(vf_network *network, int region, const vf_stage *stage, const double *d,
                  double *u);

/* Limits the input of stage k and runs it. Stages come in order, and the last of `length` completes
 * the plan. */
void vf_run_stage(vf_solvers *solvers, vf_plan *plan, const vf_situation *start, int region, int k,
                  int length);

/* Completes a plan's first `length` stages from its first `given` inputs with the region's law,
 * within the hard limits. */
void vf_predict(vf_solvers *solvers, vf_plan *plan, const vf_situation *start, int region,
                int given, int length);

#endif
