// The NMPC's problem over a plan's inputs, with exact first derivatives by forward sensitivities.
// It evaluates the model with the exported controller's own code.
#include <algorithm>

#include "samples.h"
extern "C" {
#include "src/vf_linalg.h"
}

static_assert(VF_HARD_LIMITS == VF_INPUTS && VF_PATH_LIMITS == VF_OUTPUTS,
              "This takes only the signals' own limits, as the pH design has.");

// value, gradient and Gauss-Newton Hessian of a sum of weighted squares.
struct Squares {
    double value, gradient[VF_MOVES], hessian[VF_MOVES][VF_MOVES];

    // Adds r' W r, where the Jacobian J of r is zero from column `columns` on.
    void add(const double *W, const double *r, const double (*J)[VF_MOVES], int size, int columns,
             bool needsHessian) {
        value += vf_weighted_square(W, r, size);
        for (int i = 0; i < size && columns > 0; i++) {
            double weighted[VF_MOVES] = {};
            for (int j = 0; j < size; j++)
                vf_add_scaled(weighted, 2 * W[i * size + j], J[j], columns);
            vf_add_scaled(gradient, r[i], weighted, columns);
            for (int a = 0; needsHessian && a < columns; a++)
                vf_add_scaled(hessian[a], J[i][a], weighted, a + 1);
        }
    }
};

struct Shooting {
    Squares stages, terminal;
    double y[VF_PATH_ROWS], dy[VF_PATH_ROWS][VF_MOVES];

    // Order 0 gives values, 1 also first derivatives, and 2 also the Gauss-Newton Hessians.
    void evaluate(const vf_situation &start, int region, const double *inputs, int order) {
        double x[VF_STATES], dx[VF_STATES][VF_MOVES] = {};
        stages = terminal = Squares{};
        vf_copy(x, start.now.x, VF_STATES);
        for (int k = 0; k < VF_HORIZON; k++) {
            const double *u = inputs + k * VF_INPUTS, *before = k > 0 ? u - VF_INPUTS : start.now.u;
            const int columns = order > 0 ? (k + 1) * VF_INPUTS : 0;
            double xi[VF_ORDER], dxi[VF_ORDER][VF_MOVES], move[VF_INPUTS],
                dmove[VF_INPUTS][VF_MOVES] = {};
            advance(start, k, u, x, xi);
            if (order > 0) differentiate(k, dx, dxi);
            for (int i = 0; i < VF_INPUTS; i++) {
                move[i] = u[i] - before[i];
                dmove[i][k * VF_INPUTS + i] = 1;
                if (k > 0) dmove[i][(k - 1) * VF_INPUTS + i] = -1;
            }
            stages.add(vf_tuning.R, move, dmove, VF_INPUTS, columns, order > 1);
            if (k + 1 < VF_HORIZON) stages.add(vf_tuning.Q, xi, dxi, VF_ORDER, columns, order > 1);
            else terminal.add(vf_regions[region].P, xi, dxi, VF_ORDER, columns, order > 1);
        }
    }

  private:
    vf_network network;

    void advance(const vf_situation &start, int k, const double *u, double *x, double *xi) {
        double next[VF_STATES], *output = y + k * VF_OUTPUTS;
        vf_run_model(&network, x, u, start.d, next);
        for (int i = 0; i < VF_STATES; i++) {
            xi[i] = next[i] + start.w[i] - x[i];
            x[i] = next[i] + start.w[i];
        }
        vf_write_output(x, output);
        for (int i = 0; i < VF_OUTPUTS; i++) {
            output[i] += start.output_offset[i];
            xi[VF_STATES + i] = output[i] - start.setpoint[i];
        }
    }

    void differentiate(int k, double (*dx)[VF_MOVES], double (*dxi)[VF_MOVES]) {
        double F[VF_STATES * VF_ORDER], next[VF_STATES][VF_MOVES] = {};
        vf_differentiate(&network, network.layer.v, F);
        for (int i = 0; i < VF_STATES; i++) {
            for (int j = 0; j < VF_STATES; j++)
                vf_add_scaled(next[i], F[i * VF_ORDER + j], dx[j], k * VF_INPUTS);
            vf_copy(next[i] + k * VF_INPUTS, F + i * VF_ORDER + VF_STATES, VF_INPUTS);
        }
        for (int i = 0; i < VF_STATES; i++) {
            for (int j = 0; j < VF_MOVES; j++) dxi[i][j] = next[i][j] - dx[i][j];
            vf_copy(dx[i], next[i], VF_MOVES);
        }
        for (int i = 0; i < VF_OUTPUTS; i++) {
            double *row = dy[k * VF_OUTPUTS + i];
            vf_fill(row, 0, VF_MOVES);
            for (int j = 0; j < VF_STATES; j++)
                vf_add_scaled(row, vf_model.C[i * VF_STATES + j], dx[j], VF_MOVES);
            vf_copy(dxi[VF_STATES + i], row, VF_MOVES);
        }
    }
};
