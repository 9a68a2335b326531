#include "vf_limiter.h"

#include <stddef.h>

#include "vf_linalg.h"

#define TOLERANCE 1e-10

static void evaluate_slabs(void *context, const double *u, double *values) {
    (void)context;
    for (int row = 0; row < VF_INPUT_SLABS; row++) {
        values[row] = vf_dot(vf_slabs[row].normal, u, VF_INPUTS);
    }
}

static void write_slab_normal(void *context, int row, double *normal) {
    (void)context;
    vf_copy(normal, vf_slabs[row].normal, VF_INPUTS);
}

/* The first slabs are the inputs' own limits, which a clamped input keeps. */
static bool keeps_shared_slabs(const double *u) {
    for (int row = VF_INPUTS; row < VF_INPUT_SLABS; row++) {
        const vf_slab *slab = &vf_slabs[row];
        const double value = vf_dot(slab->normal, u, VF_INPUTS);
        if (!(value >= slab->lo - TOLERANCE && value <= slab->hi + TOLERANCE)) return false;
    }
    return true;
}

void vf_limit_input(vf_qp *qp, double *u, const double *previous) {
    for (int i = 0; i < VF_INPUTS; i++) {
        qp->x[i] = u[i];
        qp->lo[i] = vf_max(vf_slabs[i].lo, previous ? previous[i] - vf_max_moves[i] : -INFINITY);
        qp->hi[i] = vf_min(vf_slabs[i].hi, previous ? previous[i] + vf_max_moves[i] : INFINITY);
        u[i] = vf_clamp(u[i], qp->lo[i], qp->hi[i]);
    }
    if (keeps_shared_slabs(u)) return;

    const vf_rows rows = {VF_INPUTS, VF_INPUT_SLABS, NULL, evaluate_slabs, write_slab_normal};
    vf_fill(qp->penalty, INFINITY, VF_INPUT_SLABS);
    for (int row = VF_INPUTS; row < VF_INPUT_SLABS; row++) {
        qp->lo[row] = vf_slabs[row].lo;
        qp->hi[row] = vf_slabs[row].hi;
    }
    if (vf_solve_least_distance(qp, &rows)) vf_copy(u, qp->x, VF_INPUTS);
    else if (previous) vf_copy(u, previous, VF_INPUTS);
}
