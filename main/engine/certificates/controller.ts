import type { Rows } from '../../../shared/formats/common.ts';
import type { Region } from '../../../shared/formats/design.ts';
import { type ModelFile, sizesOf } from '../../../shared/formats/model.ts';
import { Tracked } from './arithmetic.ts';
import {
  arraysOf,
  decrease,
  type Finding,
  positiveDefinite,
  sectorHolds,
  selectors,
  square,
  type Storage,
  storageIsPositive,
} from './conditions.ts';

/** G = [K K̃], F = [𝒜 ℬs] + ℬ G and V = [𝒜̃ B̃s] + B̃ G, all acting on [ξ; Δs]. */
function closedLoop(model: ModelFile, { K, Kt }: Region): Record<'F' | 'V' | 'G', Tracked> {
  const { n, m, p, nu } = sizesOf(model);
  const { A, B, Bs, At, Bt, Bts, C } = arraysOf(model);
  const G = Tracked.of(K, m, n + p).beside(Tracked.of(Kt, m, nu));
  const nextIncrement = A.beside(new Tracked(n, p)).beside(Bs).plus(B.times(G));
  const error = new Tracked(p, n).beside(Tracked.identity(p)).beside(new Tracked(p, nu));
  return {
    G,
    F: nextIncrement.above(error.plus(C.times(nextIncrement))),
    V: At.beside(new Tracked(nu, p)).beside(Bts).plus(Bt.times(G)),
  };
}

/** Theorem 4: the law brings ξ to zero, at no promised rate. */
export function checkStability(model: ModelFile, region: Region, storage: Storage): Finding[] {
  const { F, V } = closedLoop(model, region);
  return [
    ...storageIsPositive(storage),
    positiveDefinite('The loop is stable', 'W ≻ 0', decrease(F, V, storage, region)),
  ];
}

/** Theorems 4 and 5: under the law, ξᵀPξ falls by at least the stage cost. */
export function checkController(model: ModelFile, region: Region, Q: Rows, R: Rows): Finding[] {
  const { F, V, G } = closedLoop(model, region);
  const { Ex, Es } = selectors(F.rows, V.rows);
  const stageCost = square(Q).congruence(Ex).plus(square(R).congruence(G));
  const S = Tracked.diagonal(region.S);
  const wellPosed = S.minus(S.times(V).times(Es.transposed())).he();
  return [
    sectorHolds(model, region),
    ...storageIsPositive(region),
    positiveDefinite(
      'The cost falls at every step',
      'W − Q − [K K̃]ᵀR[K K̃] ≻ 0',
      decrease(F, V, region, region).minus(stageCost),
    ),
    {
      ...positiveDefinite(
        'The law has one solution outside its region too',
        '2S − He(S(B̃s + B̃K̃)) ≻ 0',
        wellPosed,
      ),
      required: false,
    },
  ];
}
