/* An offset-free controller, exported by Velform. README.md describes its signals and its use. */
#ifndef VF_CONTROLLER_H
#define VF_CONTROLLER_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "src/vf_memory.h"

/* All that one controller remembers and works in. It holds no pointers, so it may be copied. */
typedef struct vf_memory vf_controller;

typedef enum { VF_NMPC, VF_STATIC_LAW } vf_kind;

typedef enum {
    VF_OPTIMAL,  /* Solved, with every limit kept. */
    VF_RELAXED,  /* The terminal set or an output limit gave way. */
    VF_FALLBACK, /* The solver failed, and the last plan or the static law was used. */
    VF_HELD      /* There was nothing to act on, and the input stays where it was. */
} vf_status;

typedef struct {
    vf_status status;
    bool certified; /* Whether the certificate, which speaks of the model, covers this step. */
    double gamma;   /* The level of the terminal set: 0 when the set point is not certified. */
    int region;     /* The region whose law is in use, or -1 before the first. */
} vf_result;

/* Starts, or starts again, without a bump from the input that the plant is resting at. If that is
 * not finite it returns false, and steps leave `u` alone until one is given a finite `applied`. */
bool vf_init(vf_controller *controller, vf_kind kind, const double resting[VF_INPUTS]);

/* One sample, in engineering units. Writes the next input, always within its limits, into `u`.
 *   y         The measurements. One that is not finite is missing.
 *   setpoint  One that is not finite keeps its last value, as all do for NULL.
 *   applied   The input applied over the sample just ended, or NULL for the last `u`. May be `u`.
 *   d         The measured disturbances, which keep their last values as the set points do. */
vf_result vf_step(vf_controller *controller, const double y[VF_OUTPUTS], const double *setpoint,
                  const double *applied, const double *d, double u[VF_INPUTS]);

/* "optimal", "relaxed", "fallback" or "held". */
const char *vf_status_name(vf_status status);

/* Writes why the latest step was not certified, or "" if it was. VF_REASON_SIZE always suffices. */
void vf_explain(const vf_controller *controller, char *text, size_t size);

#ifdef __cplusplus
}
#endif

#endif
