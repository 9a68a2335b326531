/* The Gauss-Newton model of the NMPC's problem about a plan. In the coordinates of its Riccati
 * factors it is a least-distance problem. Its rows are the path limits of every stage, then the
 * hard limits of every stage. */
#ifndef VF_SUBPROBLEM_H
#define VF_SUBPROBLEM_H

#include "vf_prediction.h"
#include "vf_riccati.h"

typedef struct {
    vf_riccati riccati;
    /* What the Riccati factors were made for. */
    struct {
        bool is_valid;
        int region;
        double multiplier, v[VF_HORIZON][VF_ROOM(VF_NEURONS)];
    } factorised;
    /* The derivative of each path limit over its stage's [x; u]. */
    double path_rows[VF_ROOM(VF_PATH_ROWS)][VF_ORDER];
    /* The latest solution, and its coordinates. */
    double trajectory[VF_TRAJECTORY], eta[VF_MOVES];
    double gradient[VF_TRAJECTORY];
} vf_subproblem;

/* The plan, its start and its region, about which a subproblem is taken. */
typedef struct {
    const vf_plan *plan;
    const vf_situation *start;
    int region;
} vf_iterate;

void vf_linearise(vf_subproblem *subproblem, vf_solvers *solvers, const vf_iterate *iterate);

/* Solves it with the terminal cost counted 1 + multiplier times. Returns the xi' P xi that the
 * solution predicts at the end, or NaN on failure. */
double vf_solve_subproblem(vf_subproblem *subproblem, vf_qp *qp, const vf_iterate *iterate,
                           double multiplier);

/* The most that the latest solution changes any input by. */
double vf_largest_change(const vf_subproblem *subproblem);

/* Writes a trial's input k, `length` of the way from the plan to the latest solution. It has
 * feedback on the trial's own state, or an unstable model would stray from the linear prediction.
 */
void vf_steer(const vf_subproblem *subproblem, vf_plan *trial, const vf_plan *plan, int k,
              double length);

#endif
