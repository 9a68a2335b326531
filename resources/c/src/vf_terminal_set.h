/* The set xi' P xi <= gamma of one set point, in which a region's law keeps every limit. */
#ifndef VF_TERMINAL_SET_H
#define VF_TERMINAL_SET_H

#include "vf_rest.h"
#include "vf_situation.h"

typedef struct {
    /* 0 when the set point is not certified; infinite when nothing limits the set. */
    double gamma;
    /* Whose law to use, even when no cell holds the set point; -1 before the first. */
    int region;
    /* The cell that holds the set point, or -1. */
    int cell;
    /* The steady value of each of a cell's rows; without a rest, only the outputs' are known. */
    bool has_rest;
    double values[VF_CELL_ROWS];
} vf_terminal_set;

/* Moves to the situation's set point, keeping the present region unless another is clearly better.
 */
void vf_follow(vf_terminal_set *set, vf_rest *rest, const vf_table *table,
               const vf_situation *start);

/* Whether a state with this xi' P xi, reached with neurons at v, is in the set. */
bool vf_set_contains(const vf_terminal_set *set, double level, const double *v);

#endif
