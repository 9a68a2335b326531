/* The terminal constraint has the terminal cost's shape, so its multiplier only reweights that
 * cost: a search on one number solves the cone program exactly. Its cap is the exact penalty. */
#ifndef VF_TERMINAL_MULTIPLIER_H
#define VF_TERMINAL_MULTIPLIER_H

#include "vf_subproblem.h"

/* Solves the subproblem under xi' P xi <= target at the end, from a guess of that constraint's
 * multiplier. Returns the multiplier, or NaN on failure. */
double vf_solve_with_terminal_set(vf_subproblem *subproblem, vf_qp *qp, const vf_iterate *iterate,
                                  double target, double guess);

#endif
