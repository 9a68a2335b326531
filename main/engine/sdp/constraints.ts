import type { SdpEntry } from './problem.ts';

/** One row-and-column cross of a symmetric matrix: e aᵀ + a eᵀ, with e the unit vector `pivot`. */
export interface Cross {
  pivot: number;
  indices: Int32Array;
  values: Float64Array;
}

/** The part of one variable's Fᵢ that lies in one block. */
export interface Term {
  variable: number;
  /** Its entries, as places in the block's pattern; a diagonal entry's value is halved. */
  places: Int32Array;
  values: Float64Array;
  /** The same matrix as a sum of few crosses, which is what makes an LMI's Fᵢ low in rank. */
  crosses: Cross[];
}

const halved = ({ row, column, value }: SdpEntry): number => (row === column ? value / 2 : value);

/** A greedy cover of the entries by crosses, the fullest first. */
function coverByCrosses(entries: SdpEntry[]): Cross[] {
  const crosses: Cross[] = [];
  for (let left = entries; left.length > 0;) {
    const counts = new Map<number, number>();
    for (const { row, column } of left) {
      counts.set(row, (counts.get(row) ?? 0) + 1);
      if (column !== row) counts.set(column, (counts.get(column) ?? 0) + 1);
    }
    const [pivot] = counts.entries().reduce((a, b) => (b[1] > a[1] ? b : a));
    const covered = left.filter(({ row, column }) => row === pivot || column === pivot);
    left = left.filter(({ row, column }) => row !== pivot && column !== pivot);
    crosses.push({
      pivot,
      indices: Int32Array.from(covered.map(({ row, column }) => row + column - pivot)),
      values: Float64Array.from(covered.map(halved)),
    });
  }
  return crosses;
}

/** The matrices F₀ and Fᵢ of one block, as the linear map x ↦ Σ xᵢ Fᵢ and its adjoint. */
export class Constraints {
  readonly size: number;
  readonly F0: Float64Array;
  /** Those with the most crosses come first. */
  readonly terms: Term[];
  /** The pattern: the places, on or above the diagonal, where some Fᵢ is not zero. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** A number for each place: `addInnerProducts` reads G + Gᵀ here, and `combine` overwrites it. */
  readonly onPattern: Float64Array;

  constructor(size: number, entries: SdpEntry[]) {
    this.size = size;
    const byMatrix = Map.groupBy(entries, ({ matrix }) => matrix - 1);
    this.F0 = new Float64Array(size * size);
    for (const entry of byMatrix.get(-1) ?? []) {
      this.F0[entry.row * size + entry.column] += halved(entry);
      this.F0[entry.column * size + entry.row] += halved(entry);
    }
    byMatrix.delete(-1);
    const groups = [...byMatrix]
      .map(([variable, group]) => ({ variable, group, crosses: coverByCrosses(group) }))
      .sort((a, b) => b.crosses.length - a.crosses.length);
    // Numbered from the last term back, so that each term and all after it use a leading part.
    const places = new Map<number, number>();
    const placeOf = ({ row, column }: SdpEntry): number => {
      const key = row * size + column;
      if (!places.has(key)) places.set(key, places.size);
      return places.get(key) ?? 0;
    };
    this.terms = groups
      .toReversed()
      .map(({ variable, group, crosses }) => ({
        variable,
        crosses,
        places: Int32Array.from(group.map(placeOf)),
        values: Float64Array.from(group.map(halved)),
      }))
      .reverse();
    this.rows = Int32Array.from(places.keys(), (key) => Math.floor(key / size));
    this.columns = Int32Array.from(places.keys(), (key) => key % size);
    this.onPattern = new Float64Array(places.size);
  }

  /** out = Σ xᵢ Fᵢ */
  combine(x: Float64Array, out: Float64Array): void {
    const { size, rows, columns, onPattern } = this;
    onPattern.fill(0);
    for (const { variable, places, values } of this.terms) {
      const factor = x[variable];
      for (let k = 0; k < places.length; k++) onPattern[places[k]] += factor * values[k];
    }
    out.fill(0);
    for (let k = 0; k < rows.length; k++) {
      out[rows[k] * size + columns[k]] += onPattern[k];
      out[columns[k] * size + rows[k]] += onPattern[k];
    }
  }

  /** Fᵢ • G, with G + Gᵀ in `onPattern`. */
  innerProduct({ places, values }: Term): number {
    const { onPattern } = this;
    let sum = 0;
    for (let k = 0; k < places.length; k++) sum += values[k] * onPattern[places[k]];
    return sum;
  }

  /** outᵢ += factor · Fᵢ • G */
  addInnerProducts(out: Float64Array, factor: number, G: Float64Array): void {
    const { size, rows, columns, onPattern } = this;
    for (let k = 0; k < rows.length; k++) {
      onPattern[k] = G[rows[k] * size + columns[k]] + G[columns[k] * size + rows[k]];
    }
    for (const term of this.terms) out[term.variable] += factor * this.innerProduct(term);
  }
}
