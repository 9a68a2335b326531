#include "vf_linearised_cost.h"

#include "vf_linalg.h"

void vf_write_descent(const vf_plan *plan, const double *before, const double *P, double scale,
                      double *descent) {
    vf_fill(descent, 0, VF_TRAJECTORY);
    for (int k = 0; k < VF_HORIZON; k++) {
        const vf_stage *stage = &plan->stages[k];
        const bool is_last = k == VF_HORIZON - 1;
        double *window = descent + k * VF_ORDER, *next = window + VF_WINDOW;
        double on_xi[VF_ORDER] = {0}, on_move[VF_INPUTS] = {0}, move[VF_INPUTS];
        vf_add_product(on_xi, is_last ? -2 * scale : -2, is_last ? P : vf_tuning.Q, stage->xi,
                       VF_ORDER, VF_ORDER);
        vf_add_scaled(window + VF_INPUTS, -1, on_xi, VF_STATES);
        vf_add_scaled(next, 1, on_xi, VF_STATES);
        for (int i = 0; i < VF_INPUTS; i++) {
            vf_add_scaled(next, on_xi[VF_STATES + i], vf_model.C + i * VF_STATES, VF_STATES);
            move[i] = stage->u[i] - before[i];
        }
        vf_add_product(on_move, -2, vf_tuning.R, move, VF_INPUTS, VF_INPUTS);
        vf_add_scaled(window, -1, on_move, VF_INPUTS);
        vf_add_scaled(window + VF_ORDER, 1, on_move, VF_INPUTS);
        before = stage->u;
    }
}

/* The change of the xi that follows stage k: [next x - x; C next x]. */
static void write_change_of_xi(const double *trajectory, int k, double *xi) {
    const double *x = trajectory + k * VF_ORDER + VF_INPUTS, *next = x + VF_ORDER;
    for (int i = 0; i < VF_STATES; i++) xi[i] = next[i] - x[i];
    for (int i = 0; i < VF_OUTPUTS; i++) {
        xi[VF_STATES + i] = vf_dot(vf_model.C + i * VF_STATES, next, VF_STATES);
    }
}

double vf_terminal_after(const vf_plan *plan, const double *trajectory, const double *P) {
    double xi[VF_ORDER];
    write_change_of_xi(trajectory, VF_HORIZON - 1, xi);
    vf_add_scaled(xi, 1, plan->stages[VF_HORIZON - 1].xi, VF_ORDER);
    return vf_weighted_square(P, xi, VF_ORDER);
}

double vf_curvature(const double *trajectory) {
    double total = 0, move[VF_INPUTS], xi[VF_ORDER];
    for (int k = 0; k < VF_HORIZON; k++) {
        const double *window = trajectory + k * VF_ORDER;
        for (int i = 0; i < VF_INPUTS; i++) move[i] = window[VF_ORDER + i] - window[i];
        total += vf_weighted_square(vf_tuning.R, move, VF_INPUTS);
        if (k == VF_HORIZON - 1) break;
        write_change_of_xi(trajectory, k, xi);
        total += vf_weighted_square(vf_tuning.Q, xi, VF_ORDER);
    }
    return total;
}
