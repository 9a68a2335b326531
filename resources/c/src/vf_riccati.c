#include "vf_riccati.h"

#include "vf_linalg.h"

#define SQUARE (VF_ORDER * VF_ORDER)

/* out += scale A' B for square matrices. Four rows go at a time, which saves most of the stores,
 * and the zeros of A that dead time brings are skipped. */
static void add_transposed_product(double *restrict out, double scale, const double *restrict A,
                                   const double *restrict B) {
    const int in_fours = VF_ORDER - VF_ORDER % 4;
    for (int i = 0; i < VF_ORDER; i++, out += VF_ORDER) {
        for (int r = 0; r < in_fours; r += 4) {
            const double *column = A + r * VF_ORDER + i, *rows = B + r * VF_ORDER;
            const double a = scale * column[0], b = scale * column[VF_ORDER];
            const double c = scale * column[2 * VF_ORDER], d = scale * column[3 * VF_ORDER];
            if (a == 0 && b == 0 && c == 0 && d == 0) continue;
            for (int j = 0; j < VF_ORDER; j++) {
                out[j] += a * rows[j] + b * rows[VF_ORDER + j] +
                          (c * rows[2 * VF_ORDER + j] + d * rows[3 * VF_ORDER + j]);
            }
        }
        for (int r = in_fours; r < VF_ORDER; r++) {
            vf_add_scaled(out, scale * A[r * VF_ORDER + i], B + r * VF_ORDER, VF_ORDER);
        }
    }
}

static void transpose_in_place(double *A) {
    for (int i = 1; i < VF_ORDER; i++) {
        for (int j = 0; j < i; j++) {
            const double kept = A[i * VF_ORDER + j];
            A[i * VF_ORDER + j] = A[j * VF_ORDER + i];
            A[j * VF_ORDER + i] = kept;
        }
    }
}

/* H += 2 scale J' weight J, where J = [F - [I 0]; C F] takes [x; u] to the next xi. */
static void add_stage_cost(vf_riccati *riccati, const double *F, const double *weight,
                           double scale) {
    double *J = riccati->J;
    vf_copy(J, F, VF_STATES * VF_ORDER);
    vf_fill(J + VF_STATES * VF_ORDER, 0, VF_OUTPUTS * VF_ORDER);
    for (int j = 0; j < VF_STATES; j++) {
        J[j * VF_ORDER + j] -= 1;
        for (int i = 0; i < VF_OUTPUTS; i++) {
            const double gain = vf_model.C[i * VF_STATES + j];
            vf_add_scaled(J + (VF_STATES + i) * VF_ORDER, gain, F + j * VF_ORDER, VF_ORDER);
        }
    }
    vf_fill(riccati->product, 0, SQUARE);
    add_transposed_product(riccati->product, 2 * scale, weight, J);
    add_transposed_product(riccati->H, 1, J, riccati->product);
}

/* H += J' W J, where J = [0 I; F] takes [x; u] to [u; next x]. */
static void add_cost_to_come(vf_riccati *riccati, const double *F) {
    double *J = riccati->J;
    vf_fill(J, 0, VF_INPUTS * VF_ORDER);
    for (int i = 0; i < VF_INPUTS; i++) J[i * VF_ORDER + VF_STATES + i] = 1;
    vf_copy(J + VF_INPUTS * VF_ORDER, F, VF_STATES * VF_ORDER);
    vf_fill(riccati->product, 0, SQUARE);
    add_transposed_product(riccati->product, 1, J, riccati->W);
    transpose_in_place(riccati->product);
    add_transposed_product(riccati->H, 1, J, riccati->product);
}

/* Cholesky's elimination of the Hessian's rows for u, which are [-2R, Hux, Huu + 2R]. */
static bool eliminate_input(vf_riccati *riccati, int k) {
    for (int i = 0; i < VF_INPUTS; i++) {
        double *row = riccati->U[k][i];
        vf_copy(row + VF_INPUTS, riccati->H + (VF_STATES + i) * VF_ORDER, VF_ORDER);
        for (int j = 0; j < VF_INPUTS; j++) {
            row[j] = -2 * vf_tuning.R[i * VF_INPUTS + j];
            row[VF_ORDER + j] -= row[j];
        }
        for (int j = 0; j < i; j++) {
            const double *above = riccati->U[k][j];
            vf_add_scaled(row, -above[VF_ORDER + i], above, VF_WINDOW);
        }
        if (!(row[VF_ORDER + i] > 0)) return false;
        const double scale = 1 / sqrt(row[VF_ORDER + i]);
        for (int j = 0; j < VF_WINDOW; j++) row[j] *= scale;
        vf_fill(row + VF_ORDER, 0, i);
    }
    return true;
}

/* W = diag(2R, Hxx) - Y' Y, where Y is the part of U over [last u; x]. */
static void write_cost_to_come(vf_riccati *riccati, int k) {
    for (int i = 0; i < VF_ORDER; i++) {
        for (int j = 0; j <= i; j++) {
            double entry = i < VF_INPUTS ? 2 * vf_tuning.R[i * VF_INPUTS + j] : 0;
            if (j >= VF_INPUTS) entry = riccati->H[(i - VF_INPUTS) * VF_ORDER + j - VF_INPUTS];
            for (int r = 0; r < VF_INPUTS; r++) entry -= riccati->U[k][r][i] * riccati->U[k][r][j];
            riccati->W[i * VF_ORDER + j] = riccati->W[j * VF_ORDER + i] = entry;
        }
    }
}

bool vf_factorise(vf_riccati *riccati, const double *P, double scale) {
    for (int k = VF_HORIZON - 1; k >= 0; k--) {
        const bool is_last = k == VF_HORIZON - 1;
        vf_fill(riccati->H, 0, SQUARE);
        add_stage_cost(riccati, riccati->F[k], is_last ? P : vf_tuning.Q, is_last ? scale : 1);
        if (!is_last) add_cost_to_come(riccati, riccati->F[k]);
        if (!eliminate_input(riccati, k)) return false;
        write_cost_to_come(riccati, k);
    }
    return true;
}

void vf_solve_input(const vf_riccati *riccati, int k, const double *eta, double scale,
                    double *window) {
    vf_fill(window + VF_ORDER, 0, VF_INPUTS);
    for (int i = VF_INPUTS - 1; i >= 0; i--) {
        const double *row = riccati->U[k][i];
        const double rest = scale * eta[k * VF_INPUTS + i] - vf_dot(row, window, VF_WINDOW);
        window[VF_ORDER + i] = rest / row[VF_ORDER + i];
    }
}

void vf_expand(const vf_riccati *riccati, const double *eta, double *trajectory) {
    vf_fill(trajectory, 0, VF_TRAJECTORY);
    for (int k = 0; k < VF_HORIZON; k++) {
        double *window = trajectory + k * VF_ORDER;
        vf_solve_input(riccati, k, eta, 1, window);
        vf_add_product(window + VF_WINDOW, 1, riccati->F[k], window + VF_INPUTS, VF_STATES,
                       VF_ORDER);
    }
}

void vf_pull_back(const vf_riccati *riccati, double *gradient, int last, double *eta) {
    vf_fill(eta, 0, VF_HORIZON * VF_INPUTS);
    for (int k = last; k >= 0; k--) {
        double *window = gradient + k * VF_ORDER;
        for (int i = 0; i < VF_STATES; i++) {
            vf_add_scaled(window + VF_INPUTS, window[VF_WINDOW + i], riccati->F[k] + i * VF_ORDER,
                          VF_ORDER);
        }
        for (int i = 0; i < VF_INPUTS; i++) {
            const double *row = riccati->U[k][i];
            eta[k * VF_INPUTS + i] = window[VF_ORDER + i] / row[VF_ORDER + i];
            vf_add_scaled(window, -eta[k * VF_INPUTS + i], row, VF_WINDOW);
        }
    }
}
