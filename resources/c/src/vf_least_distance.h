/* Minimises |x - x0|^2 / 2 + the sum of penalty * (how far a row is outside [lo, hi]) by Goldfarb
 * and Idnani's dual active-set method. An infinite penalty makes a row hard.
 *
 * A soft side needs no slack variable. Its multiplier is capped at the penalty, and since
 * p max(0, t) = p t + p max(0, -t), on reaching the cap it turns into the opposite constraint with
 * a multiplier of zero. Sides are numbered 2 row for `lo` and 2 row + 1 for `hi`. */
#ifndef VF_LEAST_DISTANCE_H
#define VF_LEAST_DISTANCE_H

#include "vf_active_factors.h"

#define VF_PATH_ROWS (VF_HORIZON * VF_PATH_LIMITS)
#define VF_PLAN_ROWS (VF_PATH_ROWS + VF_HORIZON * VF_HARD_LIMITS)
/* The NMPC and the input limiter take turns with one solver. */
#define VF_MOST_ROWS (VF_PLAN_ROWS > VF_INPUT_SLABS ? VF_PLAN_ROWS : VF_INPUT_SLABS)

/* Linear functions of x. They are asked for and not stored, so their owner can use their structure.
 */
typedef struct {
    int size, count;
    void *context;
    void (*evaluate)(void *context, const double *x, double *values);
    void (*write_normal)(void *context, int row, double *normal);
} vf_rows;

typedef struct {
    /* The caller writes these, with x0 in x, which becomes the solution. */
    double x[VF_MOVES], lo[VF_MOST_ROWS], hi[VF_MOST_ROWS], penalty[VF_MOST_ROWS];
    double values[VF_MOST_ROWS], normal[VF_MOVES], multiplier[2 * VF_MOST_ROWS];
    vf_factors factors;
    int active[VF_MOVES], pivots_left;
    bool is_active[2 * VF_MOST_ROWS], is_flipped[2 * VF_MOST_ROWS];
} vf_qp;

/* False if the hard rows contradict each other or the numbers are beyond repair. Otherwise the
 * rows were last evaluated at the solution. */
bool vf_solve_least_distance(vf_qp *qp, const vf_rows *rows);

/* The size of a row's multiplier at the solution. */
double vf_multiplier_of(const vf_qp *qp, int row);

#endif
