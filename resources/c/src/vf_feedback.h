/* The observer, the terminal set that follows it, and a planner: from a reading to an input. */
#ifndef VF_FEEDBACK_H
#define VF_FEEDBACK_H

#include "vf_mpc.h"
#include "vf_observer.h"

/* A sample, normalised, with only `y` ever NaN. */
typedef struct {
    double y[VF_OUTPUTS], setpoint[VF_OUTPUTS], d[VF_ROOM(VF_DISTURBANCES)];
    /* Moves are counted from the anchor, which is `applied` brought within the input limits. */
    double applied[VF_INPUTS], anchor[VF_INPUTS];
} vf_reading;

typedef struct {
    bool is_static, is_running;
    vf_observer observer;
    vf_situation situation;
    vf_terminal_set set;
    vf_mpc mpc;
    vf_rest rest;
    vf_solvers solvers;
} vf_feedback;

static inline const vf_table *vf_table_of(const vf_feedback *feedback) {
    return &vf_tables[feedback->is_static ? 1 : 0];
}

/* Writes the next input into `u`, unless the verdict is to hold it. */
vf_verdict vf_decide(vf_feedback *feedback, const vf_reading *reading, double *u);

#endif
