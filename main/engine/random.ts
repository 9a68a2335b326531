import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** Seeded random numbers: the same seed gives the same sequence on every machine. */
export class Random {
  readonly #generator: ReturnType<typeof xoroshiro128plus>;

  constructor(seed: number) {
    this.#generator = xoroshiro128plus(seed);
    // Neighbouring seeds start out alike; a jump separates them.
    this.#generator.jump();
  }

  uniform(least = 0, most = 1): number {
    return least + (most - least) * uniformFloat64(this.#generator);
  }

  /** A whole number, both ends included. */
  integer(least: number, most: number): number {
    return Math.floor(this.uniform(least, most + 1));
  }

  /** Zero-mean Gaussian, by the Box-Muller transform. */
  normal(deviation = 1): number {
    const radius = Math.sqrt(-2 * Math.log(1 - this.uniform()));
    return deviation * radius * Math.cos(2 * Math.PI * this.uniform());
  }

  normals(count: number, deviation = 1): number[] {
    return Array.from({ length: count }, () => this.normal(deviation));
  }
}
