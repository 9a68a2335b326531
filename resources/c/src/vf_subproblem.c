#include "vf_subproblem.h"

#include "vf_linalg.h"
#include "vf_linearised_cost.h"

static double hard_value(const vf_hard_limit *limit, const double *before, const double *u) {
    return vf_dot(limit->on_before, before, VF_INPUTS) + vf_dot(limit->on_input, u, VF_INPUTS);
}

static void write_path_row(const vf_path_limit *limit, const double *F, const double *T,
                           double *row) {
    if (limit->slab < 0) {
        vf_copy(row, T + limit->neuron * VF_ORDER, VF_ORDER);
        return;
    }
    vf_fill(row, 0, VF_ORDER);
    for (int i = 0; i < VF_OUTPUTS; i++) {
        for (int j = 0; j < VF_STATES; j++) {
            const double gain = vf_slabs[limit->slab].normal[i] * vf_model.C[i * VF_STATES + j];
            vf_add_scaled(row, gain, F + j * VF_ORDER, VF_ORDER);
        }
    }
}

static void bound(vf_qp *qp, int row, double lo, double hi, double value, double penalty) {
    qp->lo[row] = lo - value;
    qp->hi[row] = hi - value;
    qp->penalty[row] = penalty;
}

void vf_linearise(vf_subproblem *subproblem, vf_solvers *solvers, const vf_iterate *iterate) {
    const vf_plan *plan = iterate->plan;
    const double penalty = vf_regions[iterate->region].path_penalty;
    const double *before = iterate->start->anchor;
    int soft = 0, hard = VF_PATH_ROWS;
    for (int k = 0; k < VF_HORIZON; k++) {
        const vf_stage *stage = &plan->stages[k];
        double *F = subproblem->riccati.F[k];
        vf_differentiate(&solvers->network, stage->v, F);
        for (int i = 0; i < VF_PATH_LIMITS; i++, soft++) {
            const vf_path_limit *limit = &vf_path_limits[i];
            write_path_row(limit, F, solvers->network.T, subproblem->path_rows[soft]);
            bound(&solvers->qp, soft, limit->lo, limit->hi, plan->path[soft], penalty);
        }
        for (int i = 0; i < VF_HARD_LIMITS; i++, hard++) {
            const vf_hard_limit *limit = &vf_hard_limits[i];
            const double value = hard_value(limit, before, stage->u);
            bound(&solvers->qp, hard, limit->lo, limit->hi, value, INFINITY);
        }
        before = stage->u;
    }
}

static void evaluate_rows(void *context, const double *eta, double *values) {
    vf_subproblem *subproblem = context;
    int soft = 0, hard = VF_PATH_ROWS;
    vf_expand(&subproblem->riccati, eta, subproblem->trajectory);
    for (int k = 0; k < VF_HORIZON; k++) {
        const double *window = subproblem->trajectory + k * VF_ORDER;
        for (int i = 0; i < VF_PATH_LIMITS; i++, soft++) {
            values[soft] = vf_dot(subproblem->path_rows[soft], window + VF_INPUTS, VF_ORDER);
        }
        for (int i = 0; i < VF_HARD_LIMITS; i++, hard++) {
            values[hard] = hard_value(&vf_hard_limits[i], window, window + VF_ORDER);
        }
    }
}

static void write_row_normal(void *context, int row, double *normal) {
    vf_subproblem *subproblem = context;
    const int hard = row - VF_PATH_ROWS;
    const int k = hard < 0 ? row / VF_ROOM(VF_PATH_LIMITS) : hard / VF_ROOM(VF_HARD_LIMITS);
    double *window = subproblem->gradient + k * VF_ORDER;
    vf_fill(subproblem->gradient, 0, VF_TRAJECTORY);
    if (VF_PATH_LIMITS > 0 && hard < 0) {
        vf_copy(window + VF_INPUTS, subproblem->path_rows[row], VF_ORDER);
    } else {
        const vf_hard_limit *limit = &vf_hard_limits[hard % VF_ROOM(VF_HARD_LIMITS)];
        vf_copy(window, limit->on_before, VF_INPUTS);
        vf_copy(window + VF_ORDER, limit->on_input, VF_INPUTS);
    }
    vf_pull_back(&subproblem->riccati, subproblem->gradient, k, normal);
}

/* Factors of a nearby Hessian change the way to the optimum a little, and the optimum not at all.
 */
static bool has_factors(const vf_subproblem *subproblem, const vf_iterate *iterate,
                        double multiplier) {
    for (int k = 0; k < VF_HORIZON; k++) {
        for (int i = 0; i < VF_NEURONS; i++) {
            const double drift = iterate->plan->stages[k].v[i] - subproblem->factorised.v[k][i];
            if (!(fabs(drift) <= VF_FACTOR_DRIFT)) return false;
        }
    }
    return subproblem->factorised.is_valid && subproblem->factorised.region == iterate->region &&
           subproblem->factorised.multiplier == multiplier;
}

static bool factorise(vf_subproblem *subproblem, const vf_iterate *iterate, double multiplier) {
    const double *P = vf_regions[iterate->region].P;
    subproblem->factorised.is_valid = vf_factorise(&subproblem->riccati, P, 1 + multiplier);
    subproblem->factorised.region = iterate->region;
    subproblem->factorised.multiplier = multiplier;
    for (int k = 0; k < VF_HORIZON; k++) {
        vf_copy(subproblem->factorised.v[k], iterate->plan->stages[k].v, VF_NEURONS);
    }
    return subproblem->factorised.is_valid;
}

double vf_solve_subproblem(vf_subproblem *subproblem, vf_qp *qp, const vf_iterate *iterate,
                           double multiplier) {
    const vf_rows rows = {VF_MOVES, VF_PLAN_ROWS, subproblem, evaluate_rows, write_row_normal};
    const double *P = vf_regions[iterate->region].P;
    if (!has_factors(subproblem, iterate, multiplier) &&
        !factorise(subproblem, iterate, multiplier))
        return NAN;
    vf_write_descent(iterate->plan, iterate->start->now.u, P, 1 + multiplier, subproblem->gradient);
    vf_pull_back(&subproblem->riccati, subproblem->gradient, VF_HORIZON - 1, qp->x);
    if (!vf_solve_least_distance(qp, &rows)) return NAN;
    vf_copy(subproblem->eta, qp->x, VF_MOVES);
    return vf_terminal_after(iterate->plan, subproblem->trajectory, P);
}

double vf_largest_change(const vf_subproblem *subproblem) {
    double largest = 0;
    for (int k = 1; k <= VF_HORIZON; k++) {
        largest = vf_max(largest, vf_max_norm(subproblem->trajectory + k * VF_ORDER, VF_INPUTS));
    }
    return largest;
}

void vf_steer(const vf_subproblem *subproblem, vf_plan *trial, const vf_plan *plan, int k,
              double length) {
    double window[VF_WINDOW] = {0};
    if (k > 0) {
        const vf_stage *tried = &trial->stages[k - 1], *planned = &plan->stages[k - 1];
        for (int i = 0; i < VF_INPUTS; i++) window[i] = tried->u[i] - planned->u[i];
        for (int i = 0; i < VF_STATES; i++) window[VF_INPUTS + i] = tried->x[i] - planned->x[i];
    }
    vf_solve_input(&subproblem->riccati, k, subproblem->eta, length, window);
    for (int i = 0; i < VF_INPUTS; i++)
        trial->stages[k].u[i] = plan->stages[k].u[i] + window[VF_ORDER + i];
}
