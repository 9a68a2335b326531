import type { Law } from '../design/design.ts';
import { addProduct, flatten } from '../linalg/flat.ts';
import { add, multiply } from '../linalg/matrix.ts';
import { ImplicitLayer } from '../model/implicit-layer.ts';
import type { Network } from '../model/network.ts';

/** The state at one sample, with the input and the neurons of the sample before it. */
export type Stage = Record<'x' | 'xi' | 'u' | 'v' | 's', Float64Array>;

/** Δu = K ξ + K̃ Δs, where Δs itself depends on Δu. */
export class ImplicitLaw {
  /** The weight of the terminal cost, row-major. */
  readonly P: Float64Array;
  readonly #K: Float64Array;
  readonly #Kt: Float64Array;
  readonly #network: Network;
  readonly #layer: ImplicitLayer;

  constructor(network: Network, { K, Kt, P }: Law) {
    const { activations, Bt, Bts } = network.model;
    this.P = flatten(P);
    this.#K = flatten(K);
    this.#Kt = flatten(Kt);
    this.#network = network;
    this.#layer = new ImplicitLayer(activations, add(Bts, multiply(Bt, Kt)));
  }

  /** Writes the next input. If the equation has no solution nearby, it is false and Δs is taken as 0. */
  solve(stage: Stage, d: Float64Array, u: Float64Array): boolean {
    // With u₀ = u⁻ + K ξ − K̃ s⁻:  v = drive(x, u₀) + (B̃s + B̃ K̃) σ(v)  and  u = u₀ + K̃ σ(v).
    u.set(stage.u);
    addProduct(u, this.#K, stage.xi);
    addProduct(u, this.#Kt, stage.s, -1);
    this.#network.writeDrive(stage.x, u, d, this.#layer.drive);
    const isSolved = this.#layer.solve(stage.v);
    addProduct(u, this.#Kt, isSolved ? this.#layer.s : stage.s);
    return isSolved;
  }
}
