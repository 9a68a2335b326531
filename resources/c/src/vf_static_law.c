#include "vf_static_law.h"

#include "vf_linalg.h"

vf_verdict vf_plan_static(vf_solvers *solvers, vf_plan *next, const vf_situation *start,
                          const vf_terminal_set *set, double *u) {
    const vf_stage *now = &start->now;
    vf_stage *first = &next->stages[0];
    const bool is_solved = vf_apply_law(&solvers->network, set->region, now, start->d, first->u);
    vf_predict(solvers, next, start, set->region, 1, 1);
    vf_copy(u, first->u, VF_INPUTS);
    if (set->gamma == 0) return (vf_verdict){.doubt = VF_SETPOINT_BEYOND};
    if (!is_solved) return (vf_verdict){.doubt = VF_LAW_UNSOLVED, .is_fallback = true};
    const double level = vf_weighted_square(vf_regions[set->region].P, now->xi, VF_ORDER);
    /* The second test matters only when a measured disturbance has just moved. */
    const bool is_inside =
        vf_set_contains(set, level, now->v) && vf_set_contains(set, next->terminal, first->v);
    return (vf_verdict){.doubt = is_inside ? VF_NO_DOUBT : VF_OUTSIDE_INVARIANT_SET};
}
