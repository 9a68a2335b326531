/* What a vf_controller holds. It is here so that the caller can allocate one, not to be read. */
#ifndef VF_MEMORY_H
#define VF_MEMORY_H

#include "vf_feedback.h"

struct vf_memory {
    /* The applied input, in engineering units; not finite until one is known. */
    double applied[VF_INPUTS];
    vf_reading reading;
    vf_verdict verdict;
    vf_feedback feedback;
};

#endif
