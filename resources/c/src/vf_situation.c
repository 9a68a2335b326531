#include "vf_situation.h"

#include "vf_linalg.h"

void vf_set_past(vf_situation *situation, vf_network *network, const double *before,
                 const double *u, const double *x) {
    vf_stage *now = &situation->now;
    vf_run_model(network, before, u, situation->d, situation->w);
    for (int i = 0; i < VF_STATES; i++) {
        situation->w[i] = x[i] - situation->w[i];
        now->xi[i] = x[i] - before[i];
    }
    vf_copy(now->x, x, VF_STATES);
    vf_copy(now->u, u, VF_INPUTS);
    vf_copy(now->v, network->layer.v, VF_NEURONS);
    vf_copy(now->s, network->layer.s, VF_NEURONS);
}

void vf_set_present(vf_situation *situation, const double *y, const double *setpoint,
                    const double *d, const double *anchor) {
    vf_write_output(situation->now.x, situation->output_offset);
    for (int i = 0; i < VF_OUTPUTS; i++) {
        situation->output_offset[i] = y[i] - situation->output_offset[i];
        situation->now.xi[VF_STATES + i] = y[i] - setpoint[i];
    }
    vf_copy(situation->setpoint, setpoint, VF_OUTPUTS);
    vf_copy(situation->d, d, VF_DISTURBANCES);
    vf_copy(situation->anchor, anchor, VF_INPUTS);
}
