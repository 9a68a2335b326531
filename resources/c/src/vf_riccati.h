/* Factorises the Gauss-Newton Hessian of a plan stage by stage, in a time linear in the horizon.
 *
 * A trajectory is a change of a plan, laid out as [u(-1) x(0) u(0) x(1) ... x(N)], where the first
 * two are zero. Stage k sees the window [last u, x, u] of it, which starts at k VF_ORDER. In the
 * coordinates eta(k) = U(k) window the Hessian is the identity. */
#ifndef VF_RICCATI_H
#define VF_RICCATI_H

#include "vf_data.h"

#define VF_TRAJECTORY ((VF_HORIZON + 1) * VF_ORDER)
#define VF_WINDOW (VF_ORDER + VF_INPUTS)

typedef struct {
    /* For each stage, the derivative of the next x over [x; u], which the caller writes. */
    double F[VF_HORIZON][VF_STATES * VF_ORDER];
    /* For each stage, a row over the window for each input; upper triangular over u. */
    double U[VF_HORIZON][VF_INPUTS][VF_WINDOW];
    /* The Hessians of the cost to come: W over [last u; x], and H over [x; u]. */
    double W[VF_ORDER * VF_ORDER], H[VF_ORDER * VF_ORDER];
    double J[VF_ORDER * VF_ORDER], product[VF_ORDER * VF_ORDER];
} vf_riccati;

/* With the terminal cost scale xi' P xi. False if rounding has left the Hessian indefinite. */
bool vf_factorise(vf_riccati *riccati, const double *P, double scale);

/* Writes the u of stage k's window, so that its coordinates are scale eta(k). */
void vf_solve_input(const vf_riccati *riccati, int k, const double *eta, double scale,
                    double *window);

/* The trajectory that has the coordinates eta. */
void vf_expand(const vf_riccati *riccati, const double *eta, double *trajectory);

/* The transpose of vf_expand, for a gradient that is zero after stage `last`, which it spoils. */
void vf_pull_back(const vf_riccati *riccati, double *gradient, int last, double *eta);

#endif
