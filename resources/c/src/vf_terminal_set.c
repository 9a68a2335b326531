#include "vf_terminal_set.h"

#include "vf_linalg.h"

/* The region in use is kept until another's set is twice as wide in squared radius: log 2. */
#define HYSTERESIS 0.6931471805599453
/* Keeps v strictly inside its interval, which the invariance proof needs. */
#define STRICTNESS (1 - 1e-6)

/* The least margin^2 / reach over the rows, and 0 when a steady value is on or beyond a limit. */
static double level_of(const vf_cell *cell, const double *values) {
    double gamma = INFINITY;
    for (int row = 0; row < VF_CELL_ROWS; row++) {
        const double margin = vf_min(values[row] - cell->lo[row], cell->hi[row] - values[row]);
        if (!(margin > VF_LEAST_MARGIN)) return 0;
        if (isfinite(margin))
            gamma = vf_min(gamma, STRICTNESS * margin * margin / cell->reach[row]);
    }
    return gamma;
}

static void choose_cell(vf_terminal_set *set, const vf_table *table) {
    double largest = -INFINITY;
    set->cell = -1;
    set->gamma = 0;
    for (int i = table->first_cell; set->has_rest && i < table->cells_end; i++) {
        const int region = vf_cells[i].region;
        const double gamma = level_of(&vf_cells[i], set->values);
        if (!(gamma > 0)) continue;
        const double size =
            log(gamma) - vf_regions[region].log_scale + (region == set->region ? HYSTERESIS : 0);
        if (size <= largest) continue;
        largest = size;
        set->cell = i;
        set->gamma = gamma;
    }
}

void vf_follow(vf_terminal_set *set, vf_rest *rest, const vf_table *table,
               const vf_situation *start) {
    double model_output[VF_OUTPUTS];
    for (int i = 0; i < VF_OUTPUTS; i++)
        model_output[i] = start->setpoint[i] - start->output_offset[i];
    const vf_anchor *anchor = vf_nearest_anchor(table, model_output);
    vf_guess_rest(rest, anchor);
    vf_copy(rest->d, start->d, VF_DISTURBANCES);
    vf_copy(rest->w, start->w, VF_STATES);
    set->has_rest = vf_rest_at_output(rest, model_output);
    for (int row = 0; row < VF_SLABS; row++) {
        const double *signal = row < VF_INPUT_SLABS ? rest->z + VF_STATES : start->setpoint;
        set->values[row] = vf_dot(vf_slabs[row].normal, signal, VF_INPUTS);
    }
    vf_copy(set->values + VF_SLABS, rest->network.layer.v, VF_NEURONS);
    choose_cell(set, table);
    set->region = set->cell >= 0 ? vf_cells[set->cell].region : anchor->region;
}

bool vf_set_contains(const vf_terminal_set *set, double level, const double *v) {
    if (set->cell < 0 || !(level <= set->gamma)) return false;
    const vf_cell *cell = &vf_cells[set->cell];
    /* Where the gain reverses, a small xi can also come from a distant branch. */
    for (int i = 0; i < VF_NEURONS; i++) {
        if (!(v[i] > cell->lo[VF_SLABS + i] && v[i] < cell->hi[VF_SLABS + i])) return false;
    }
    return true;
}
