#include "vf_rest.h"

#include "vf_linalg.h"

const vf_anchor *vf_nearest_anchor(const vf_table *table, const double *y) {
    const vf_anchor *nearest = &vf_anchors[table->first_anchor];
    double least = INFINITY;
    for (int i = table->first_anchor; i < table->anchors_end; i++) {
        const double distance = vf_squared_distance(vf_anchors[i].y, y, VF_OUTPUTS);
        if (!(distance < least)) continue;
        least = distance;
        nearest = &vf_anchors[i];
    }
    return nearest;
}

void vf_guess_rest(vf_rest *rest, const vf_anchor *anchor) {
    vf_copy(rest->z, anchor->x, VF_STATES);
    vf_copy(rest->z + VF_STATES, anchor->u, VF_INPUTS);
}

/* f(x, u, d) + w - x */
static void write_drift(void *context, double *out) {
    vf_rest *rest = context;
    vf_run_model(&rest->network, rest->z, rest->z + VF_STATES, rest->d, out);
    for (int i = 0; i < VF_STATES; i++) out[i] = out[i] + rest->w[i] - rest->z[i];
}

static void write_drift_and_error(void *context, double *out) {
    const vf_rest *rest = context;
    write_drift(context, out);
    vf_write_output(rest->z, out + VF_STATES);
    vf_add_scaled(out + VF_STATES, -1, rest->target, VF_OUTPUTS);
}

/* [F - [I 0]; C 0] */
static void write_whole_jacobian(void *context, double *out) {
    vf_rest *rest = context;
    vf_differentiate(&rest->network, rest->network.layer.v, out);
    for (int i = 0; i < VF_STATES; i++) out[i * VF_ORDER + i] -= 1;
    for (int i = 0; i < VF_OUTPUTS; i++) {
        double *row = out + (VF_STATES + i) * VF_ORDER;
        vf_copy(row, vf_model.C + i * VF_STATES, VF_STATES);
        vf_fill(row + VF_STATES, 0, VF_INPUTS);
    }
}

/* The leading block of the whole, closed up. The room is that of the whole. */
static void write_state_jacobian(void *context, double *out) {
    write_whole_jacobian(context, out);
    for (int i = 1; i < VF_STATES; i++) vf_copy(out + i * VF_STATES, out + i * VF_ORDER, VF_STATES);
}

bool vf_rest_at_input(vf_rest *rest) {
    const vf_equations equations = {
        VF_STATES, rest, write_drift, write_state_jacobian, rest->z, rest->room,
    };
    return vf_solve_newton(&equations);
}

bool vf_rest_at_output(vf_rest *rest, const double *y) {
    const vf_equations equations = {
        VF_ORDER, rest, write_drift_and_error, write_whole_jacobian, rest->z, rest->room,
    };
    vf_copy(rest->target, y, VF_OUTPUTS);
    return vf_solve_newton(&equations);
}
