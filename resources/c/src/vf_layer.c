#include "vf_layer.h"

#include "vf_linalg.h"

#define HALF_PI 1.5707963267948966

static double sigma(int neuron, double v) {
    switch (vf_model.activations[neuron]) {
    case VF_ATAN: return atan(HALF_PI * v) / HALF_PI;
    case VF_ALGEBRAIC: return v / hypot(1, v);
    case VF_SOFTSIGN: return v / (1 + fabs(v));
    default: return tanh(v);
    }
}

static double square(double value) {
    return value * value;
}

static double slope_of(int neuron, double v) {
    switch (vf_model.activations[neuron]) {
    case VF_ATAN: return 1 / (1 + square(HALF_PI * v));
    case VF_ALGEBRAIC: return 1 / ((1 + v * v) * sqrt(1 + v * v));
    case VF_SOFTSIGN: return 1 / square(1 + fabs(v));
    default: return 1 / square(cosh(v));
    }
}

void vf_write_slopes(const double *v, double *slopes) {
    for (int i = 0; i < VF_NEURONS; i++) slopes[i] = slope_of(i, v[i]);
}

/* I - D diag(slopes) */
static void write_loop_matrix(const double *D, const double *slopes, double *out) {
    for (int i = 0; i < VF_NEURONS; i++) {
        for (int j = 0; j < VF_NEURONS; j++) {
            out[i * VF_NEURONS + j] = (i == j ? 1 : 0) - D[i * VF_NEURONS + j] * slopes[j];
        }
    }
}

typedef struct {
    vf_layer *layer;
    const double *D;
} layer_problem;

static void write_residual(void *context, double *out) {
    const layer_problem *problem = context;
    vf_layer *layer = problem->layer;
    for (int i = 0; i < VF_NEURONS; i++) {
        layer->s[i] = sigma(i, layer->v[i]);
        out[i] = layer->v[i] - layer->drive[i];
    }
    vf_add_product(out, -1, problem->D, layer->s, VF_NEURONS, VF_NEURONS);
}

static void write_jacobian(void *context, double *out) {
    const layer_problem *problem = context;
    double slopes[VF_ROOM(VF_NEURONS)];
    vf_write_slopes(problem->layer->v, slopes);
    write_loop_matrix(problem->D, slopes, out);
}

bool vf_solve_layer(vf_layer *layer, const vf_coupling *coupling, const double *guess) {
    if (!coupling->is_explicit) {
        layer_problem problem = {layer, coupling->D};
        const vf_equations equations = {
            VF_NEURONS, &problem, write_residual, write_jacobian, layer->v, layer->room,
        };
        vf_copy(layer->v, guess ? guess : layer->drive, VF_NEURONS);
        return vf_solve_newton(&equations);
    }
    for (int i = 0; i < VF_NEURONS; i++) {
        double v = layer->drive[i];
        for (int j = 0; j < i; j++) v += coupling->D[i * VF_NEURONS + j] * layer->s[j];
        layer->v[i] = v;
        layer->s[i] = sigma(i, v);
    }
    return true;
}

void vf_propagate(vf_layer *layer, const double *slopes, double *T) {
    const double *D = vf_model.Bts.D;
    if (!vf_model.Bts.is_explicit) {
        write_loop_matrix(D, slopes, layer->room);
        vf_solve_linear(layer->room, VF_NEURONS, T, VF_ORDER);
        return;
    }
    for (int i = 1; i < VF_NEURONS; i++) {
        for (int j = 0; j < i; j++) {
            const double gain = D[i * VF_NEURONS + j] * slopes[j];
            vf_add_scaled(T + i * VF_ORDER, gain, T + j * VF_ORDER, VF_ORDER);
        }
    }
}
