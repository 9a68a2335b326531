/* The units, the guards and the limits, which hold whatever the law does. */
#include "../vf_controller.h"

#include <string.h>

#include "vf_limiter.h"
#include "vf_linalg.h"

/* An applied input within this share of its span of a limit is on the limit. */
#define ON_LIMIT 1e-9

static double normalise(const vf_signal *signal, double value) {
    return (value - signal->offset) / signal->span;
}

/* Takes an applied input if there is a finite one, and says whether any is known. */
static bool take_applied(vf_controller *controller, const double *applied) {
    if (applied && isfinite(vf_max_norm(applied, VF_INPUTS))) {
        vf_copy(controller->applied, applied, VF_INPUTS);
    }
    return !isnan(controller->applied[0]);
}

bool vf_init(vf_controller *controller, vf_kind kind, const double resting[VF_INPUTS]) {
    memset(controller, 0, sizeof *controller);
    controller->feedback.is_static = kind == VF_STATIC_LAW;
    controller->feedback.set.region = -1;
    controller->verdict.doubt = VF_NO_SETPOINT;
    vf_fill(controller->applied, NAN, VF_INPUTS);
    vf_fill(controller->reading.setpoint, NAN, VF_OUTPUTS);
    for (int i = 0; i < VF_DISTURBANCES; i++) {
        const vf_signal *signal = &vf_disturbances[i];
        controller->reading.d[i] = normalise(signal, (signal->data_min + signal->data_max) / 2);
    }
    return take_applied(controller, resting);
}

/* Normalises into `out`, where a value that is absent or not finite leaves the old one. */
static void read_or_keep(const vf_signal *signals, const double *values, double *out, int count) {
    for (int i = 0; values && i < count; i++) {
        if (!isfinite(values[i])) continue;
        out[i] =
            vf_clamp(normalise(&signals[i], values[i]), -VF_PLAUSIBLE_SPANS, VF_PLAUSIBLE_SPANS);
    }
}

static void read_sample(vf_controller *controller, const double *y, const double *setpoint,
                        const double *d) {
    vf_reading *reading = &controller->reading;
    vf_fill(reading->y, NAN, VF_OUTPUTS);
    read_or_keep(vf_outputs, y, reading->y, VF_OUTPUTS);
    for (int i = 0; i < VF_OUTPUTS; i++) {
        if (fabs(reading->y[i]) >= VF_PLAUSIBLE_SPANS) reading->y[i] = NAN;
    }
    read_or_keep(vf_outputs, setpoint, reading->setpoint, VF_OUTPUTS);
    read_or_keep(vf_inputs, controller->applied, reading->applied, VF_INPUTS);
    read_or_keep(vf_disturbances, d, reading->d, VF_DISTURBANCES);
    vf_copy(reading->anchor, reading->applied, VF_INPUTS);
    vf_limit_input(&controller->feedback.solvers.qp, reading->anchor, NULL);
}

static vf_verdict decide_within_limits(vf_feedback *feedback, const vf_reading *reading,
                                       double *u) {
    vf_copy(u, reading->anchor, VF_INPUTS);
    if (isnan(vf_max_norm(reading->setpoint, VF_OUTPUTS)))
        return (vf_verdict){.doubt = VF_NO_SETPOINT};
    vf_verdict verdict = vf_decide(feedback, reading, u);
    if (!isfinite(vf_max_norm(u, VF_INPUTS))) {
        vf_copy(u, reading->anchor, VF_INPUTS);
        return (vf_verdict){.doubt = VF_NO_FINITE_MOVE};
    }
    vf_limit_input(&feedback->solvers.qp, u, reading->anchor);
    const double outside = vf_squared_distance(reading->anchor, reading->applied, VF_INPUTS);
    if (verdict.doubt == VF_NO_DOUBT && outside > ON_LIMIT * ON_LIMIT) {
        verdict.doubt = VF_INPUT_OUTSIDE_LIMITS;
    }
    return verdict;
}

/* Scaling back rounds, so the limits are applied once more, in the units that they were given in.
 */
static double to_engineering_units(const vf_controller *controller, int input, double u) {
    const vf_signal *signal = &vf_inputs[input];
    const vf_bounds *bounds = &vf_input_bounds[input];
    const double anchor = controller->reading.anchor[input];
    const bool is_on_anchor =
        anchor == controller->reading.applied[input] && fabs(anchor) < VF_PLAUSIBLE_SPANS;
    const double from =
        is_on_anchor ? controller->applied[input] : signal->offset + signal->span * anchor;
    const double move = vf_clamp(signal->span * (u - anchor), -bounds->max_move, bounds->max_move);
    return vf_clamp(from + move, bounds->min, bounds->max);
}

static vf_status status_of(vf_verdict verdict) {
    if (verdict.is_fallback) return VF_FALLBACK;
    if (verdict.doubt == VF_NO_DOUBT || verdict.doubt > VF_LAST_RELAXING) return VF_OPTIMAL;
    return verdict.doubt > VF_LAST_HOLDING ? VF_RELAXED : VF_HELD;
}

vf_result vf_step(vf_controller *controller, const double y[VF_OUTPUTS], const double *setpoint,
                  const double *applied, const double *d, double u[VF_INPUTS]) {
    vf_feedback *feedback = &controller->feedback;
    controller->verdict = (vf_verdict){.doubt = VF_NO_INPUT};
    if (take_applied(controller, applied)) {
        double next[VF_INPUTS];
        read_sample(controller, y, setpoint, d);
        controller->verdict = decide_within_limits(feedback, &controller->reading, next);
        for (int i = 0; i < VF_INPUTS; i++) u[i] = to_engineering_units(controller, i, next[i]);
        vf_copy(controller->applied, u, VF_INPUTS);
    }
    const int region = feedback->set.region;
    return (vf_result){
        .status = status_of(controller->verdict),
        .certified = controller->verdict.doubt == VF_NO_DOUBT,
        .gamma = feedback->set.gamma,
        .region = region < 0 ? -1 : region - vf_table_of(feedback)->first_region,
    };
}
