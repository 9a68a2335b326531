#include "vf_observer.h"

#include <stddef.h>

#include "vf_linalg.h"

void vf_start_observer(vf_observer *observer, vf_rest *rest, const vf_table *table, const double *u,
                       const double *y, const double *d) {
    const vf_anchor *anchor = vf_nearest_anchor(table, y);
    double *offset = observer->eta + VF_STATES;
    vf_copy(rest->d, d, VF_DISTURBANCES);
    vf_fill(rest->w, 0, VF_STATES);
    vf_guess_rest(rest, anchor);
    /* Of an unstable model's several rests for one input, the output tells which is meant. */
    if (!vf_rest_at_output(rest, y)) vf_guess_rest(rest, anchor);
    vf_copy(observer->before, rest->z, VF_STATES);
    vf_copy(rest->z + VF_STATES, u, VF_INPUTS);
    if (vf_rest_at_input(rest)) vf_copy(observer->before, rest->z, VF_STATES);
    vf_copy(observer->eta, observer->before, VF_STATES);
    vf_write_output(observer->eta, offset);
    for (int i = 0; i < VF_OUTPUTS; i++) offset[i] = y[i] - offset[i];
}

/* e = y - C x - by - offset */
void vf_measure(vf_observer *observer, const double *y) {
    vf_write_output(observer->eta, observer->y);
    for (int i = 0; i < VF_OUTPUTS; i++) {
        const double predicted = observer->y[i] + observer->eta[VF_STATES + i];
        observer->y[i] = isnan(y[i]) ? predicted : y[i];
        observer->innovation[i] = observer->y[i] - predicted;
    }
}

/* s = sigma(v + Lt e) and next eta = [f(x, u, s); offset] + L e. */
void vf_advance_observer(vf_observer *observer, vf_network *network, const double *u,
                         const double *d) {
    const double *e = observer->innovation;
    vf_copy(observer->before, observer->eta, VF_STATES);
    vf_write_drive(network, observer->before, u, d);
    vf_add_product(network->layer.drive, 1, vf_tuning.Lt, e, VF_NEURONS, VF_OUTPUTS);
    vf_solve_layer(&network->layer, &vf_model.Bts, NULL);
    vf_write_next(network, observer->before, u, d, observer->eta);
    vf_add_product(observer->eta, 1, vf_tuning.L, e, VF_ORDER, VF_OUTPUTS);
}
