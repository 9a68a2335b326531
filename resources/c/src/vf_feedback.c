#include "vf_feedback.h"

#include "vf_linalg.h"
#include "vf_static_law.h"

/* An estimate this large has diverged, as an unstable model's does behind a stuck valve. */
#define DIVERGED 1e12

/* Brings the situation up to this sample. False while there is no measurement to start from. */
static bool estimate(vf_feedback *feedback, const vf_reading *reading, bool is_measured) {
    vf_observer *observer = &feedback->observer;
    vf_situation *situation = &feedback->situation;
    vf_network *network = &feedback->solvers.network;
    if (feedback->is_running) {
        vf_advance_observer(observer, network, reading->applied, situation->d);
        feedback->is_running = vf_max_norm(observer->eta, VF_ORDER) < DIVERGED;
    }
    if (!feedback->is_running) {
        if (!is_measured) return false;
        vf_start_observer(observer, &feedback->rest, vf_table_of(feedback), reading->applied,
                          reading->y, reading->d);
        vf_copy(situation->d, reading->d, VF_DISTURBANCES);
        feedback->mpc.has_plan = false;
        feedback->is_running = true;
    }
    vf_measure(observer, reading->y);
    vf_set_past(situation, network, observer->before, reading->applied, observer->eta);
    vf_set_present(situation, observer->y, reading->setpoint, reading->d, reading->anchor);
    return true;
}

/* A good plan is still not certified if the output is already beyond a limit. */
static vf_verdict check_output(vf_verdict verdict, const double *y) {
    for (int row = VF_INPUT_SLABS; row < VF_SLABS; row++) {
        const vf_slab *slab = &vf_slabs[row];
        const double value = vf_dot(slab->normal, y, VF_OUTPUTS);
        if (vf_excess(value, slab->lo, slab->hi) <= VF_PATH_TOLERANCE) continue;
        verdict.doubt = VF_OUTPUT_BEYOND;
        verdict.slab = row;
        verdict.is_upper = value > slab->hi;
        break;
    }
    return verdict;
}

vf_verdict vf_decide(vf_feedback *feedback, const vf_reading *reading, double *u) {
    const bool is_measured = !isnan(vf_max_norm(reading->y, VF_OUTPUTS));
    const vf_situation *start = &feedback->situation;
    vf_terminal_set *set = &feedback->set;
    if (!estimate(feedback, reading, is_measured))
        return (vf_verdict){.doubt = VF_NO_FIRST_MEASUREMENT};
    vf_follow(set, &feedback->rest, vf_table_of(feedback), start);
    vf_verdict verdict =
        feedback->is_static ? vf_plan_static(&feedback->solvers, &feedback->mpc.kept, start, set, u)
                            : vf_plan_mpc(&feedback->mpc, &feedback->solvers, start, set, u);
    if (verdict.doubt != VF_NO_DOUBT) return verdict;
    if (is_measured) return check_output(verdict, reading->y);
    verdict.doubt = VF_MEASUREMENT_MISSING;
    return verdict;
}
