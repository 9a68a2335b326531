#include "vf_sqp.h"

#include "vf_linalg.h"
#include "vf_linearised_cost.h"
#include "vf_terminal_multiplier.h"

/* Powell's rule: a merit weight stays above its multiplier, and forgets a larger one slowly. */
static double next_weight(double weight, double multiplier, double penalty) {
    const double needed = 1.5 * multiplier;
    return vf_min(penalty, vf_max(needed, (weight + needed) / 2));
}

static void update_weights(vf_sqp *sqp, const vf_qp *qp, double multiplier) {
    sqp->terminal_weight = next_weight(sqp->terminal_weight, multiplier, VF_TERMINAL_PENALTY);
    for (int row = 0; row < VF_PATH_ROWS; row++) {
        double *weight = &sqp->path_weights[row];
        *weight = next_weight(*weight, vf_multiplier_of(qp, row), qp->penalty[row]);
    }
}

/* The cost with the soft limits' exact penalties, each no heavier than it needs to be. */
static double merit_of(const vf_sqp *sqp, const vf_plan *plan) {
    double merit = plan->cost + sqp->terminal_weight * vf_max(0, plan->terminal - sqp->target);
    for (int row = 0; row < VF_PATH_ROWS; row++) {
        const vf_path_limit *limit = &vf_path_limits[row % VF_ROOM(VF_PATH_LIMITS)];
        merit += sqp->path_weights[row] * vf_excess(plan->path[row], limit->lo, limit->hi);
    }
    return merit;
}

static void run_trial(vf_sqp *sqp, vf_solvers *solvers, const vf_iterate *iterate, double length) {
    for (int k = 0; k < VF_HORIZON; k++) {
        vf_steer(&sqp->subproblem, &sqp->trial, &sqp->plan, k, length);
        vf_run_stage(solvers, &sqp->trial, iterate->start, iterate->region, k, VF_HORIZON);
    }
}

static bool search_line(vf_sqp *sqp, vf_solvers *solvers, const vf_iterate *iterate) {
    const double before = merit_of(sqp, &sqp->plan);
    const double promised = VF_SUFFICIENT_DECREASE * vf_curvature(sqp->subproblem.trajectory);
    double length = 1;
    for (int halvings = 0; halvings <= VF_MAX_HALVINGS; halvings++, length /= 2) {
        run_trial(sqp, solvers, iterate, length);
        if (merit_of(sqp, &sqp->trial) <= before - length * promised) return true;
    }
    return false;
}

bool vf_improve(vf_sqp *sqp, vf_solvers *solvers, const vf_situation *start,
                const vf_terminal_set *set) {
    const vf_iterate iterate = {&sqp->plan, start, set->region};
    vf_subproblem *subproblem = &sqp->subproblem;
    double multiplier = 0;
    sqp->target = set->gamma > 0 ? set->gamma * (1 - VF_TERMINAL_BACK_OFF) : INFINITY;
    sqp->terminal_weight = 0;
    vf_fill(sqp->path_weights, 0, VF_PATH_ROWS);
    for (int iteration = 0; iteration < VF_MAX_ITERATIONS; iteration++) {
        vf_linearise(subproblem, solvers, &iterate);
        multiplier =
            vf_solve_with_terminal_set(subproblem, &solvers->qp, &iterate, sqp->target, multiplier);
        if (isnan(multiplier)) return iteration > 0;
        update_weights(sqp, &solvers->qp, multiplier);
        const double change = vf_largest_change(subproblem);
        if (iteration > 0 && change <= VF_NEGLIGIBLE_STEP) break;
        /* A last, tiny step is taken untested: its gain is below rounding, but it removes any
         * offset. */
        if (change <= VF_STEP_TOLERANCE) run_trial(sqp, solvers, &iterate, 1);
        else if (!search_line(sqp, solvers, &iterate)) break;
        sqp->plan = sqp->trial;
        if (change <= VF_STEP_TOLERANCE) break;
    }
    return true;
}
