#include "vf_mpc.h"

#include "vf_linalg.h"

static bool is_feasible(const vf_plan *plan, const vf_terminal_set *set) {
    return plan->excess <= VF_PATH_TOLERANCE &&
           vf_set_contains(set, plan->terminal, plan->stages[VF_HORIZON - 1].v);
}

/* The last plan shifted, with the law appended; or the law throughout, where that does better. */
static void prepare_warm_start(vf_mpc *mpc, vf_solvers *solvers, const vf_situation *start,
                               const vf_terminal_set *set) {
    vf_plan *warm = &mpc->kept, *first = &mpc->sqp.plan;
    const int given = mpc->has_plan ? VF_HORIZON - 1 : 0;
    for (int k = 0; k < given; k++) vf_copy(warm->stages[k].u, warm->stages[k + 1].u, VF_INPUTS);
    vf_predict(solvers, warm, start, set->region, given, VF_HORIZON);
    if (mpc->has_plan && !is_feasible(warm, set)) {
        vf_predict(solvers, first, start, set->region, 0, VF_HORIZON);
        if (is_feasible(first, set) || first->cost < warm->cost || isnan(warm->cost))
            *warm = *first;
    }
    *first = *warm;
}

static vf_verdict judge(const vf_plan *plan, const vf_terminal_set *set) {
    if (set->gamma == 0) return (vf_verdict){.doubt = VF_SETPOINT_BEYOND};
    if (plan->excess > VF_PATH_TOLERANCE) {
        const vf_path_limit *limit = &vf_path_limits[plan->worst % VF_ROOM(VF_PATH_LIMITS)];
        return (vf_verdict){
            .doubt = limit->slab < 0 ? VF_OBSERVER_REGION_GAVE_WAY : VF_OUTPUT_LIMIT_GAVE_WAY,
            .slab = limit->slab,
            .is_upper = plan->path[plan->worst] > limit->hi,
        };
    }
    return (vf_verdict){.doubt = is_feasible(plan, set) ? VF_NO_DOUBT : VF_TERMINAL_SET_GAVE_WAY};
}

vf_verdict vf_plan_mpc(vf_mpc *mpc, vf_solvers *solvers, const vf_situation *start,
                       const vf_terminal_set *set, double *u) {
    const vf_plan *solution = &mpc->sqp.plan;
    prepare_warm_start(mpc, solvers, start, set);
    const bool is_solved = vf_improve(&mpc->sqp, solvers, start, set) && isfinite(solution->cost);
    const bool is_warm_feasible = is_feasible(&mpc->kept, set);
    const bool has_failed = !is_solved || (is_warm_feasible && !is_feasible(solution, set));
    const bool is_warm_better = is_warm_feasible && mpc->kept.cost < solution->cost;
    if (!has_failed && !is_warm_better) mpc->kept = *solution;
    mpc->has_plan = isfinite(mpc->kept.cost);
    vf_copy(u, mpc->kept.stages[0].u, VF_INPUTS);
    vf_verdict verdict = judge(&mpc->kept, set);
    verdict.is_fallback = has_failed;
    return verdict;
}
