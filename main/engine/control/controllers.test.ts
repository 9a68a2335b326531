import { describe, expect, it } from 'vitest';
import { loadDesign } from '../design/design.ts';
import { simulate } from '../simulation/simulate.ts';
import {
  designed,
  heaterModel,
  phDesign,
  phModel,
  phModelWithoutBias,
  phSpec,
  tankModel,
} from '../testing/models.ts';
import { prepareController } from './controllers.ts';

const ph = loadDesign(phDesign());
const slowValve = loadDesign(
  designed(phModel(), { ...phSpec(), limits: { q3: { min: 12.5, max: 17, maxMove: 0.1 } } }),
);
const sharedPump = loadDesign(
  designed(tankModel(), {
    horizon: 12,
    limits: { v1: { maxMove: 0.05 } },
    constraints: [{ name: 'supply', terms: { v1: 1, v2: 1 }, max: 6.4 }],
  }),
);

const onPh = (setpoints, more = {}) => ({
  plant: 'ph',
  duration: 4500,
  initialInputs: { q3: 15.6 },
  setpoints: Object.entries(setpoints).map(([at, pH]) => ({ at: Number(at), values: { pH } })),
  events: [],
  ...more,
});

describe.each(['mpc', 'static', 'pi'])('every controller: %s', (kind) => {
  it('starts without a bump, wherever the plant rests', () => {
    const controller = prepareController(ph, kind)();
    for (const u of [[14.2], undefined, undefined])
      expect(controller.step({ y: [7.3], setpoint: [7.3], u }).u[0]).toBeCloseTo(14.2, 7);
  });

  it('removes the offset of a load and of a changed plant', () => {
    const events = [
      { from: 1500, inputOffsets: { q3: -0.4 } },
      { from: 3000, parameters: { q1: 16 } },
    ];
    expect(simulate(ph, onPh({ 0: 7.4 }, { events }), kind).scores.outputs[0].offset).toBeLessThan(
      1e-3,
    );
  });

  it('goes to its limit for an unreachable set point, and comes back without wind-up', () => {
    const { u, y, certified, reason } = simulate(ph, onPh({ 0: 11, 3000: 7 }), kind);
    expect([u[0][199], certified[199]]).toEqual([expect.closeTo(17, 9), false]);
    if (kind !== 'pi') expect(reason[199]).toContain('q3 max');
    expect(u[0][200]).toBeLessThan(16.9);
    expect(y[0][240]).toBeCloseTo(7, 2);
  });

  it('keeps its input and move limits under wild noise', () => {
    const { u } = simulate(slowValve, onPh({ 0: 9, 1500: 5 }, { noise: 2 }), kind);
    u[0].forEach((value, k) => {
      expect(value >= 12.5 && value <= 17).toBe(true);
      expect(Math.abs(value - (u[0][k - 1] ?? 15.6))).toBeLessThanOrEqual(0.1 + 1e-12);
    });
  });

  it('keeps an input polytope that the set points press against', () => {
    const scenario = {
      plant: 'quadruple-tank',
      duration: 600,
      setpoints: [{ at: 0, values: { h1: 16, h2: 16 } }],
      events: [],
    };
    const { u, scores } = simulate(sharedPump, scenario, kind);
    expect(scores.violations).toMatchObject({ input: 0, move: 0 });
    expect(u[0].at(-1) + u[1].at(-1)).toBeCloseTo(6.4, 6);
  });

  it('rides through missing measurements, uncertified', () => {
    const run = simulate(
      ph,
      onPh({ 0: 7.6 }, { events: [{ from: 45, to: 300, missing: ['pH'] }] }),
      kind,
    );
    expect(run.certified.slice(3, 20)).not.toContain(true);
    expect(run.u[0].every(Number.isFinite)).toBe(true);
    expect(run.y[0].at(-1)).toBeCloseTo(7.6, 4);
  });
});

describe.each(['mpc', 'static'])('a model-based controller: %s', (kind) => {
  it('changes region without a bump and without chattering', () => {
    const design = loadDesign(designed(phModelWithoutBias(), phSpec()));
    const ramp = Object.fromEntries(
      Array.from({ length: 280 }, (_, k) => [15 * k, 7.03 + k * 0.004]),
    );
    const { region, u } = simulate(design, onPh(ramp, { noise: 0.002 }), kind);
    const changes = [...region.keys()].filter((k) => k > 0 && region[k] !== region[k - 1]);
    expect(changes.length).toBeGreaterThan(0);
    expect(changes.length).toBeLessThan(new Set(region).size + 1);
    for (const k of changes) expect(Math.abs(u[0][k] - u[0][k - 1])).toBeLessThan(0.05);
  });
});

it('feed-forward lowers the error of a measured upset', () => {
  const model = heaterModel();
  const blind = {
    ...model,
    disturbances: undefined,
    Bd: undefined,
    Btd: undefined,
    bx: model.bx.map((b, i) => b + 0.5 * model.Bd[i][0]),
  };
  const scenario = {
    plant: 'steam-heater',
    duration: 1200,
    setpoints: [],
    events: [{ from: 80, disturbances: { feed: 24 } }],
  };
  const [fed, unfed] = [model, blind].map(
    (file) => simulate(loadDesign(designed(file)), scenario, 'mpc').scores.outputs[0],
  );
  expect(fed.iae).toBeLessThan(0.5 * unfed.iae);
  expect(fed.offset).toBeLessThan(1e-3);
});
