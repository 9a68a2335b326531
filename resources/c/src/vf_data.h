/* The design's numbers, which vf_data.c holds. Matrices are row-major, and all but vf_signal and
 * vf_input_bounds is on normalised signals, (value - offset) / span. */
#ifndef VF_DATA_H
#define VF_DATA_H

#include <stdbool.h>

#include "vf_sizes.h"

/* C has no empty arrays, so one that a design does not need keeps one unused entry. */
#define VF_ROOM(count) ((count) > 0 ? (count) : 1)

/* The length of [x; u], and of the velocity state xi = [x - last x; y - set point]. */
#define VF_ORDER (VF_STATES + VF_INPUTS)
#define VF_SLABS (VF_INPUT_SLABS + VF_OUTPUT_SLABS)
/* A cell's rows are the slabs, the neurons and the moves. */
#define VF_CELL_ROWS (VF_SLABS + VF_NEURONS + VF_INPUTS)
#define VF_REASON_SIZE (64 + VF_SLABS * (VF_NAME_SIZE + 8))

typedef struct {
    char name[VF_NAME_SIZE], unit[VF_NAME_SIZE];
    double offset, span;
    double data_min, data_max;
} vf_signal;

typedef struct {
    double min, max, max_move;
} vf_bounds;

typedef enum { VF_TANH, VF_ATAN, VF_ALGEBRAIC, VF_SOFTSIGN } vf_activation;

/* The D of v = drive + D sigma(v). It is explicit if it is strictly lower triangular. */
typedef struct {
    bool is_explicit;
    double D[VF_ROOM(VF_NEURONS * VF_NEURONS)];
} vf_coupling;

/* next x = A x + B u + Bd d + Bs s + bx      y = C x + by
 * v = At x + Bt u + Btd d + Bts s + bv       s = sigma(v) */
typedef struct {
    vf_activation activations[VF_ROOM(VF_NEURONS)];
    double A[VF_STATES * VF_STATES], B[VF_STATES * VF_INPUTS], bx[VF_STATES];
    double Bd[VF_ROOM(VF_STATES * VF_DISTURBANCES)], Bs[VF_ROOM(VF_STATES * VF_NEURONS)];
    double At[VF_ROOM(VF_NEURONS * VF_STATES)], Bt[VF_ROOM(VF_NEURONS * VF_INPUTS)];
    double Btd[VF_ROOM(VF_NEURONS * VF_DISTURBANCES)], bv[VF_ROOM(VF_NEURONS)];
    vf_coupling Bts;
    double C[VF_OUTPUTS * VF_STATES], by[VF_OUTPUTS];
} vf_weights;

/* The weights of the stage cost and the observer's gains. */
typedef struct {
    double Q[VF_ORDER * VF_ORDER], R[VF_INPUTS * VF_INPUTS];
    double L[VF_ORDER * VF_OUTPUTS], Lt[VF_ROOM(VF_NEURONS * VF_OUTPUTS)];
} vf_gains;

/* Two parallel faces of a polytope: lo <= normal . signal <= hi. */
typedef struct {
    char name[VF_NAME_SIZE];
    double normal[VF_INPUTS], lo, hi;
} vf_slab;

/* A limit along the horizon that may give way: on the outputs, or on v for a regional observer. */
typedef struct {
    int slab;   /* Its place in vf_slabs, or -1 for a limit on v. */
    int neuron; /* The neuron of a limit on v. */
    double lo, hi;
} vf_path_limit;

/* A limit that never gives way, on an input and the one before it. */
typedef struct {
    double on_before[VF_INPUTS], on_input[VF_INPUTS], lo, hi;
} vf_hard_limit;

/* The law move = K xi + Kt (s - last s), whose sets are xi' P xi <= gamma. */
typedef struct {
    double K[VF_INPUTS * VF_ORDER], Kt[VF_ROOM(VF_INPUTS * VF_NEURONS)], P[VF_ORDER * VF_ORDER];
    vf_coupling closed_loop; /* Bts + Bt Kt */
    double log_scale;        /* log det P / VF_ORDER */
    double path_penalty;
} vf_region;

/* One law on one box of v. In the set, a row strays from rest by at most sqrt(gamma reach). */
typedef struct {
    int region;
    double lo[VF_CELL_ROWS], hi[VF_CELL_ROWS], reach[VF_CELL_ROWS];
} vf_cell;

/* A point of rest: where Newton starts, and whose law to use when no cell holds a set point. */
typedef struct {
    int region;
    double x[VF_STATES], u[VF_INPUTS], y[VF_OUTPUTS];
} vf_anchor;

/* The regions, cells and anchors of one kind of controller. Each range stops before its end. */
typedef struct {
    int first_region, first_cell, cells_end, first_anchor, anchors_end;
} vf_table;

extern const vf_signal vf_inputs[VF_INPUTS];
extern const vf_signal vf_outputs[VF_OUTPUTS];
extern const vf_signal vf_disturbances[VF_ROOM(VF_DISTURBANCES)];
extern const vf_bounds vf_input_bounds[VF_INPUTS];
extern const vf_weights vf_model;
extern const vf_gains vf_tuning;
/* The inputs' slabs, then the outputs'. The first of each are its signals' own limits. */
extern const vf_slab vf_slabs[VF_SLABS];
extern const double vf_max_moves[VF_INPUTS];
extern const vf_path_limit vf_path_limits[VF_ROOM(VF_PATH_LIMITS)];
extern const vf_hard_limit vf_hard_limits[VF_ROOM(VF_HARD_LIMITS)];
extern const vf_region vf_regions[VF_REGIONS];
extern const vf_cell vf_cells[VF_ROOM(VF_CELLS)];
extern const vf_anchor vf_anchors[VF_ANCHORS];
/* For the NMPC and for the static law. */
extern const vf_table vf_tables[2];

#endif
