#include "vf_prediction.h"

#include "vf_limiter.h"
#include "vf_linalg.h"

/* With u0 = last u + K xi - Kt last s:  v = drive(x, u0) + (Bts + Bt Kt) s  and  u = u0 + Kt s. */
bool vf_apply_law(vf_network *network, int region, const vf_stage *stage, const double *d,
                  double *u) {
    const vf_region *law = &vf_regions[region];
    vf_copy(u, stage->u, VF_INPUTS);
    vf_add_product(u, 1, law->K, stage->xi, VF_INPUTS, VF_ORDER);
    vf_add_product(u, -1, law->Kt, stage->s, VF_INPUTS, VF_NEURONS);
    vf_write_drive(network, stage->x, u, d);
    const bool is_solved = vf_solve_layer(&network->layer, &law->closed_loop, stage->v);
    vf_add_product(u, 1, law->Kt, is_solved ? network->layer.s : stage->s, VF_INPUTS, VF_NEURONS);
    return is_solved;
}

/* Completes a stage from its input and the state before it, and writes its output. */
static void advance(vf_network *network, const double *x, const vf_situation *start,
                    vf_stage *stage, double *y) {
    vf_run_model(network, x, stage->u, start->d, stage->x);
    vf_copy(stage->v, network->layer.v, VF_NEURONS);
    vf_copy(stage->s, network->layer.s, VF_NEURONS);
    for (int i = 0; i < VF_STATES; i++) {
        stage->x[i] += start->w[i];
        stage->xi[i] = stage->x[i] - x[i];
    }
    vf_write_output(stage->x, y);
    for (int i = 0; i < VF_OUTPUTS; i++) {
        y[i] += start->output_offset[i];
        stage->xi[VF_STATES + i] = y[i] - start->setpoint[i];
    }
}

static void measure_path(vf_plan *plan, int k, const double *y) {
    for (int i = 0; i < VF_PATH_LIMITS; i++) {
        const vf_path_limit *limit = &vf_path_limits[i];
        const int row = k * VF_PATH_LIMITS + i;
        plan->path[row] = limit->slab < 0 ? plan->stages[k].v[limit->neuron]
                                          : vf_dot(vf_slabs[limit->slab].normal, y, VF_OUTPUTS);
        const double excess = vf_excess(plan->path[row], limit->lo, limit->hi);
        if (!(excess > plan->excess)) continue;
        plan->excess = excess;
        plan->worst = row;
    }
}

void vf_run_stage(vf_solvers *solvers, vf_plan *plan, const vf_situation *start, int region, int k,
                  int length) {
    const vf_stage *before = k == 0 ? &start->now : &plan->stages[k - 1];
    vf_stage *stage = &plan->stages[k];
    double move[VF_INPUTS], y[VF_OUTPUTS];
    if (k == 0) plan->cost = plan->excess = 0;
    vf_limit_input(&solvers->qp, stage->u, k == 0 ? start->anchor : before->u);
    for (int i = 0; i < VF_INPUTS; i++) move[i] = stage->u[i] - before->u[i];
    plan->cost += vf_weighted_square(vf_tuning.Q, before->xi, VF_ORDER) +
                  vf_weighted_square(vf_tuning.R, move, VF_INPUTS);
    advance(&solvers->network, before->x, start, stage, y);
    measure_path(plan, k, y);
    if (k + 1 < length) return;
    plan->terminal = vf_weighted_square(vf_regions[region].P, stage->xi, VF_ORDER);
    plan->cost += plan->terminal;
}

void vf_predict(vf_solvers *solvers, vf_plan *plan, const vf_situation *start, int region,
                int given, int length) {
    const vf_stage *before = &start->now;
    for (int k = 0; k < length; k++) {
        if (k >= given)
            vf_apply_law(&solvers->network, region, before, start->d, plan->stages[k].u);
        vf_run_stage(solvers, plan, start, region, k, length);
        before = &plan->stages[k];
    }
}
