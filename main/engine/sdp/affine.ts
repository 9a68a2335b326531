import { build, type Matrix, transpose } from '../linalg/matrix.ts';

/** c₀ + Σ cᵢ xᵢ, as coefficients by variable. Variables count from 1, and 0 is the constant. */
export type Form = ReadonlyMap<number, number>;

export const ZERO: Form = new Map();

function combination(
  count: number,
  factor: (k: number) => number,
  form: (k: number) => Form,
): Form {
  const sum = new Map<number, number>();
  for (let k = 0; k < count; k++) {
    const weight = factor(k);
    if (weight === 0) continue;
    for (const [variable, coefficient] of form(k))
      sum.set(variable, (sum.get(variable) ?? 0) + weight * coefficient);
  }
  return sum.size > 0 ? sum : ZERO;
}

function requireFit(fits: boolean, verb: string, ...[a, b]: (Affine | Matrix)[]): void {
  if (!fits)
    throw new RangeError(`Cannot ${verb} ${a.rows}×${a.columns} and ${b.rows}×${b.columns}.`);
}

/** A matrix whose entries are affine in an LMI problem's variables. */
export class Affine {
  readonly rows: number;
  readonly columns: number;
  readonly #forms: Form[];

  constructor(rows: number, columns: number, entry: (i: number, j: number) => Form) {
    this.rows = rows;
    this.columns = columns;
    this.#forms = Array.from({ length: rows * columns }, (_, at) =>
      entry(Math.floor(at / columns), at % columns),
    );
  }

  static from(value: Affine | Matrix): Affine {
    if (value instanceof Affine) return value;
    return new Affine(value.rows, value.columns, (i, j) =>
      value.get(i, j) === 0 ? ZERO : new Map([[0, value.get(i, j)]]),
    );
  }

  form(i: number, j: number): Form {
    return this.#forms[i * this.columns + j];
  }

  plus(other: Affine | Matrix): Affine {
    requireFit(this.rows === other.rows && this.columns === other.columns, 'add', this, other);
    const terms = [this, Affine.from(other)];
    return new Affine(this.rows, this.columns, (i, j) =>
      combination(
        2,
        () => 1,
        (k) => terms[k].form(i, j),
      ),
    );
  }

  minus(other: Affine | Matrix): Affine {
    return this.plus(Affine.from(other).negated());
  }

  scaled(factor: number): Affine {
    return new Affine(this.rows, this.columns, (i, j) =>
      combination(
        1,
        () => factor,
        () => this.form(i, j),
      ),
    );
  }

  negated(): Affine {
    return this.scaled(-1);
  }

  times(right: Matrix): Affine {
    requireFit(this.columns === right.rows, 'multiply', this, right);
    return new Affine(this.rows, right.columns, (i, j) =>
      combination(
        this.columns,
        (k) => right.get(k, j),
        (k) => this.form(i, k),
      ),
    );
  }

  transposed(): Affine {
    return new Affine(this.columns, this.rows, (i, j) => this.form(j, i));
  }

  /** He(A) = A + Aᵀ */
  he(): Affine {
    return this.plus(this.transposed());
  }

  trace(): Affine {
    return new Affine(1, 1, () =>
      combination(
        this.rows,
        () => 1,
        (k) => this.form(k, k),
      ),
    );
  }

  entry(i: number, j: number): Affine {
    return new Affine(1, 1, () => this.form(i, j));
  }

  /** The diagonal, as a column. */
  diagonalPart(): Affine {
    return new Affine(this.rows, 1, (i) => this.form(i, i));
  }

  /** For a scalar t, the matrix t I. */
  timesIdentity(size: number): Affine {
    return new Affine(size, size, (i, j) => (i === j ? this.form(0, 0) : ZERO));
  }

  evaluate(x: readonly number[]): Matrix {
    return build(this.rows, this.columns, (i, j) => {
      let sum = 0;
      for (const [variable, coefficient] of this.form(i, j))
        sum += coefficient * (variable > 0 ? x[variable - 1] : 1);
      return sum;
    });
  }
}

export function times(left: Matrix, right: Affine): Affine {
  return right.transposed().times(transpose(left)).transposed();
}

/** A symmetric matrix from the block rows of its lower triangle, as papers print it. */
export function symmetricBlocks(lower: readonly (readonly (Affine | Matrix | 0)[])[]): Affine {
  const blocks = lower.map((row) =>
    row.map((block) => (block === 0 ? undefined : Affine.from(block))),
  );
  const sizes = blocks.map((row, i) => row[i]?.rows ?? 0);
  blocks.forEach((row, i) =>
    row.forEach((block, j) => {
      if (!block || (block.rows === sizes[i] && block.columns === sizes[j])) return;
      throw new RangeError(`Block (${i + 1}, ${j + 1}) must be ${sizes[i]}×${sizes[j]}.`);
    }),
  );
  const places = sizes.flatMap((size, block) =>
    Array.from({ length: size }, (_, index) => ({ block, index })),
  );
  return new Affine(places.length, places.length, (i, j) => {
    const [row, column] = [places[Math.max(i, j)], places[Math.min(i, j)]];
    return blocks[row.block][column.block]?.form(row.index, column.index) ?? ZERO;
  });
}
