#include "vf_network.h"

#include <stddef.h>

#include "vf_linalg.h"

void vf_write_drive(vf_network *network, const double *x, const double *u, const double *d) {
    double *drive = network->layer.drive;
    vf_copy(drive, vf_model.bv, VF_NEURONS);
    vf_add_product(drive, 1, vf_model.At, x, VF_NEURONS, VF_STATES);
    vf_add_product(drive, 1, vf_model.Bt, u, VF_NEURONS, VF_INPUTS);
    vf_add_product(drive, 1, vf_model.Btd, d, VF_NEURONS, VF_DISTURBANCES);
}

void vf_write_next(const vf_network *network, const double *x, const double *u, const double *d,
                   double *next) {
    vf_copy(next, vf_model.bx, VF_STATES);
    vf_add_product(next, 1, vf_model.A, x, VF_STATES, VF_STATES);
    vf_add_product(next, 1, vf_model.B, u, VF_STATES, VF_INPUTS);
    vf_add_product(next, 1, vf_model.Bd, d, VF_STATES, VF_DISTURBANCES);
    vf_add_product(next, 1, vf_model.Bs, network->layer.s, VF_STATES, VF_NEURONS);
}

void vf_run_model(vf_network *network, const double *x, const double *u, const double *d,
                  double *next) {
    vf_write_drive(network, x, u, d);
    vf_solve_layer(&network->layer, &vf_model.Bts, NULL);
    vf_write_next(network, x, u, d, next);
}

void vf_write_output(const double *x, double *y) {
    vf_copy(y, vf_model.by, VF_OUTPUTS);
    vf_add_product(y, 1, vf_model.C, x, VF_OUTPUTS, VF_STATES);
}

/* out = [on_state on_input] */
static void join(double *out, const double *on_state, const double *on_input, int rows) {
    for (int i = 0; i < rows; i++) {
        vf_copy(out + i * VF_ORDER, on_state + i * VF_STATES, VF_STATES);
        vf_copy(out + i * VF_ORDER + VF_STATES, on_input + i * VF_INPUTS, VF_INPUTS);
    }
}

/* T = inverse(I - Bts slopes) [At Bt] and F = [A B] + Bs slopes T. */
void vf_differentiate(vf_network *network, const double *v, double *F) {
    double slopes[VF_ROOM(VF_NEURONS)];
    vf_write_slopes(v, slopes);
    join(network->T, vf_model.At, vf_model.Bt, VF_NEURONS);
    vf_propagate(&network->layer, slopes, network->T);
    join(F, vf_model.A, vf_model.B, VF_STATES);
    for (int i = 0; i < VF_STATES; i++) {
        for (int j = 0; j < VF_NEURONS; j++) {
            const double gain = vf_model.Bs[i * VF_NEURONS + j] * slopes[j];
            vf_add_scaled(F + i * VF_ORDER, gain, network->T + j * VF_ORDER, VF_ORDER);
        }
    }
}
