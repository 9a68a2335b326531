import { describe, expect, it } from 'vitest';
import { loadDesign } from '../../design/design.ts';
import { dot } from '../../linalg/flat.ts';
import { apply, build, multiply, solve, transpose } from '../../linalg/matrix.ts';
import { Random } from '../../random.ts';
import { designed } from '../../testing/models.ts';
import { randomModel } from '../../testing/random-model.ts';
import { largestDifference } from '../../testing/seeds.ts';
import { Plan, Predictor } from '../prediction.ts';
import { Situation } from '../situation.ts';
import { MPC_SETTINGS } from './settings.ts';
import { Subproblem } from './subproblem.ts';
import { solveWithTerminalSet } from './terminal-multiplier.ts';

const HORIZON = 5;
const WIDE = { min: -1e3, max: 1e3 };

/** A subproblem about a random plan of two inputs, and that plan's Jacobians by central differences. */
function linearised(limits = {}) {
  const model = randomModel(4, { n: 3, m: 2, nu: 2, q: 0, layer: 'full', nonlinearity: 0.2 });
  const R = [
    [0.3, 0.1],
    [0.1, 0.2],
  ];
  const design = loadDesign(
    designed(model, { R, limits: { u1: WIDE, u2: WIDE, y1: WIDE, y2: WIDE, ...limits } }),
  );
  const start = new Situation(design.model).setNominal([0.1, -0.1, 0], [0.5, 0.4], [], [0.8, 0.3]);
  const predictor = new Predictor(design);
  const inputs = new Random(1).normals(2 * HORIZON, 0.05).map((value) => 0.5 + value);
  const planWith = (column = 0, change = 0) => {
    const plan = new Plan(design, HORIZON);
    plan.inputs.set(inputs.with(column, inputs[column] + change));
    predictor.run(plan, start, 0, HORIZON);
    return plan;
  };
  const jacobianOf = (read) =>
    build(
      read(planWith()).length,
      inputs.length,
      (i, j) => (read(planWith(j, 1e-5))[i] - read(planWith(j, -1e-5))[i]) / 2e-5,
    );
  const iterate = { plan: planWith(), start, region: 0 };
  const subproblem = new Subproblem(design, HORIZON);
  subproblem.linearise(iterate);
  return { design, iterate, subproblem, jacobianOf };
}

describe("the NMPC's subproblem", () => {
  it.each([0, 7])(
    'takes the dense Gauss-Newton step, with a terminal multiplier of %i',
    (multiplier) => {
      const { design, iterate, subproblem, jacobianOf } = linearised();
      const squares = iterate.plan.stages.flatMap((_, k) => [
        [
          design.R,
          ({ stages }) => stages[k].u.map((u, i) => u - (stages[k - 1] ?? iterate.start).u[i]),
        ],
        [
          k + 1 < HORIZON ? design.Q : design.laws[0].P.clone().mul(1 + multiplier),
          ({ stages }) => stages[k].xi,
        ],
      ]);
      const [hessian, descent] = [
        build(2 * HORIZON, 2 * HORIZON, () => 0),
        build(2 * HORIZON, 1, () => 0),
      ];
      for (const [weight, read] of squares) {
        const J = jacobianOf(read);
        hessian.add(multiply(transpose(J), weight, J));
        descent.sub(
          multiply(
            transpose(J),
            weight,
            build(J.rows, 1, (i) => read(iterate.plan)[i]),
          ),
        );
      }
      subproblem.solve(iterate, multiplier);
      expect(largestDifference(subproblem.step, solve(hessian, descent).to1DArray())).toBeLessThan(
        1e-7,
      );
    },
  );

  it('stops on an output limit, as differences of the model predict it', () => {
    const { design, iterate, subproblem, jacobianOf } = linearised({ y1: { ...WIDE, max: 11.4 } });
    subproblem.solve(iterate, 0);
    const read = ({ stages }) => stages.map(({ y }) => y[0]);
    const levels = apply(jacobianOf(read), [...subproblem.step]).map(
      (change, k) => read(iterate.plan)[k] + change,
    );
    expect(Math.max(...levels)).toBeCloseTo(design.limits.outputs[0].hi, 7);
  });

  it('stops on a move limit', () => {
    const { design, iterate, subproblem } = linearised({ u2: { ...WIDE, maxMove: 0.1 } });
    subproblem.solve(iterate, 0);
    const inputs = [
      iterate.start.u[1],
      ...iterate.plan.stages.map(({ u }, k) => u[1] + subproblem.step[2 * k + 1]),
    ];
    const moves = inputs.slice(1).map((u, k) => Math.abs(u - inputs[k]));
    expect(Math.max(...moves)).toBeCloseTo(design.limits.maxMove[1], 9);
  });

  it('finds the multiplier that ends the plan on the terminal set, from any guess', () => {
    const { design, iterate, subproblem, jacobianOf } = linearised();
    const target = subproblem.solve(iterate, 3);
    for (const guess of [0, 1, 50, MPC_SETTINGS.terminalPenalty]) {
      expect(solveWithTerminalSet(subproblem, iterate, target, guess)).toBeCloseTo(3, 6);
      expect(solveWithTerminalSet(subproblem, iterate, 1e3 * target, guess)).toBe(0);
    }
    solveWithTerminalSet(subproblem, iterate, target, 0);
    const change = apply(
      jacobianOf(({ last }) => last.xi),
      [...subproblem.step],
    );
    const xi = change.map((entry, i) => iterate.plan.last.xi[i] + entry);
    expect(dot(xi, apply(design.laws[0].P, xi)) / target).toBeCloseTo(1, 5);
  });
});
