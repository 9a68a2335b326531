/* The implicit layer of neurons: v = drive + D sigma(v). */
#ifndef VF_LAYER_H
#define VF_LAYER_H

#include "vf_data.h"
#include "vf_equations.h"

typedef struct {
    /* The caller writes `drive`, and vf_solve_layer writes v and s = sigma(v). */
    double drive[VF_ROOM(VF_NEURONS)], v[VF_ROOM(VF_NEURONS)], s[VF_ROOM(VF_NEURONS)];
    double room[VF_ROOM(VF_NEWTON_ROOM(VF_NEURONS))];
} vf_layer;

/* Without a guess, NULL, Newton starts from the drive. It can fail only if D is not well posed. */
bool vf_solve_layer(vf_layer *layer, const vf_coupling *coupling, const double *guess);

void vf_write_slopes(const double *v, double *slopes);

/* Turns derivatives of the model's drive over [x; u] into those of v: T = inverse(I - D slopes) T.
 */
void vf_propagate(vf_layer *layer, const double *slopes, double *T);

#endif
