/* Replays closed loops that Velform recorded at export, and compares every answer with its own.
 * It needs only printf, so it can run on the target too. */
#include <math.h>
#include <stdio.h>

#include "../vf_controller.h"

/* As a share of an input's span. */
#define TOLERANCE 1e-5

typedef struct {
    double y[VF_OUTPUTS], setpoint[VF_OUTPUTS], applied[VF_INPUTS], d[VF_ROOM(VF_DISTURBANCES)];
    double u[VF_INPUTS];
    vf_status status;
    bool certified;
} recorded_sample;

#include "vf_recordings.h"

static bool replay(const char *title, vf_kind kind, const recorded_sample *samples) {
    static vf_controller controller;
    double worst = 0;
    vf_init(&controller, kind, samples[0].applied);
    for (int k = 0; k < RECORDED_SAMPLES; k++) {
        const recorded_sample *sample = &samples[k];
        double u[VF_INPUTS];
        const vf_result result =
            vf_step(&controller, sample->y, sample->setpoint, sample->applied, sample->d, u);
        bool is_same = result.status == sample->status && result.certified == sample->certified;
        for (int i = 0; i < VF_INPUTS; i++) {
            const double difference = fabs(u[i] - sample->u[i]) / vf_inputs[i].span;
            is_same = is_same && difference <= TOLERANCE;
            worst = fmax(worst, difference);
        }
        if (is_same) continue;
        printf("%s: FAILED at sample %d, which is %s (recorded: %s) and differs by %.1e of span.\n",
               title, k, vf_status_name(result.status), vf_status_name(sample->status), worst);
        return false;
    }
    printf("%s: passed, with %d samples within %.1e of span.\n", title, RECORDED_SAMPLES, worst);
    return true;
}

int main(void) {
    const bool nmpc_passes = replay("NMPC", VF_NMPC, NMPC_RECORDING);
    const bool static_law_passes = replay("Static law", VF_STATIC_LAW, STATIC_LAW_RECORDING);
    printf("One vf_controller takes %lu bytes.\n", (unsigned long)sizeof(vf_controller));
    return nmpc_passes && static_law_passes ? 0 : 1;
}
