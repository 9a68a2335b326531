/* Linked with --wrap, this fails every subproblem from step FROM up to step TO of each CYCLE. */
#include <math.h>

#include "vf_controller.h"

static long step = -1;

__typeof__(vf_step) __real_vf_step;
__typeof__(vf_solve_subproblem) __real_vf_solve_subproblem;

vf_result __wrap_vf_step(vf_controller *controller, const double *y, const double *setpoint,
                         const double *applied, const double *d, double *u) {
    step++;
    return __real_vf_step(controller, y, setpoint, applied, d, u);
}

double __wrap_vf_solve_subproblem(vf_subproblem *subproblem, vf_qp *qp, const vf_iterate *iterate,
                                  double multiplier) {
    if (step % CYCLE >= FROM && step % CYCLE < TO) return NAN;
    return __real_vf_solve_subproblem(subproblem, qp, iterate, multiplier);
}
