/* The model and its derivatives. */
#ifndef VF_NETWORK_H
#define VF_NETWORK_H

#include "vf_layer.h"

typedef struct {
    /* Holds v and s of the latest step. */
    vf_layer layer;
    /* The derivative of v over [x; u], of the latest vf_differentiate. */
    double T[VF_ROOM(VF_NEURONS * VF_ORDER)];
} vf_network;

/* drive = At x + Bt u + Btd d + bv */
void vf_write_drive(vf_network *network, const double *x, const double *u, const double *d);

/* next = A x + B u + Bd d + Bs s + bx, with the layer's present s. `next` must not be `x`. */
void vf_write_next(const vf_network *network, const double *x, const double *u, const double *d,
                   double *next);

/* next = f(x, u, d) */
void vf_run_model(vf_network *network, const double *x, const double *u, const double *d,
                  double *next);

/* y = C x + by */
void vf_write_output(const double *x, double *y);

/* Writes T, and F, the derivative of the next x over [x; u], with the neurons at v. */
void vf_differentiate(vf_network *network, const double *v, double *F);

#endif
